import { readText } from '../disk/files.ts'
import { namesGivenBy } from '../scan/given-names.ts'
import type { Range } from '../scan/types.ts'
import { attempt } from '../shared/errors.ts'
import { isScript, isSource } from '../shared/file-types.ts'
import { folderOf, nameOf } from '../shared/paths.ts'
import { escapeRegExp } from '../shared/text.ts'
import { commentsWith } from './sources.ts'
import type { Module } from './types.ts'

// An auto-import has no statement, but its name is in the text.

const wordsOf = (name: string): string[] => name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []

/** A default export goes by its file's name, and a component's tag may start with its folders or `Lazy`. */
export function usesOf(path: string, text: string): RegExp | undefined {
  const stem = (name: string): string => nameOf(name).replace(/\..*/, '')
  const words = wordsOf(stem(path) === 'index' ? stem(folderOf(path)) : stem(path)).join('-?')
  const names = isScript(path) ? [...namesGivenBy(path, text).names.keys()] : ['default']
  const asTag = `(?<=<|resolveComponent\\(.)[\\w-]*?${words}`
  const ofDefault = isScript(path) ? `${asTag}|${words}` : asTag
  const uses = names.flatMap((name) => (name !== 'default' ? escapeRegExp(name) : words ? ofDefault : []))
  const flags = names.includes('default') ? 'gi' : 'g'
  return uses.length > 0 ? new RegExp(`(?<![\\w$/-]|[^.]\\.)(?:${uses.join('|')})(?![\\w$-])`, flags) : undefined
}

/** Where the importer first uses a name that the target gives, outside comments and other imports. */
export function firstUse(from: Module, uses: RegExp | undefined): Range | undefined {
  if (!uses || !from.source) return undefined
  const found = [...from.source.text.matchAll(uses)].map(({ 0: name, index }) => ({
    start: index,
    end: index + name.length,
  }))
  const skipped: Range[] = found.length > 0 ? [...commentsWith(/\/[/*]|<!--/, from), ...from.source.sites] : []
  const inCode = found.filter(({ start }) => !skipped.some((range) => range.start <= start && start < range.end))
  return inCode[0]
}

/** The same for the file at `path`, whose text is read unless it is given. */
export const firstUseOfFile = (from: Module, path: string, text?: string): Range | undefined =>
  isSource(path) ? firstUse(from, usesOf(path, text ?? attempt(() => readText(path)) ?? '')) : undefined
