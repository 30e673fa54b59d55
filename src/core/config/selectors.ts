// Turns the three selector syntaxes (strings and tuples, flat objects, entities) into one.
import { isTooDeep, MAX_DEPTH } from '../patterns/limits.ts'
import { isRecord, toList } from '../shared/collections.ts'
import type { Field } from './field.ts'
import type { Captured, Claim, Descriptor, ElementTest, FileTest, Settings, SideTest } from './model.ts'
import type { DependencySelector, ModuleSelector, Pattern } from './options.ts'
import {
  captureNamesOf,
  noticeIdleNegation,
  readCaptured,
  readPattern,
  readPatternOrQuery,
  readQuery,
  type Vocabulary,
} from './patterns.ts'
import { NODE_KINDS } from './settings.ts'

const closed = (noun: string, words: string): Vocabulary => ({ noun, words: words.split(' '), isClosed: true })
export const KINDS = closed('import kind', 'value type typeof')
const ORIGINS = closed('origin', 'local external core')
const FORMS = closed('import form', NODE_KINDS.join(' '))
const RELATIONSHIPS = closed('relationship', 'internal child descendant sibling parent ancestor uncle nephew')

type Readers<Test> = { [Key in keyof Test]-?: (field: Field) => Test[Key] }

/** Keys without a condition are left out, so that merging can simply spread one test over another. */
function readKeys<Test>(field: Field, readers: Readers<Test>): Test {
  const table = readers as Record<string, (field: Field) => unknown>
  const present = field.object(Object.keys(table)).keys()
  const entries = present.filter((key) => Object.hasOwn(table, key)).map((key) => [key, table[key]!(field.get(key))])
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Test
}

const ENTITY_KEYS = ['element', 'file', 'module']

export type SelectorReader = ReturnType<typeof createSelectorReader>

export function createSelectorReader(settings: Settings) {
  const defined = (noun: string, descriptors: Descriptor[], key: 'type' | 'category'): Vocabulary => ({
    noun,
    words: descriptors.flatMap((descriptor) => descriptor[key] ?? []),
  })
  const types = defined('type', settings.elements, 'type')
  const categories = defined('category', settings.elements, 'category')
  const fileCategories = defined('file category', settings.files, 'category')

  const pattern = (field: Field): Pattern => readPattern(field, settings)
  const patternIn = (vocabulary: Vocabulary) => (field: Field) => readPattern(field, settings, vocabulary)
  const boolean = (field: Field): boolean => field.boolean()
  const claims: Claim[] = []
  /** A template, a negation and a path in a package say nothing that the project's files could bear out. */
  function claim(field: Field, of: Claim['of']): void {
    const texts = toList(field.value)
    if (!texts.every((text): text is string => typeof text === 'string' && !/^$|^!|\{\{|\$\{|node_modules/.test(text)))
      return
    claims.push({
      label: field.path,
      written: texts.join(', '),
      of,
      patterns: texts.flatMap((text) => field.readingsOf(text)),
    })
  }

  const pathOf =
    (of: 'file' | 'element') =>
    (field: Field): Pattern => {
      const read = pattern(field)
      for (const item of field.oneOrMany()) claim(item, of)
      return read
    }

  /** Such a list often has every spelling of one name, so one that fits is enough. A leading `/` means a package. */
  function pathInside(field: Field): Pattern {
    const read = pattern(field)
    if (!toList(read).some((text) => text?.startsWith('/'))) claim(field, 'inside')
    return read
  }

  function captured(field: Field): Captured | undefined {
    const read = readCaptured(field, settings)
    for (const item of read ? field.oneOrMany() : [])
      for (const capture of item.keys().filter((name) => captureNamesOf(settings).includes(name)))
        for (const value of item.get(capture).oneOrMany())
          if (!/[*?{|]/.test(String(value.value))) claim(value, { capture })
    return read
  }

  function type(field: Field): Pattern {
    for (const item of settings.elementsSingleMatch ? [] : field.oneOrMany()) claim(item, 'type')
    return readPattern(field, settings, types)
  }

  const parentReaders = {
    type,
    types: (field: Field) => readPatternOrQuery(field, settings, types),
    category: patternIn(categories),
    path: pathOf('element'),
    captured,
  }

  function parent(field: Field): ElementTest {
    type Written = Pick<ElementTest, keyof typeof parentReaders> & { elementPath?: Pattern }
    const { elementPath, ...test } = readKeys<Written>(field, { ...parentReaders, elementPath: pathOf('element') })
    return elementPath === undefined ? test : { ...test, path: elementPath }
  }

  const elementReaders: Readers<ElementTest> = {
    ...parentReaders,
    filePath: pathOf('file'),
    fileInternalPath: pathInside,
    parent: (field) => (field.value === null ? null : field.oneOrMany().map(parent)),
    parents: (field) => readQuery(field, parent),
    isUnknown: boolean,
    isIgnored: boolean,
  }
  const fileReaders: Readers<FileTest> = {
    categories: (field) => (field.value === null ? undefined : readPatternOrQuery(field, settings, fileCategories)),
    path: pathOf('file'),
    captured,
    isUnknown: boolean,
    isIgnored: boolean,
  }
  const moduleReaders: Readers<ModuleSelector> = { origin: patternIn(ORIGINS), source: pattern, internalPath: pattern }
  const each =
    <Test>(readers: Readers<Test>) =>
    (field: Field) =>
      field.oneOrMany().map((it) => readKeys(it, readers))
  const entityReaders = { element: each(elementReaders), file: each(fileReaders), module: each(moduleReaders) }
  const flatReaders = {
    ...elementReaders,
    path: pathOf(settings.dialect.readsFlatSelectors ? 'file' : 'element'),
    elementPath: pathOf('element'),
    internalPath: pathInside,
    origin: patternIn(ORIGINS),
  }
  const selectorKeys = [...Object.keys(flatReaders), ...ENTITY_KEYS]

  function flat(field: Field): SideTest {
    type Written = ElementTest & { elementPath?: Pattern; internalPath?: Pattern; origin?: Pattern }
    const { path, elementPath, internalPath, origin, ...element } = readKeys<Written>(field, flatReaders)
    const ofElement = elementPath !== undefined ? elementPath : settings.dialect.readsFlatSelectors ? undefined : path
    return {
      element: [{ ...element, ...(ofElement !== undefined && { path: ofElement }) }],
      ...(path !== undefined && settings.dialect.readsFlatSelectors && { file: [{ path }] }),
      ...(origin !== undefined && { module: [{ origin }] }),
      ...(internalPath !== undefined && { internalPath }),
    }
  }

  function isTuple(value: unknown): boolean {
    if (!Array.isArray(value) || value.length !== 2 || typeof value[0] !== 'string' || !isRecord(value[1])) return false
    const keys = Object.keys(value[1])
    const captures = captureNamesOf(settings)
    if (keys.some((key) => captures.includes(key))) return true
    return !keys.some((key) => selectorKeys.includes(key) || ['from', 'to', 'target', 'dependency'].includes(key))
  }

  /** The items of a list, where a tuple counts as one item. */
  function itemsOf(field: Field): Field[] {
    if (isTooDeep(field.value)) field.fail(`is nested deeper than the limit of ${MAX_DEPTH} levels.`)
    if (isTuple(field.value)) return [field]
    noticeIdleNegation(field)
    return field.oneOrMany()
  }

  function side(field: Field): SideTest[] {
    return itemsOf(field).flatMap((item): SideTest[] => {
      if (typeof item.value === 'string') return [{ element: [{ type: elementReaders.type(item) }] }]
      if (isTuple(item.value)) {
        const [type, captures] = item.list()
        return [{ element: [{ type: elementReaders.type(type!), captured: captured(captures!) }] }]
      }
      if (Array.isArray(item.value)) return side(item)
      if (!isRecord(item.value)) item.expected('a type, a [type, captures] tuple or a selector object')
      const keys = item.object(selectorKeys).keys()
      if (!keys.some((key) => selectorKeys.includes(key)))
        item.fail('is an empty selector. For any element, write "*".')
      if (!keys.some((key) => ENTITY_KEYS.includes(key))) return [flat(item)]
      return [readKeys<Omit<SideTest, 'internalPath'>>(item, entityReaders)]
    })
  }

  /** In a dependency selector a bare `null` or `''` sets no condition. */
  const condition = (vocabulary?: Vocabulary) => (field: Field) =>
    field.value === null || field.value === '' ? undefined : readPattern(field, settings, vocabulary)

  const dependency = each<DependencySelector>({
    kind: condition(KINDS),
    source: condition(),
    module: condition(),
    nodeKind: condition(FORMS),
    specifiers: condition(),
    relationship: (field) =>
      readKeys<{ from?: Pattern; to?: Pattern }>(field, {
        from: condition(RELATIONSHIPS),
        to: condition(RELATIONSHIPS),
      }),
  })

  return { settings, side, dependency, itemsOf, pattern, selectorKeys, claims }
}
