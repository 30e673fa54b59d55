import { type Field, show } from '../../config/field.ts'
import type { TextTest } from '../../patterns/glob.ts'
import { attempt } from '../../shared/errors.ts'

// The options of `@nx/enforce-module-boundaries`.

export interface TagList {
  written: string[]
  /** Whether a project with these tags has one of the list. */
  fits: (tags: string[]) => boolean
}

export interface Constraint {
  /** What messages call the projects that it binds. */
  source: string
  binds: (tags: string[]) => boolean
  only?: TagList
  not?: TagList
  bansImport: (specifier: string) => boolean
}

export interface NxOptions {
  isAllowed: TextTest
  mayBeStatic: TextTest
  constraints: Constraint[]
  buildTargets: string[] | undefined
  ignoredCycles: string[][]
  allowsSelf: boolean
  bansUndeclared: boolean
  checksNested: boolean
}

const textsIn = (field: Field): Field[] => field.optional((list) => list.list()) ?? []

function regExpFrom(field: Field, source: string): RegExp {
  return attempt(() => new RegExp(source)) ?? field.fail(`is ${show(field.value)}, which Nx cannot read as a pattern.`)
}

/** Apart from its stars, such a glob is a regular expression. */
const starGlob = (field: Field): RegExp => regExpFrom(field, `^${field.string().replace(/\.\*|\*+/g, '.*')}$`)

function readTag(field: Field): TagList['fits'] {
  const tag = field.string()
  if (tag === '*') return () => true
  const regexp = /^\/.*\/$/.test(tag) ? regExpFrom(field, tag.slice(1, -1)) : tag.includes('*') && starGlob(field)
  return (tags) => (regexp ? tags.some((each) => regexp.test(each)) : tags.includes(tag))
}

function readTags(field: Field): TagList {
  const tests = field.list().map(readTag)
  return { written: field.value as string[], fits: (tags) => tests.some((test) => test(tags)) }
}

function readSpecifiers(list: Field): TextTest {
  const tests = textsIn(list).map((field): TextTest => {
    const written = field.string()
    if (written.endsWith('/**')) return (specifier) => specifier.startsWith(written.slice(0, -2))
    if (written.endsWith('/*'))
      return (specifier) => specifier.slice(0, specifier.lastIndexOf('/') + 1) === written.slice(0, -1)
    const [start, end] = written.split('/**/')
    if (end !== undefined) return (specifier) => specifier.startsWith(start!) && specifier.endsWith(end)
    const regexp = regExpFrom(field, written)
    return (specifier) => regexp.test(specifier)
  })
  return (specifier) => tests.some((test) => test(specifier))
}

function readConstraint(field: Field): Constraint {
  field.object([
    'sourceTag',
    'allSourceTags',
    'onlyDependOnLibsWithTags',
    'notDependOnLibsWithTags',
    'allowedExternalImports',
    'bannedExternalImports',
  ])
  const sources = field.get('allSourceTags').optional((list) => list.list()) ?? [field.get('sourceTag')]
  const tests = sources.map(readTag)
  const banned = textsIn(field.get('bannedExternalImports')).map(starGlob)
  const allowed = field.get('allowedExternalImports').optional((list) => list.list().map(starGlob))
  return {
    source: sources.map((tag) => `"${tag.string()}"`).join(' and '),
    binds: (tags) => tests.every((test) => test(tags)),
    only: field.get('onlyDependOnLibsWithTags').optional(readTags),
    not: field.get('notDependOnLibsWithTags').optional(readTags),
    bansImport: (specifier) =>
      banned.some((each) => each.test(specifier)) || allowed?.some((each) => each.test(specifier)) === false,
  }
}

const KEYS = `allow buildTargets depConstraints enforceBuildableLibDependency allowCircularSelfDependency
  checkDynamicDependenciesExceptions ignoredCircularDependencies banTransitiveDependencies checkNestedExternalImports`.split(
  /\s+/,
)

export function readNxOptions(options: Field): NxOptions {
  options.object(KEYS)
  const strings = (list: Field): string[] => list.list().map((item) => item.string())
  const isOn = (key: string): boolean => options.get(key).boolean(false)
  return {
    isAllowed: readSpecifiers(options.get('allow')),
    mayBeStatic: readSpecifiers(options.get('checkDynamicDependenciesExceptions')),
    constraints: textsIn(options.get('depConstraints')).map(readConstraint),
    buildTargets: isOn('enforceBuildableLibDependency')
      ? (options.get('buildTargets').optional(strings) ?? ['build'])
      : undefined,
    ignoredCycles: textsIn(options.get('ignoredCircularDependencies')).map(strings),
    allowsSelf: isOn('allowCircularSelfDependency'),
    bansUndeclared: isOn('banTransitiveDependencies'),
    checksNested: isOn('checkNestedExternalImports'),
  }
}
