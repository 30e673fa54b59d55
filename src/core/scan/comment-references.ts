// The references that TypeScript reads in comments.
import type { Comment } from 'oxc-parser'
import { referenceSite, type ImportSite, type Script } from './types.ts'

const DIRECTIVE = /^(\/\s*<reference\s[^>]*?\bpath\s*=\s*)(['"])(.+?)\2/g
const IMPORT_TAG = /((?<![^\s*])@import\s[^'"@]*?\bfrom[\s*]*)(['"])(.+?)\2/g
const IMPORT_TYPE = /(\bimport\s*\([\s*]*)(['"])(.+?)\2/g
/** The rest of a comment is prose or an example. */
const TAG_WITH_TYPE = new RegExp(
  String.raw`(?<![^\s*])@(?:${[
    // The braces after any tag, or after the name of a parameter or a property.
    String.raw`(?!example|see|deprecated|description|remarks|todo)\w+[\s*]*(?=\{(?!@))`,
    String.raw`(?:param|arg|argument|prop|property)\s+(?:[\w$.[\]]+|\[.*?\])[\s*]*(?=\{(?!@))`,
    // These need no braces, and a type parameter has its default in brackets.
    String.raw`(?:type|this|enum|satisfies)[ \t]+(?=[^\s{])`,
  ].join('|')})|\[(?=[\w$]+\s*=)(?<=@template\s.*)`,
  'g',
)

function typesIn(text: string): [start: number, type: string][] {
  return Array.from(text.matchAll(TAG_WITH_TYPE), ({ 0: tag, index }) => {
    const start = index + tag.length
    if (text[start] !== '{') return [start, /.*/.exec(text.slice(start))![0]]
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
      const place = { start, offset: start + head!.length, end: start + all.length }
      return referenceSite(specifier!, place, { kind: 'type', lookup })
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
