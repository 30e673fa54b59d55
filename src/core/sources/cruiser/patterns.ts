import { type Field, show } from '../../config/field.ts'
import { memoize } from '../../shared/collections.ts'
import { attempt } from '../../shared/errors.ts'
import { safeRegex } from '../../shared/libraries.ts'
import { escapeRegExp } from '../../shared/text.ts'

// dependency-cruiser's patterns are unanchored regular expressions, in which `$1` stands for a group of `from.path`.

/** What the groups of a rule's `from.path` took from a name, the whole match first. */
export type Groups = string[]

export type NameTest = (name: string, groups?: Groups) => boolean

/** As many repetitions as the tool allows. */
const LIMIT = 10_000

export function readRegExp(field: Field): RegExp | undefined {
  const source = field.optional((list) =>
    list
      .oneOrMany()
      .map((item) => item.string())
      .join('|'),
  )
  if (!source) return undefined
  const regexp = attempt(() => new RegExp(source)) ?? field.fail(`is ${show(source)}, which is no regular expression.`)
  // Only a group can nest one repetition in another, and looking takes a parser.
  if (/\)[*+?{]/.test(source) && !safeRegex()(regexp, { limit: LIMIT }))
    field.fail(`is ${show(source)}, which could take for ever to match. Take one repetition out of the other.`)
  return regexp
}

export function readNameTest(field: Field): NameTest | undefined {
  const regexp = readRegExp(field)
  if (!regexp || !/\$\d/.test(regexp.source)) return regexp && ((name) => regexp.test(name))
  const compile = memoize((source: string) => new RegExp(source))
  const filled = (groups: Groups): string =>
    regexp.source.replace(/\$(\d)/g, (all, index: number) =>
      groups[index] === undefined ? all : escapeRegExp(groups[index]),
    )
  return (name, groups = []) => compile(filled(groups)).test(name)
}

export interface Paths {
  has: NameTest
  groupsOf: (name: string) => Groups
}

/** Reads `path` and `pathNot`. */
export function readPaths(field: Field): Paths {
  const [path, pathNot] = [readNameTest(field.get('path')), readNameTest(field.get('pathNot'))]
  const regexp = readRegExp(field.get('path'))
  return {
    has: (name, groups) => (path?.(name, groups) ?? true) && !pathNot?.(name, groups),
    groupsOf(name) {
      const match = regexp?.exec(name)
      return match && match.length > 1 ? match.filter((group) => group !== undefined) : []
    },
  }
}
