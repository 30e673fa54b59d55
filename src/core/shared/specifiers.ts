import { isBuiltin } from 'node:module'

/** `@scope/name` of `@scope/name/sub/path`. */
export function packageNameOf(specifier: string): string {
  const first = specifier.indexOf('/')
  const end = specifier[0] === '@' && first > 0 ? specifier.indexOf('/', first + 1) : first
  return end > 0 ? specifier.slice(0, end) : specifier
}

export const looksLikePackage = (specifier: string): boolean => /^(?:@[^/]+\/)?\w/.test(specifier)

export const withNodePrefix = (builtin: string): string => (builtin.startsWith('node:') ? builtin : `node:${builtin}`)

/** Both spellings of a built-in, the written one first. Anything else has just its own. */
export function spellingsOf(specifier: string): string[] {
  if (!isBuiltin(specifier)) return [specifier]
  const other = specifier.startsWith('node:') ? specifier.slice('node:'.length) : `node:${specifier}`
  return isBuiltin(other) ? [specifier, other] : [specifier]
}

/** A leading `#` starts a subpath import, and `#` is legal in folder names, so only `?` starts a suffix. */
export function withoutQuery(id: string): string {
  const query = id.indexOf('?')
  return query < 0 ? id : id.slice(0, query)
}

/** Whether the import yields the file's text or address, so that the file's own imports never run. */
export const asksForContent = (id: string): boolean =>
  id.includes('?') && /[?&](?:raw|url)(?:&|$)/.test(id) && !/[?&](?:shared)?worker\b/.test(id)
