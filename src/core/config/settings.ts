import { isRecord } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import { Field } from './field.ts'
import type { Descriptor, LabelledGlob, Settings } from './model.ts'
import { noticeIdleNegation } from './patterns.ts'

export const DESCRIPTOR_KEYS = ['elements', 'files', 'elementsSingleMatch', 'filesSingleMatch']
const OTHER_KEYS = ['include', 'ignore', 'flagAsExternal', 'dependencyNodes', 'legacyTemplates', 'references']
export const SETTING_KEYS = [...DESCRIPTOR_KEYS, ...OTHER_KEYS]

export const NODE_KINDS = ['import', 'export', 'require', 'dynamic-import', 'reference'] as const
const FILE_KEYS = 'category pattern capture basePattern baseCapture stopMatching exclusive optional'.split(' ')
const ELEMENT_KEYS = ['type', 'mode', 'partialMatch', ...FILE_KEYS]

export function readSettings(options: Field, given: Pick<Settings, 'root' | 'dialect'>): Settings {
  const external = options.get('flagAsExternal')
  if (external.isSet) external.object(['inNodeModules', 'unresolvableAlias', 'outsideRootPath', 'customSourcePatterns'])
  const nodes = options.get('dependencyNodes').optional((list) => list.list().map((item) => item.oneOf(NODE_KINDS)))
  return {
    ...given,
    elements: readDescriptors(options.get('elements'), readElement),
    files: readDescriptors(options.get('files'), readFile),
    elementsSingleMatch: options.get('elementsSingleMatch').boolean(true),
    filesSingleMatch: options.get('filesSingleMatch').boolean(false),
    include: options.get('include').optional(readGlobs),
    ignore: options.get('ignore').optional(readGlobs) ?? [],
    flagAsExternal: {
      inNodeModules: external.get('inNodeModules').boolean(true),
      unresolvableAlias: external.get('unresolvableAlias').boolean(true),
      outsideRootPath: external.get('outsideRootPath').boolean(false),
      customSourcePatterns: (external.get('customSourcePatterns').optional(readGlobs) ?? []).map(
        ({ written }) => written,
      ),
    },
    dependencyNodes: nodes ?? [...NODE_KINDS],
    references: options.get('references').oneOf(['error', 'warn', 'off'], options.get('compat').isOn ? 'off' : 'warn'),
    legacyTemplates: options.get('legacyTemplates').boolean(true),
  }
}

function readGlobs(field: Field): LabelledGlob[] {
  noticeIdleNegation(field)
  return field
    .oneOrMany()
    .map((item) => ({ label: item.path, written: item.glob(), globs: item.readingsOf(item.glob()) }))
}

function readDescriptors(field: Field, read: (item: Field) => Descriptor): Descriptor[] {
  return (field.optional((list) => list.list()) ?? []).flatMap((item) => {
    try {
      const descriptor = read(item)
      const bases = descriptor.basePattern === undefined ? [undefined] : item.readingsOf(descriptor.basePattern)
      return bases.map((basePattern) => ({ ...descriptor, basePattern }))
    } catch (error) {
      if (!(field.reading.isLenient && error instanceof BoundariesError)) throw error
      item.notice('unsupported', `is left out, as ESLint leaves it out: ${error.message}`)
      return []
    }
  })
}

const readNames = (field: Field): string[] => field.list().map((item) => item.string())

function readShared(field: Field): Omit<Descriptor, 'type' | 'category' | 'mode'> {
  const patterns = field.get('pattern').oneOrMany()
  if (patterns.length === 0) field.get('pattern').expected('a glob, or a list of at least one')
  const written = patterns.map((item) => item.glob().replace(/^\.\//, ''))
  const isExclusive = field.get('exclusive').boolean(false)
  return {
    label: field.path,
    written,
    patterns: written.flatMap((glob) => field.readingsOf(glob)),
    capture: field.get('capture').optional(readNames),
    basePattern: field.get('basePattern').optional((item) => item.glob().replace(/^\.\//, '')),
    baseCapture: field.get('baseCapture').optional(readNames),
    stopsMatching: field.get('stopMatching').boolean(false) || isExclusive,
    isExclusive,
    isOptional: field.get('optional').boolean(false),
  }
}

function readElement(field: Field): Descriptor {
  if (typeof field.value === 'string') {
    const type = field.text()
    return readElement(new Field({ type, pattern: `${type}/*`, capture: ['elementName'] }, field.path, field.reading))
  }
  if (!isRecord(field.value)) field.expected('a descriptor such as { type, pattern }')
  field.object(ELEMENT_KEYS)
  const [type = null, category = null] = ['type', 'category'].map((key) => field.get(key).optional((it) => it.text()))
  if (type === null && category === null) field.fail('needs a "type" or a "category".')
  const mode = field.get('mode').oneOf(['folder', 'file', 'full'], 'folder')
  return { ...readShared(field), type, category, mode: field.get('partialMatch').boolean(true) ? mode : 'anchored' }
}

function readFile(field: Field): Descriptor {
  field.object(FILE_KEYS)
  return { ...readShared(field), type: null, category: field.get('category').text(), mode: 'full' }
}
