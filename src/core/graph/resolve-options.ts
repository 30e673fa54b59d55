// Reads the `resolve` options that webpack, Rspack, Rolldown and oxc-resolver have in common.
import { isRecord, toList } from '../shared/collections.ts'
import { SOURCE_ENDINGS } from '../shared/file-types.ts'

/** They change no answer. `symlinks` only says which of a file's paths it goes by. */
export const IDLE_KEYS = `cache cachePredicate cacheWithContext fullySpecified restrictions symlinks unsafeCache
  useSyncFileSystemCalls`.split(/\s+/)

/** None of these makes a path that can mean only one file lead to another. `FolderIndex` is told the extensions. */
const HARMLESS = `conditionNames enforceExtension exportsFields extensions fallback importsFields mainFields modules pnp
  preferAbsolute preferRelative roots ${IDLE_KEYS.join(' ')}`.split(/\s+/)

const listsOnly =
  (...usual: string[]) =>
  (value: unknown): boolean =>
    toList(value)
      .flat()
      .every((item) => item === '...' || usual.includes(item as string))

/** Whether `a.js` and the sources that TypeScript lets it stand for are all tried before any other file. */
function triesUsualFirst([ending, value]: [string, unknown]): boolean {
  const isUsual = listsOnly(ending, ...(SOURCE_ENDINGS[ending] ?? []))
  const endings = toList(value)
  const firstOther = endings.findIndex((each) => !isUsual(each))
  return firstOther < 0 || (endings.slice(0, firstOther).includes(ending) && !endings.slice(firstOther).some(isUsual))
}

/** The entries of `byDependency` that an `import` or a `require` can get. */
export const forScripts = <Options>(byDependency: Record<string, Options> = {}): Options[] =>
  ['esm', 'commonjs', 'default'].flatMap((type) => byDependency[type] ?? [])

const IS_HARMLESS: Record<string, (value: never) => boolean> = {
  aliasFields: listsOnly('browser'),
  descriptionFiles: listsOnly('package.json'),
  mainFiles: listsOnly('index'),
  plugins: listsOnly(),
  extensionAlias: (table: object) => Object.entries(table).every(triesUsualFirst),
  byDependency: (table: Record<string, object>) => !forScripts(table).some((options) => mayRedirectFiles(options, [])),
}

/** True of any option that is not known to be harmless. `followed` names those that the caller has seen to. */
export const mayRedirectFiles = (options: object | undefined, followed: string[]): boolean =>
  Object.entries(options ?? {}).some(
    ([name, value]) =>
      value && !HARMLESS.includes(name) && !followed.includes(name) && !IS_HARMLESS[name]?.(value as never),
  )

/** The `resolve` options of webpack's or Rspack's module rules, at any depth. */
export const resolveOptionsIn = (rules: unknown): Record<string, unknown>[] =>
  toList(rules)
    .filter(isRecord)
    .flatMap((rule) => [rule.resolve, ...[rule.oneOf, rule.rules].flatMap(resolveOptionsIn)].filter(isRecord))
