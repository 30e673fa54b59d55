import { isBuiltin as isInThisNode } from 'node:module'
import { isStylesheet } from './file-types.ts'

/** `@scope/name` of `@scope/name/sub/path`. */
export function packageNameOf(specifier: string): string {
  const first = specifier.indexOf('/')
  const end = specifier[0] === '@' && first > 0 ? specifier.indexOf('/', first + 1) : first
  return end > 0 ? specifier.slice(0, end) : specifier
}

export const looksLikePackage = (specifier: string): boolean => /^(?:@[^/]+\/)?\w(?!\w*:\/\/)/.test(specifier)

/** The code may be meant for a newer Node than the one that builds it. */
export const isBuiltin = (specifier: string): boolean =>
  specifier[0] !== '.' && (specifier.startsWith('node:') || isInThisNode(specifier))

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

/** Each way to read an id as a path, since `?` is legal in a folder's name too. The usual one comes first. */
export const readingsOf = (id: string): string[] =>
  id.includes('?') ? [...Array.from(id.matchAll(/\?/g), ({ index }) => id.slice(0, index)), id] : [id]

export const asksForWorker = (id: string): boolean => /[?&](?:shared)?worker\b/.test(id)

/** A stylesheet is compiled even if only its address is asked for. */
const isCompiledStyle = (id: string): boolean => isStylesheet(id) && !/[?&]raw\b/.test(id)

/** Whether the spelling asks for the file's text or address, so that the file's own imports would never run. */
export const asksForContent = (id: string): boolean =>
  (id.includes('?') && /[?&](?:raw|url)(?:&|$)/.test(id) && !asksForWorker(id) && !isCompiledStyle(id)) ||
  (id.includes('!') && /^[-!]*(?:raw|url|file)-loader(?:\?[^!]*)?![^!]*$/.test(id))

export const quotes = (code: string, specifier: string): boolean =>
  code.includes(`'${specifier}'`) || code.includes(`"${specifier}"`)
