// The references that TypeScript reads in comments.
import type { Comment } from 'oxc-parser'
import { referenceSite, type ImportSite, type Script } from './types.ts'

const DIRECTIVE = /^(\/\s*<reference\s+path\s*=\s*)(['"])(.+?)\2/g
const IMPORT_TAG = /((?<![^\s*])@import\s[^'"@]*?\bfrom[\s*]*)(['"])(.+?)\2/g
const IMPORT_TYPE = /(\bimport\(\s*)(['"])(.+?)\2/g
/** Only the braces right after a tag hold a type. The rest is prose or an example. */
const TAG_WITH_TYPE = /(?<![^\s*])@(?!example|see|deprecated|description|remarks|todo)\w+[\s*]*(?=\{(?!@))/g

function typesIn(text: string): [start: number, type: string][] {
  return Array.from(text.matchAll(TAG_WITH_TYPE), ({ 0: tag, index }) => {
    const start = index + tag.length
    let end = start + 1
    for (let depth = 1; depth > 0 && end < text.length; end++)
      depth += Number(text[end] === '{') - Number(text[end] === '}')
    return [start, text.slice(start, end)]
  })
}

export function referencesInComments({ offset, language }: Script, comments: Comment[]): ImportSite[] {
  const find = (pattern: RegExp, text: string, base: number, lookup?: 'url'): ImportSite[] =>
    Array.from(text.matchAll(pattern), ({ 0: all, 1: head, 3: specifier, index }) => {
      const start = base + index
      return referenceSite(
        specifier!,
        { start, offset: start + head!.length, end: start + all.length },
        { kind: 'type', lookup },
      )
    })
  return comments.flatMap(({ type, value, start }) => {
    const base = offset + start + 2
    if (type === 'Line') return find(DIRECTIVE, value, base, 'url')
    // In a TypeScript file, JSDoc gives no types.
    if (language !== 'jsx' || value[0] !== '*' || !value.includes('import')) return []
    return [
      ...find(IMPORT_TAG, value, base),
      ...typesIn(value).flatMap(([at, text]) => find(IMPORT_TYPE, text, base + at)),
    ]
  })
}
