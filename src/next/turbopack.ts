// Turbopack has no plugin interface. A build is checked before it starts, and the dev server through a loader.
import { createRequire } from 'node:module'
import { serialize } from 'node:v8'
import { outcomeOfFault } from '../core/check/outcome.ts'
import { filesBelow } from '../core/disk/walk.ts'
import { contains, folderOf, pathBelow } from '../core/shared/paths.ts'
import { openWorkspace } from '../standalone/workspace.ts'
import { conventionOf, wishesFor } from './app.ts'
import type { NextApp } from './types.ts'

/** Ends the process on an error, since Next.js would report a throw as a config that failed to load. */
export async function checkBuild(app: NextApp): Promise<void> {
  const { level, text } = await openWorkspace(wishesFor(app)).then(
    ({ checker, build, close }) => checker.check({ ...build, annotates: true }).finally(close),
    (fault: unknown) => outcomeOfFault(fault, () => []),
  )
  await new Promise((done) => process.stderr.write(`\n${text()}\n\n`, done))
  if (level === 'error') process.exit(1)
}

/** Files of which every page loads one: the root layouts, and `_app` or else the pages themselves. */
function anchorsOf(app: NextApp): string[] {
  const files = ['app', 'pages', 'src/app', 'src/pages'].flatMap((name) => [...filesBelow(`${app.folder}/${name}`)])
  const named = (pattern: RegExp): string[] => files.filter((path) => pattern.test(conventionOf(app, path)))
  const layouts = named(/^app\/(?:.*\/)?layout$/)
  const roots = layouts.filter((path) => !layouts.some((other) => other !== path && contains(folderOf(other), path)))
  const shell = named(/^pages\/_app$/)
  return [...roots, ...(shell.length > 0 ? shell : named(/^pages\/(?!api\/)/))]
}

export function devRules(app: NextApp): Record<string, unknown> {
  const loader = createRequire(import.meta.url).resolve('#next-loader')
  // Options go to the loader as JSON, which would lose a RegExp.
  const rule = { loaders: [{ loader, options: { app: serialize(app).toString('base64') } }] }
  const globOf = (path: string): string => `**/${pathBelow(app.folder, path)!.replace(/[[\]{}*!,]/g, '?')}`
  return Object.fromEntries(anchorsOf(app).map((path) => [globOf(path), rule]))
}
