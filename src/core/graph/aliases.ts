import { statOf } from '../disk/files.ts'
import type { Tsconfig } from '../disk/tsconfig.ts'
import { getOrAdd, toList } from '../shared/collections.ts'
import { contains, isAbsolute, isRelative, toPosix } from '../shared/paths.ts'
import { escapeRegExp } from '../shared/text.ts'
import type { AliasExpander } from './types.ts'

export interface Alias {
  find: string | RegExp
  /** Undefined if the alias does something other than replace text. */
  replacement: string | undefined
  /** Whether it matches the whole specifier only. */
  isExact?: boolean
}

export function matches({ find, isExact }: Alias, specifier: string): boolean {
  if (typeof find !== 'string') return specifier.search(find) >= 0
  return isExact ? specifier === find : contains(find, specifier)
}

/** What the first alias that matches makes of the specifier. */
export function applyAliases(aliases: Alias[], specifier: string): string | undefined {
  const alias = aliases.find((each) => matches(each, specifier))
  return alias && replace(alias, specifier)
}

function replace({ find, replacement }: Alias, specifier: string): string | undefined {
  if (replacement === undefined) return undefined
  return typeof find === 'string' ? replacement + specifier.slice(find.length) : specifier.replace(find, replacement)
}

/**
 * Makes `Resolver.aliasesIn` for aliases that apply everywhere. Bundlers differ on which of two matching aliases wins,
 * so there is an answer only when one matches.
 */
export function everywhere(aliases: Alias[]): () => AliasExpander {
  const expand: AliasExpander = (specifier) => {
    const matching = aliases.filter((alias) => matches(alias, specifier))
    const path = matching.length === 1 ? replace(matching[0]!, specifier) : undefined
    return path && isAbsolute(path) ? toPosix(path) : undefined
  }
  return () => expand
}

/**
 * Expands by these aliases, or where none matches by a tsconfig's `paths`.
 * Null if that tsconfig may redirect any path.
 */
export function withPaths(aliases: Alias[]): (tsconfig: Tsconfig | undefined) => AliasExpander | null {
  const byFile = new Map<string | undefined, AliasExpander | null>()
  return (tsconfig) =>
    getOrAdd(byFile, tsconfig?.files[0], () => {
      const { paths, moduleSuffixes } = tsconfig?.compilerOptions ?? {}
      if (moduleSuffixes) return null
      const ofPaths = Object.entries(paths ?? {}).map(([name, [first, other]]) =>
        starAlias(name, other ? undefined : first),
      )
      const [byAlias, byPaths] = [everywhere(aliases)(), everywhere(ofPaths)()]
      return (specifier) => (aliases.some((alias) => matches(alias, specifier)) ? byAlias : byPaths)(specifier)
    })
}

/** Whether an alias could catch a relative or absolute path. A RegExp is safe only if it starts with a plain name. */
export const mayRedirectPaths = (aliases: Alias[]): boolean =>
  aliases.some(({ find }) =>
    typeof find === 'string'
      ? isRelative(find) || isAbsolute(find)
      : !/^\^(?:\\\/\?)?(?:[\w@~#]|\\\$)[^?*|][^|]*$/.test(find.source),
  )

/** Vite and webpack first read `/src` from the root. Where that is there too, an alias to `/src` names two places. */
export const mayLeadBelow = (roots: string[] = [], aliases: Alias[]): boolean =>
  aliases.some(({ replacement }) => {
    const path = replacement?.replace(/[^/]*\$[\d&<].*/, '')
    return path?.[0] === '/' && roots.some((root) => statOf(root + path)) && statOf(path)
  })

export const viteStyleAliases = (option: (Alias & { customResolver?: unknown })[]): Alias[] =>
  option.map(({ find, replacement, customResolver }) => ({
    find,
    replacement: customResolver ? undefined : replacement,
  }))

/** Reads `resolve.alias` of webpack, Rspack or Rolldown. Where a wildcard leads is left to the resolver. */
export function webpackStyleAliases(option: unknown): Alias[] {
  const entries: { name: string; alias: unknown; onlyModule?: boolean }[] = Array.isArray(option)
    ? option
    : Object.entries(option || {}).map(([key, alias]) => ({
        name: key.replace(/\$$/, ''),
        alias,
        onlyModule: key.endsWith('$'),
      }))
  return entries.map(({ name, alias, onlyModule }) => {
    if (name.includes('*')) return starAlias(name, undefined)
    const [first, second] = toList(alias)
    return { find: name, isExact: onlyModule, replacement: typeof first === 'string' && !second ? first : undefined }
  })
}

/** An alias as tsconfig and Turbopack write it: for the whole specifier, with one `*` at most. */
export function starAlias(name: string, target: string | undefined): Alias {
  const replacement = target?.replaceAll('$', '$$$$')
  // Swapping a prefix is several times faster than filling in a group.
  if (/^[^*]*\*$/.test(name) && replacement && /^[^*]*\*$/.test(replacement))
    return { find: new RegExp(`^${escapeRegExp(name.slice(0, -1))}`), replacement: replacement.slice(0, -1) }
  const find = new RegExp(`^${name.split('*').map(escapeRegExp).join('(.*)')}$`)
  return { find, replacement: replacement?.replace('*', '$$1') }
}
