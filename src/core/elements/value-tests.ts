// Compiles the patterns inside selectors, with their templates.
import type { ListQuery, Pattern, TextQuery } from '../config/options.ts'
import { asLiteral, compileValuePattern } from '../patterns/glob.ts'
import { compileTemplate, solePathOf, valueAt, type TemplateSource } from '../patterns/template.ts'
import { isRecord, memoize, toList } from '../shared/collections.ts'
import { dependencyData, sideData } from './template-data.ts'
import type { Dependency, Side } from './types.ts'

/** The whole import comes along, because a template in a pattern may read any part of it. */
export type Test<Value> = (value: Value, dependency: Dependency) => boolean

export interface Scope {
  dot: boolean
  legacyTemplates: boolean
  /** Whose captures a bare `{{name}}` reads. */
  bareCaptures: 'from' | 'to'
  /** Whether a match allows the import. */
  allows?: boolean
  /** The side that the selector tests. */
  tested: 'from' | 'to'
  /** Outside `compat`, a pattern for a specifier is read as one, and not as any other glob. */
  knowsSpecifiers?: boolean
}

export function allOf<Value>(tests: (Test<Value> | undefined)[]): Test<Value> {
  const given = tests.filter((test) => test !== undefined)
  if (given.length === 0) return () => true
  return given.reduce((a, b) => (value, dependency) => a(value, dependency) && b(value, dependency))
}

export function anyOf<Value>(tests: Test<Value>[]): Test<Value> {
  if (tests.length === 1) return tests[0]!
  return (value, dependency) => {
    for (const test of tests) if (test(value, dependency)) return true
    return false
  }
}

function templateSource({ legacyTemplates, bareCaptures, tested }: Scope): TemplateSource<Dependency> {
  const shortcutsOf = (side: Side): object | undefined => (legacyTemplates && side.element?.captured) || undefined
  const data = (dependency: Dependency): object => {
    const [from, to] = [dependency.from, dependency.to].map((side) => ({ ...sideData(side), ...shortcutsOf(side) }))
    const { element, file, module, ...flat } = sideData(dependency[tested])
    const own = { element: { ...flat, ...element }, file, module }
    const bare = shortcutsOf(dependency[bareCaptures])
    return { ...own, ...bare, from, to, target: to, dependency: dependencyData(dependency) }
  }
  const shortcut: TemplateSource<Dependency>['shortcut'] = (path) => {
    const [first, ...rest] = path
    const isSide = first === 'from' || first === 'to'
    const [side, steps] = isSide ? ([first, rest] as const) : [bareCaptures, path]
    const captured = isSide && /^(?:element\.)?captured\.[^.]+$/.test(steps.join('.')) && steps.slice(-1)
    if (captured) return (dependency) => valueAt(dependency[side].element?.captured, captured)
    if (isSide && steps.length > 1) return (dependency) => valueAt(sideData(dependency[side]), steps)
    if (steps.length !== 1) return undefined
    const uncaptured = (dependency: Dependency): object => (isSide ? sideData(dependency[side]) : data(dependency))
    return (dependency) => valueAt(shortcutsOf(dependency[side]), steps) ?? valueAt(uncaptured(dependency), steps)
  }
  return { data, shortcut, escape: asLiteral }
}

function compileOne(pattern: string, scope: Scope, compileText = compileValuePattern): Test<string> {
  if (!pattern.includes('{{')) return compileText(pattern, scope.dot)
  const render = compileTemplate(pattern, templateSource(scope))
  const compile = memoize((rendered: string) => compileText(rendered, scope.dot))
  return (value, dependency) => compile(render(dependency))(value)
}

export function compilePattern(pattern: Pattern, scope: Scope): Test<string | null> {
  const items = toList(pattern)
  const matchesNull = items.includes(null)
  const matches = anyOf(items.filter((item) => item !== null).map((item) => compileOne(item, scope)))
  return (value, dependency) => (value === null ? matchesNull : matches(value, dependency))
}

/** For a value with several names. A pattern must match one of them, and a negation must hold for all. */
export function compileNamesPattern(
  pattern: Pattern,
  scope: Scope,
  compileText?: typeof compileValuePattern,
): Test<string[] | null> {
  return anyOf(
    toList(pattern).map((item): Test<string[] | null> => {
      if (item === null) return (names) => names === null
      const matches = compileOne(item, scope, compileText)
      const quantifier = item[0] === '!' ? 'every' : 'some'
      return (names, dependency) => names?.[quantifier]((name) => matches(name, dependency)) ?? false
    }),
  )
}

/** One item of a query may stand for several tests, which can depend on the import. */
type Expansion<Member> = (dependency: Dependency) => Test<Member>[]

export function compileQuery<Item, Member>(
  query: ListQuery<Item>,
  compileItem: (item: Item) => Expansion<Member>,
): Test<Member[] | null> {
  const condition = (
    items: readonly Item[] | undefined,
    holds: (tests: Test<Member>[], members: Member[], dependency: Dependency) => boolean,
  ): Test<Member[]> | undefined => {
    const expansions = items?.map(compileItem)
    const testsFor = (it: Dependency): Test<Member>[] => expansions!.flatMap((expand) => expand(it))
    return expansions && ((members, it) => holds(testsFor(it), members, it))
  }
  const isIn = (members: Member[], it: Dependency) => (test: Test<Member>) => members.some((member) => test(member, it))
  const { hasLength, atIndex } = query
  const matches = allOf<Member[]>([
    condition(query.anyOf, (tests, members, it) => tests.some(isIn(members, it))),
    condition(query.allOf, (tests, members, it) => tests.every(isIn(members, it))),
    condition(query.noneOf, (tests, members, it) => !tests.some(isIn(members, it))),
    condition(
      query.equalsTo,
      (tests, members, it) => tests.length === members.length && tests.every((test, at) => test(members[at]!, it)),
    ),
    condition(atIndex && toList(atIndex.matches), (tests, members, it) => {
      const member = members.at(atIndex!.index)
      return member !== undefined && tests.some((test) => test(member, it))
    }),
    hasLength === undefined ? undefined : (members) => members.length === hasLength,
  ])
  return (members, dependency) => members !== null && matches(members, dependency)
}

/** For a list of strings: a pattern that one member must match, or a query. */
export function compileListTest(test: Pattern | TextQuery, scope: Scope): Test<string[] | null> {
  if (!isRecord(test)) {
    const matches = compilePattern(test as Pattern, scope)
    return (members, it) => (members === null ? matches(null, it) : members.some((member) => matches(member, it)))
  }
  return compileQuery(test as TextQuery, (item): Expansion<string> => {
    const path = typeof item === 'string' ? undefined : solePathOf(item.expand)
    if (!path) {
      const tests = [compileOne(typeof item === 'string' ? item : item.expand, scope)]
      return () => tests
    }
    const { data } = templateSource(scope)
    return (dependency) => toList(valueAt(data(dependency), path) ?? []).map((text) => (member) => member === text)
  })
}
