import { inspect } from 'node:util'
import { withPlainFolders } from '../patterns/glob.ts'
import { patternFault } from '../patterns/limits.ts'
import { isRecord } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import { levenshtein } from '../shared/libraries.ts'
import type { Notice } from '../shared/notice.ts'

export function suggestionFor(word: string, choices: readonly string[]): string {
  if (choices.length === 0) return ''
  const { distance } = levenshtein()
  const letters = (text: string): string => [...text].sort().join('')
  // The second term makes swapped letters count for less than wrong ones.
  const between = (a: string, b: string): number => distance(a, b) + distance(letters(a), letters(b)) / 2
  const distances = choices.map((choice) => between(word.slice(0, 100).toLowerCase(), choice.toLowerCase()))
  return ` Did you mean "${choices[distances.indexOf(Math.min(...distances))]}"?`
}

export const show = (value: unknown): string =>
  inspect(value, { depth: 2, breakLength: Infinity, compact: true, maxStringLength: 80, maxArrayLength: 6 })

export interface Reading {
  notices: Notice[]
  /** ESLint's plugins pass over keys that they do not know, so in their configs such a key is only a notice. */
  isLenient: boolean
  /** The project's root. Left out under `compat`, where paths are read as ESLint reads them. */
  root?: string
}

/** A value in the options, with its path. Each method returns it as one type or throws an error that says where. */
export class Field {
  constructor(
    readonly value: unknown,
    readonly path: string,
    readonly reading: Reading,
  ) {}

  get isSet(): boolean {
    return this.value !== undefined
  }

  get isOn(): boolean {
    return this.isSet && this.value !== false
  }

  fail(problem: string): never {
    throw new BoundariesError(`${this.path || 'The config'} ${problem}`)
  }

  expected(what: string, hint = ''): never {
    this.fail(this.isSet ? `must be ${what}, but is ${show(this.value)}.${hint}` : `is missing. It must be ${what}.`)
  }

  notice(code: Notice['code'], problem: string): void {
    this.reading.notices.push({ code, message: `${this.path} ${problem}` })
  }

  get(key: string): Field {
    const value = isRecord(this.value) && Object.hasOwn(this.value, key) ? this.value[key] : undefined
    return new Field(value, this.path ? `${this.path}.${key}` : key, this.reading)
  }

  optional<Result>(read: (field: Field) => Result): Result | undefined {
    return this.isSet ? read(this) : undefined
  }

  /** The keys that have a value. */
  keys(): string[] {
    const { value } = this
    if (!isRecord(value)) this.expected('an object')
    return Object.keys(value).filter((key) => value[key] !== undefined)
  }

  /** An object with no keys but these. */
  object(known: readonly string[]): this {
    for (const key of this.keys().filter((each) => !known.includes(each))) {
      const stranger: Field = this.get(key)
      const problem = `is not a known option (its value is ${show(stranger.value)}).${suggestionFor(key, known)}`
      if (this.reading.isLenient) stranger.notice('unsupported', problem)
      else stranger.fail(problem)
    }
    return this
  }

  list(): Field[] {
    if (!Array.isArray(this.value)) this.expected('a list')
    return Array.from(this.value, (item, index) => new Field(item, `${this.path}[${index}]`, this.reading))
  }

  oneOrMany(): Field[] {
    return Array.isArray(this.value) ? this.list() : [this]
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.expected('a string')
  }

  text(): string {
    return this.string() || this.expected('a string that is not empty')
  }

  glob(): string {
    const fault = patternFault(this.text())
    return fault ? this.fail(fault) : this.text()
  }

  /** A backslash separates folders, unless it escapes a bracket in a path that otherwise uses `/`. */
  filePath(): string {
    const path = this.glob()
    return path.replace(path.includes('/') ? /\\(?![[\](){}])/g : /\\/g, '/')
  }

  /** Each way to read the glob. Outside `compat`, a segment such as `(admin)` also names that folder. */
  readingsOf(glob: string): string[] {
    return this.reading.root === undefined ? [glob] : withPlainFolders(glob)
  }

  integer(): number {
    return Number.isInteger(this.value) ? (this.value as number) : this.expected('a whole number')
  }

  boolean(fallback?: boolean): boolean {
    const value = this.isSet ? this.value : fallback
    return typeof value === 'boolean' ? value : this.expected('true or false')
  }

  oneOf<const Choice extends string>(choices: readonly Choice[], fallback?: Choice): Choice {
    const value = this.isSet ? this.value : fallback
    if (choices.includes(value as Choice)) return value as Choice
    const hint = typeof value === 'string' ? suggestionFor(value, choices) : ''
    return this.expected(choices.map((choice) => `"${choice}"`).join(' or '), hint)
  }
}

export const optionsField = (options: unknown, isLenient = false): Field =>
  new Field(options, '', { notices: [], isLenient })
