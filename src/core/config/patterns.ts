// Reads the values inside selectors: patterns, captures and queries.
import { compileValuePattern } from '../patterns/glob.ts'
import { templateFault, toHandlebars } from '../patterns/template.ts'
import { isRecord } from '../shared/collections.ts'
import { show, suggestionFor, type Field } from './field.ts'
import type { Captured, Settings } from './model.ts'
import type { ListQuery, Pattern, TextQuery } from './options.ts'

/** The values that a pattern could match, and what to call them. */
export interface Vocabulary {
  noun: string
  words: readonly string[]
  /** Whether the words are fixed, so that a pattern for none of them is an error and not just a notice. */
  isClosed?: boolean
}

export function noticeIdleNegation(field: Field): void {
  if (!Array.isArray(field.value) || field.value.length < 2) return
  if (!field.value.some((item) => typeof item === 'string' && /^!(?!\()/.test(item))) return
  field.notice(
    'idle-negation',
    `is ${show(field.value)}. A list matches when any item does, so a "!" item subtracts nothing. ` +
      'To leave names out, write one pattern: "!(a|b)".',
  )
}

function readOnePattern(field: Field, settings: Settings, vocabulary?: Vocabulary): string {
  if (field.value === '') return ''
  const pattern = settings.legacyTemplates ? toHandlebars(field.glob()) : field.glob()
  const fault = templateFault(pattern)
  if (fault) field.fail(`is a broken template, ${show(field.value)}: ${fault}`)
  if (vocabulary && !pattern.includes('{{')) checkVocabulary(field, pattern, vocabulary)
  return pattern
}

function checkVocabulary(field: Field, pattern: string, { noun, words, isClosed }: Vocabulary): void {
  const names = /^!\(([\w|-]+)\)$/.exec(pattern)?.[1]?.split('|') ?? [pattern.replace(/^!(?!\()/, '')]
  for (const name of names.filter((each) => !words.some(compileValuePattern(each, true)))) {
    const problem = `names the ${noun} "${name}", which is not defined.${suggestionFor(name, words)}`
    if (isClosed && !field.reading.isLenient) field.fail(problem)
    field.notice('undefined-name', problem)
  }
}

export function readPattern(field: Field, settings: Settings, vocabulary?: Vocabulary): Pattern {
  const read = (item: Field): (string | null)[] =>
    item.value === null ? [null] : item.readingsOf(readOnePattern(item, settings, vocabulary))
  noticeIdleNegation(field)
  const readings = field.oneOrMany().flatMap(read)
  return Array.isArray(field.value) || readings.length > 1 ? readings : readings[0]!
}

export const captureNamesOf = ({ elements, files }: Settings): string[] =>
  [...elements, ...files].flatMap(({ capture = [], baseCapture = [] }) => [...capture, ...baseCapture])

export function readCaptured(field: Field, settings: Settings): Captured | undefined {
  const declared = [...captureNamesOf(settings), 'restOfPath']
  const read = (item: Field): Record<string, Pattern> =>
    Object.fromEntries(
      item.keys().map((name) => {
        if (!declared.includes(name)) {
          const hint = suggestionFor(name, captureNamesOf(settings))
          item.notice('undefined-name', `names the capture "${name}", which no descriptor declares.${hint}`)
        }
        return [name, readPattern(item.get(name), settings)]
      }),
    )
  if (field.value === null) return undefined
  return Array.isArray(field.value) ? field.list().map(read) : read(field)
}

export function readQuery<Item>(field: Field, readItem: (item: Field) => Item): ListQuery<Item> {
  field.object(['anyOf', 'allOf', 'noneOf', 'equalsTo', 'hasLength', 'atIndex'])
  const items = (list: Field): Item[] => list.oneOrMany().map(readItem)
  return {
    anyOf: field.get('anyOf').optional(items),
    allOf: field.get('allOf').optional(items),
    noneOf: field.get('noneOf').optional(items),
    equalsTo: field.get('equalsTo').optional(items),
    hasLength: field.get('hasLength').optional((length) => length.integer()),
    atIndex: field.get('atIndex').optional((at) => ({
      index: at.object(['index', 'matches']).get('index').integer(),
      matches: items(at.get('matches')),
    })),
  }
}

export function readPatternOrQuery(field: Field, settings: Settings, vocabulary: Vocabulary): Pattern | TextQuery {
  if (!isRecord(field.value)) return readPattern(field, settings, vocabulary)
  return readQuery(field, (item) =>
    isRecord(item.value)
      ? { expand: readOnePattern(item.object(['expand']).get('expand'), settings) }
      : readOnePattern(item, settings, vocabulary),
  )
}
