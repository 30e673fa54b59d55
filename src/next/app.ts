// A Next.js app, as the checker sees it without a bundler.
import type { ImaginedEnvironment } from '../core/check/coverage.ts'
import { starAlias, type Alias } from '../core/graph/aliases.ts'
import type { Module } from '../core/graph/types.ts'
import { reachedFrom } from '../core/rules/chains.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { contains, isRelative, pathBelow, resolvePath } from '../core/shared/paths.ts'
import { noBundlerConfig } from '../standalone/bundler-config.ts'
import type { Wishes } from '../standalone/workspace.ts'
import type { NextApp } from './types.ts'

const ROUTE_FILES = 'page|layout|route|template|default|loading|error|global-error|not-found|forbidden|unauthorized'
const METADATA_FILES = 'sitemap|robots|manifest|(?:apple-)?icon\\d?|(?:opengraph|twitter)-image\\d?'
const SERVER_ENTRY = new RegExp(
  `^(?:app/(?:[^_/][^/]*/)*(?:${ROUTE_FILES}|${METADATA_FILES})|pages/.*|middleware|proxy|instrumentation)$`,
)

/** The path as Next.js names its conventions: from the app's folder or its `src`, and without the ending. */
export function conventionOf({ folder, pageExtensions = ['tsx', 'ts', 'jsx', 'js'] }: NextApp, path: string): string {
  const name = pathBelow(folder, path)?.replace(/^src\//, '') ?? ''
  const ending = pageExtensions.find((each) => name.endsWith(`.${each}`))
  return ending ? name.slice(0, -ending.length - 1) : ''
}

function hasDirective({ source }: Module, directive: string): boolean {
  const prologue = source?.text.matchAll(/\s+|;|(?:\/\/|#!).*|\/\*[^]*?\*\/|(['"])(use [^'"]*)\1/gy) ?? []
  return [...prologue].some((token) => token[2] === directive)
}

function environmentsOf(app: NextApp, files: Module[]): ImaginedEnvironment[] {
  const named = (pattern: RegExp): Module[] => files.filter(({ path }) => pattern.test(conventionOf(app, path!)))
  // The `'use client'` files of another app, or of a package, count only once this app imports them.
  const reached = reachedFrom(named(SERVER_ENTRY), ({ site }) => site.kind === 'value')
  const isOurs = (file: Module): boolean => reached.has(file) || contains(app.folder, file.path!)
  const [page] = named(/^pages\/(?!api\/)/)
  const client = {
    name: 'client',
    entries: [
      ...files.filter((file) => hasDirective(file, 'use client') && isOurs(file)),
      ...named(/^instrumentation-client$/),
    ],
    stopsAt: (file: Module) => hasDirective(file, 'use server'),
    gap:
      page &&
      `for the Pages Router, such as ${page.name}, only \`next build --webpack\` can tell what the browser gets.`,
  }
  return [client, { name: 'server', entries: named(SERVER_ENTRY) }]
}

/** Of several targets, the first is taken. */
function aliasesOf({ folder, aliases = {} }: NextApp): Alias[] {
  return Object.entries(aliases).flatMap(([name, value]) => {
    // A target for the browser alone leaves the server's import as it is, and that must be judged.
    const [target] = toList(isRecord(value) ? value.default : value)
    if (typeof target !== 'string') return []
    return starAlias(name, isRelative(target) ? resolvePath(folder, target) : target)
  })
}

export const wishesFor = (app: NextApp): Wishes => ({
  cwd: app.folder,
  options: app.options,
  framework: {
    bundler: {
      root: app.folder,
      aliases: aliasesOf(app),
      resolver: {
        ...noBundlerConfig(app.folder, app.tsconfig).resolver,
        ...(app.extensions && { extensions: app.extensions }),
      },
      outputFolders: [app.distDir ?? '.next', '.next', 'next-env.d.ts'].map((path) => resolvePath(app.folder, path)),
    },
    imagineEnvironments: (files) => environmentsOf(app, files),
  },
})
