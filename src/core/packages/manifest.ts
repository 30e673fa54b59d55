// What a package's manifest says of its built files, which need not be there.
import { MAX_DEPTH } from '../patterns/limits.ts'
import { isRecord, uniqueBy } from '../shared/collections.ts'
import { attempt } from '../shared/errors.ts'
import { isScript, isStylesheet } from '../shared/file-types.ts'
import { resolveExports } from '../shared/libraries.ts'
import { isRelative, resolvePath } from '../shared/paths.ts'

type Manifest = Record<string, unknown>

/** For where no config tells the platform. */
export const USUAL_CONDITIONS = ['node', 'module', 'browser']

/** How a build chooses among the entries of a package. */
export interface EntryChoice {
  conditionNames?: string[]
  mainFields?: string | string[]
}

/**
 * The paths that `subpath`, such as `.`, `./testing` or `#db`, may lead to, the likeliest first.
 * `preferred` are further fields and conditions, such as a stylesheet's.
 */
export function exportedPaths(
  folder: string,
  manifest: Manifest,
  subpath: string,
  preferred: string[] = [],
  choice: EntryChoice = {},
): string[] {
  const { conditionNames = USUAL_CONDITIONS, mainFields = [] } = choice
  if (manifest.exports === undefined && subpath[0] !== '#') {
    const entries = [preferred, mainFields, 'module', 'main', 'types'].flat().map((field) => manifest[field])
    const main =
      subpath === '.' ? (entries.filter((entry) => typeof entry === 'string').find(Boolean) ?? 'index') : subpath
    // Outside `exports`, a path may lack its ending or name a folder.
    const endings = isScript(main) || isStylesheet(main) ? [''] : ['', '.js', '/index.js']
    return endings.map((ending) => resolvePath(folder, main) + ending)
  }
  const conditions = [...preferred, ...conditionNames, 'import']
  for (const options of [{ conditions, unsafe: true }, { require: true }, { conditions: ['types'] }]) {
    // It throws if these conditions lead nowhere.
    const [path] = attempt(() => resolveExports().resolve(manifest, subpath, options)) || []
    if (path) return isRelative(path) ? [resolvePath(folder, path)] : []
  }
  return []
}

/** Each path under a key of `exports`, with the conditions on the way to it. */
function leavesOf(value: unknown, conditions: string[] = []): { path: string; conditions: string[] }[] {
  if (typeof value === 'string') return [{ path: value, conditions }]
  if (typeof value !== 'object' || value === null || conditions.length > MAX_DEPTH) return []
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, [...conditions, key]))
}

const entriesOf = ({ exports, imports }: Manifest): Record<string, unknown> => ({
  ...(isRecord(imports) && imports),
  ...(isRecord(exports) && Object.keys(exports)[0]?.[0] === '.' ? exports : { '.': exports }),
})

function subpathsOf(manifest: Manifest): ReturnType<typeof leavesOf>[] {
  const { main, module, types, typings, source } = manifest
  const bySubpath = entriesOf(manifest)
  const all = { ...bySubpath, '.': [bySubpath['.'], { main, module, types, typings, source }] }
  return Object.values(all).map((entry) => leavesOf(entry))
}

/** Whether a key is a condition, and not one that all builds treat alike. */
const tellsBuildsApart = (key: string): boolean => !/^(?:\d+|default|import|require|types(?:@.*)?)$/.test(key)

/** The conditions on the way to each path that `subpath` may have, or that any has. `browser` is a field too. */
export function conditionListsIn(manifest: Manifest, subpath?: string): string[][] {
  const entries = Object.entries(entriesOf(manifest)).filter(
    ([key]) =>
      subpath === undefined || key === subpath || (key.includes('*') && subpath.startsWith(key.split('*')[0]!)),
  )
  const lists = entries
    .flatMap(([, entry]) => leavesOf(entry))
    .map(({ conditions }) => conditions.filter(tellsBuildsApart))
  return uniqueBy(manifest.browser ? [...lists, ['browser']] : lists, String).filter((list) => list.length > 0)
}

/** The paths that the package is entered through, less those with a wildcard. */
export const entryPathsOf = (folder: string, manifest: Manifest): string[] => [
  ...exportedPaths(folder, manifest, '.'),
  ...subpathsOf({ ...manifest, imports: undefined }).flatMap((leaves) =>
    leaves.flatMap(({ path }) => (path.includes('*') ? [] : resolvePath(folder, path))),
  ),
]

/** What the `source` field, or a condition such as `source` or `@acme/source`, gives for a built file. */
export function declaredSourceOf(built: string, folder: string, manifest: Manifest): string | undefined {
  for (const leaves of subpathsOf(manifest)) {
    const source = leaves.find(({ conditions }) => conditions.some((name) => /^(?:@[^/]+\/)?source$/.test(name)))
    for (const { path } of source ? leaves : []) {
      const [start = '', end] = resolvePath(folder, path).split('*')
      const matches = end === undefined ? start === built : built.startsWith(start) && built.endsWith(end)
      if (matches)
        return resolvePath(
          folder,
          source!.path.replaceAll('*', built.slice(start.length, built.length - (end?.length ?? 0))),
        )
    }
  }
  return undefined
}
