// Compiles selectors into predicates. Each key answers one question, and an absent key asks none.
import type { Captured, ElementTest, FileTest, SideTest } from '../config/model.ts'
import type { DependencySelector, ModuleSelector, Pattern } from '../config/options.ts'
import { compileSpecifierPattern, isPlainName } from '../patterns/glob.ts'
import { someEntry, toList } from '../shared/collections.ts'
import { relationshipFrom, relationshipTo } from './relationship.ts'
import { internalPathOf } from './template-data.ts'
import { type Captures, type Dependency, type Element, type Side, specifiersOf } from './types.ts'
import {
  allOf,
  anyOf,
  compileListTest,
  compileNamesPattern,
  compilePattern,
  compileQuery,
  type Scope,
  type Test,
} from './value-tests.ts'

const NEGATION = /^!|\/!\(/

function askerFor<Subject>(scope: Scope) {
  return <Wanted, Value>(
    wanted: Wanted | undefined,
    compile: (wanted: Wanted, scope: Scope) => Test<Value>,
    read: (subject: Subject) => Value,
  ): Test<Subject> | undefined => {
    if (wanted === undefined) return undefined
    const test = compile(wanted, scope)
    return (subject, dependency) => test(read(subject), dependency)
  }
}

/** For what a source and its built file may differ in. A pattern must match one of the two, and a negation hold for both. */
function askerOfBoth(scope: Scope): ReturnType<typeof askerFor<Side>> {
  return (wanted, compile, read) => {
    if (wanted === undefined) return undefined
    const test = compile(wanted, scope)
    const isNegation = someEntry(
      wanted,
      (key, text) => key === 'noneOf' || (typeof text === 'string' && NEGATION.test(text)),
    )
    return (side, dependency) => {
      const [own, built] = [read(side), side.built ? read(side.built) : null]
      if (built === null) return test(own, dependency)
      if (own === null) return test(built, dependency)
      return isNegation
        ? test(own, dependency) && test(built, dependency)
        : test(own, dependency) || test(built, dependency)
    }
  }
}

const equals =
  (wanted: boolean): Test<boolean> =>
  (value) =>
    value === wanted

const oneOf =
  <Selector, Subject>(compile: (selector: Selector, scope: Scope) => Test<Subject>) =>
  (selectors: Selector[], scope: Scope): Test<Subject> =>
    anyOf(selectors.map((selector) => compile(selector, scope)))

function compileCaptured(wanted: Captured, scope: Scope): Test<Captures | null> {
  const compileName = ([name, pattern]: [string, Pattern]): Test<Captures | null> => {
    const matches = compilePattern(pattern, scope)
    return (captures, dependency) => {
      const value = captures?.[name]
      return typeof value === 'string' && value !== '' && matches(value, dependency)
    }
  }
  return anyOf(toList<Record<string, Pattern>>(wanted).map((names) => allOf(Object.entries(names).map(compileName))))
}

/** The keys that an element and a parent share. */
function compileIdentity(test: ElementTest, scope: Scope): Test<Element | null> {
  const ask = askerFor<Element | null>(scope)
  return allOf([
    ask(test.type, compilePattern, (element) => element?.type ?? null),
    ask(test.types, compileListTest, (element) => element?.types ?? null),
    ask(test.category, compilePattern, (element) => element?.category ?? null),
    ask(test.path, compilePattern, (element) => element?.path ?? null),
    ask(test.captured, compileCaptured, (element) => element?.captured ?? null),
  ])
}

function compileParent(wanted: ElementTest[] | null, scope: Scope): Test<Element | undefined> {
  if (wanted === null) return (parent) => parent === undefined
  const matches = oneOf(compileIdentity)(wanted, scope)
  return (parent, dependency) => parent !== undefined && matches(parent, dependency)
}

function compileParents(query: NonNullable<ElementTest['parents']>, scope: Scope): Test<Element[] | null> {
  return compileQuery<ElementTest, Element>(query, (item) => {
    const tests = [compileIdentity(item, scope)]
    return () => tests
  })
}

function compileElement(test: ElementTest, scope: Scope): Test<Side> {
  const [ask, askBoth] = [askerFor<Side>(scope), askerOfBoth(scope)]
  return allOf([
    askBoth(test, compileIdentity, (side) => side.element),
    askBoth(test.filePath, compilePattern, (side) => side.element && side.path),
    askBoth(test.fileInternalPath, compilePattern, (side) => side.internalPath),
    ask(test.parent, compileParent, (side) => side.element?.parents[0]),
    ask(test.parents, compileParents, (side) => side.element?.parents ?? []),
    ask(test.isUnknown, equals, (side) => side.element === null),
    ask(test.isIgnored, equals, (side) => side.isIgnored),
  ])
}

function compileFile(test: FileTest, scope: Scope): Test<Side> {
  const [ask, askBoth] = [askerFor<Side>(scope), askerOfBoth(scope)]
  return allOf([
    askBoth(test.categories, compileListTest, (side) => side.categories),
    askBoth(test.path, compilePattern, (side) => side.path),
    ask(test.captured, compileCaptured, (side) => side.fileCaptured),
    ask(test.isUnknown, equals, (side) => side.categories === null),
    ask(test.isIgnored, equals, (side) => side.isIgnored),
  ])
}

function compileModule(test: ModuleSelector, scope: Scope): Test<Side> {
  const ask = askerFor<Side>(scope)
  return allOf([
    ask(test.origin, compilePattern, (side) => side.origin),
    ask(test.source, compileNamesPattern, (side) => side.module?.names ?? null),
    ask(test.internalPath, compilePattern, (side) => side.module?.subPath ?? null),
  ])
}

export function compileSide(test: SideTest, scope: Scope): Test<Side> {
  const ask = askerOfBoth(scope)
  return allOf([
    test.element && oneOf(compileElement)(test.element, scope),
    test.file && oneOf(compileFile)(test.file, scope),
    test.module && oneOf(compileModule)(test.module, scope),
    ask(test.internalPath, compilePattern, internalPathOf),
  ])
}

/** `export *` takes every name, so it meets every ban and no allowance. */
function compileSpecifiers(pattern: Pattern, scope: Scope): Test<string[]> {
  const matches = compileListTest(pattern, scope)
  return (names, dependency) => (names[0] === '*' ? !scope.allows : matches(names, dependency))
}

const compileSource = (pattern: Pattern, scope: Scope): Test<string[] | null> =>
  compileNamesPattern(pattern, scope, scope.knowsSpecifiers ? compileSpecifierPattern : undefined)

export function compileDependency(test: DependencySelector, scope: Scope): Test<Dependency> {
  const ask = askerFor<Dependency>(scope)
  return allOf([
    ask(test.kind, compilePattern, ({ site }) => site.kind),
    ask(test.nodeKind, compilePattern, ({ site }) => site.nodeKind),
    ask(test.source, compileSource, ({ to, site }) => to.module?.sources ?? [site.specifier]),
    ask(test.module, compileNamesPattern, ({ to }) => to.module?.names ?? null),
    ask(test.specifiers, compileSpecifiers, specifiersOf),
    ask(test.relationship?.from, compilePattern, relationshipFrom),
    ask(test.relationship?.to, compilePattern, relationshipTo),
  ])
}

export const hasTemplate = (selector: unknown): boolean =>
  someEntry(selector, (_, value) => typeof value === 'string' && value.includes('{{'))

const isOnFile = ({ filePath, fileInternalPath, isIgnored }: ElementTest): boolean =>
  [filePath, fileInternalPath, isIgnored].some((test) => test !== undefined)

/** Whether all files of one element get the same answer, in whatever import. */
export const readsOnlyElement = (tests: SideTest[]): boolean =>
  !hasTemplate(tests) &&
  tests.every(
    ({ element, file, module, internalPath }) =>
      !file && !module && internalPath === undefined && !element?.some(isOnFile),
  )

/** The only types of element that the selectors can match, or undefined if they do not spell those out. */
export function typesRequiredBy(tests: SideTest[] | undefined): string[] | undefined {
  const types = tests?.flatMap(({ element }) => element?.flatMap(({ type }) => toList<unknown>(type ?? null)) ?? [null])
  return types?.every(isPlainName) ? types : undefined
}

export function compileSides(tests: SideTest[], scope: Scope): Test<Side> {
  const matches = oneOf(compileSide)(tests, scope)
  if (!readsOnlyElement(tests)) return matches
  const answers = new Map<Element | null, boolean>()
  return (side, dependency) => {
    if (side.built) return matches(side, dependency)
    let answer = answers.get(side.element)
    if (answer === undefined) answers.set(side.element, (answer = matches(side, dependency)))
    return answer
  }
}

export const compileDependencies = oneOf(compileDependency)
