// The `externals` of webpack and Rspack, which may load another package than the one that an import names.
import { isRecord, toList } from '../shared/collections.ts'
import { looksLikePackage } from '../shared/specifiers.ts'
import type { Alias } from './aliases.ts'

/** Takes a type and a request, as in `commonjs pg`. Undefined for a global, a path or an address. */
export function packageLoadedBy(external: string): string | undefined {
  const request = /^(?:(?:node-)?commonjs\S*|module|import|module-import) (.+)/.exec(external)?.[1]
  return request && looksLikePackage(request) ? request : undefined
}

/** The entries of the option's tables that load another package. `type` is that of one which names none. */
export const aliasesInExternals = (option: unknown, type: string): Alias[] =>
  toList(option)
    .filter(isRecord)
    .flatMap(Object.entries)
    .flatMap(([find, value]) => {
      const [request] = toList<unknown>(isRecord(value) ? value[type] : value)
      if (typeof request !== 'string') return []
      const replacement = packageLoadedBy(request.includes(' ') ? request : `${type} ${request}`)
      return replacement && replacement !== find ? { find, replacement, isExact: true } : []
    })
