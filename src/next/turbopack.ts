// Turbopack has no plugin interface. A build is checked before it starts, and the dev server through a loader.
import { createRequire } from 'node:module'
import { serialize } from 'node:v8'
import { outcomeOfFault } from '../core/check/outcome.ts'
import { contains, folderOf, pathBelow } from '../core/shared/paths.ts'
import { TAG } from '../core/shared/plugin-name.ts'
import { isAtLeast } from '../core/shared/text.ts'
import { openCheckout } from '../standalone/checkout.ts'
import { requestFor } from './app.ts'
import { conventionsOf, PAGES } from './entries.ts'
import { turbopackOf } from './settings.ts'
import type { NextApp, NextSettings } from './types.ts'

/** Ends the process on an error, since Next.js would report a throw as a config that failed to load. */
export async function checkBuild(app: NextApp): Promise<void> {
  const { level, text } = await openCheckout(requestFor(app)).then(
    ({ checker, build }) => checker.check({ ...build, isForBuild: true }).finally(() => checker.close()),
    (fault: unknown) => outcomeOfFault(fault, () => []),
  )
  await new Promise((done) => process.stderr.write(`\n${text()}\n\n`, done))
  if (level === 'error') process.exit(1)
}

/** Files of which every request loads one: root layouts, route handlers, and `_app` or else the pages themselves. */
function anchorsOf(app: NextApp): string[] {
  const named = conventionsOf(app)
  const layouts = named(/^app\/(?:.*\/)?layout$/)
  const roots = layouts.filter((path) => !layouts.some((other) => other !== path && contains(folderOf(other), path)))
  const shell = named(/^pages\/_app$/)
  return [...roots, ...named(/^app\/(?:.*\/)?route$|^pages\/api\//), ...(shell.length > 0 ? shell : named(PAGES))]
}

/** Adds the loader that checks the app. If there is no way to run it, that is said. */
export function withDevCheck(settings: NextSettings, app: NextApp, version: string): NextSettings {
  const anchors = anchorsOf(app)
  if (anchors.length === 0 || !isAtLeast(version, '15')) {
    const cause =
      anchors.length === 0 ? 'The app has no layout, page or route yet' : `Next.js ${version} runs Turbopack`
    console.warn(`${TAG} ${cause}, so this dev server checks nothing. \`boundaries check --watch\` does.`)
    return settings
  }
  const loader = createRequire(import.meta.url).resolve('#next-loader')
  // Options go to the loader as JSON, which would lose a RegExp.
  const rule = { loaders: [{ loader, options: { app: serialize(app).toString('base64') } }] }
  const turbopack = turbopackOf(settings)
  const rules = { ...turbopack.rules }
  for (const path of anchors) {
    const glob = `**/${pathBelow(app.folder, path)!.replace(/[[\]{}*!,]/g, '?')}`
    rules[glob in rules ? `**/${glob}` : glob] = rule
  }
  return isAtLeast(version, '15.3')
    ? { ...settings, turbopack: { ...turbopack, rules } }
    : { ...settings, experimental: { ...settings.experimental, turbo: { ...turbopack, rules } } }
}
