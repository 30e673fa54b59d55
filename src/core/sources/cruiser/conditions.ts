import type { Field } from '../../config/field.ts'
import { cyclicGroups } from '../../graph/strong-components.ts'
import { getOrAdd, isRecord, memoize } from '../../shared/collections.ts'
import { folderOf, pathBelow } from '../../shared/paths.ts'
import { Cruise } from './cruise.ts'
import type { Cruised } from './dependencies.ts'
import { type Groups, type Paths, readNameTest, readPaths, readRegExp } from './patterns.ts'

// The conditions of a rule on single dependencies.

type EdgeTest = (edge: Cruised, groups: Groups) => boolean

export interface Condition {
  from: Paths
  /** All that can be told from the import itself. */
  fits: (edge: Cruised) => boolean
  /** The rest, if there is any. */
  fitsIn?: (edge: Cruised, cruise: Cruise) => boolean
  /** The edges that a cycle through this one may use. */
  cycleEdgesOf: (edge: Cruised, cruise: Cruise) => Cruised[] | undefined
  isCycle: boolean
  /** Set if a part of the graph could give a wrong verdict. */
  needsAllFiles: boolean
}

export const DEPENDENCY_TYPES = `aliased aliased-subpath-import aliased-tsconfig aliased-tsconfig-base-url
  aliased-tsconfig-paths aliased-webpack aliased-workspace core deprecated dynamic-import exotic-require export import
  import-equals jsdoc jsdoc-bracket-import jsdoc-import-tag local localmodule npm npm-bundled npm-dev npm-no-pkg npm-optional
  npm-peer npm-unknown pre-compilation-only process-get-builtin-module require triple-slash-directive
  triple-slash-file-reference type-import type-only undetermined unknown`.split(/\s+/)
export const UNSEEN_TYPES =
  'amd-define amd-require amd-exotic-require triple-slash-amd-dependency triple-slash-type-reference'.split(' ')

export const TO_KEYS =
  `path pathNot couldNotResolve circular via viaOnly viaNot viaSomeNot dynamic exoticallyRequired exoticRequire
  exoticRequireNot preCompilationOnly dependencyTypes dependencyTypesNot moreThanOneDependencyType license licenseNot
  moreUnstable ancestor`.split(/\s+/)

function readTypes(field: Field): EdgeTest | undefined {
  const types = field.optional((list) => list.list().map((item) => item.oneOf([...DEPENDENCY_TYPES, ...UNSEEN_TYPES])))
  const unseen = types?.filter((type) => UNSEEN_TYPES.includes(type)) ?? []
  if (unseen.length > 0 && !field.path.endsWith('Not'))
    field.notice('unsupported', `names ${unseen.join(', ')}, a form that is not seen here.`)
  return types && ((edge) => edge.types().some((type) => types.includes(type)))
}

const not = (test: EdgeTest | undefined): EdgeTest | undefined => test && ((edge, groups) => !test(edge, groups))

/** Each test of `via` must hold for some edge of the cycle, and each of `viaOnly` for all. */
function readVia(field: Field, older: Field): EdgeTest[] {
  if (isRecord(field.value)) field.object(['path', 'pathNot', 'dependencyTypes', 'dependencyTypesNot'])
  const onTarget = (pattern: Field): EdgeTest | undefined => {
    const test = readNameTest(pattern)
    return test && ((edge, groups) => test(edge.to, groups))
  }
  // Beside a `pathNot`, the tool passes over `path`.
  const ofPath =
    not(onTarget(field.get('pathNot')) ?? onTarget(older)) ??
    onTarget(isRecord(field.value) ? field.get('path') : field)
  return [ofPath, readTypes(field.get('dependencyTypes')), not(readTypes(field.get('dependencyTypesNot')))].filter(
    (test) => test !== undefined,
  )
}

function readPlain(to: Field): EdgeTest[] {
  const is = (key: string, value: (edge: Cruised) => boolean | undefined): EdgeTest | undefined => {
    const wanted = to.get(key).optional((field) => field.boolean())
    return wanted === undefined ? undefined : (edge) => value(edge) === wanted
  }
  const matching = (key: string, textOf: (edge: Cruised) => string | undefined): (EdgeTest | undefined)[] =>
    [key, `${key}Not`].map((each) => {
      const regexp = readRegExp(to.get(each))
      return regexp && ((edge) => Boolean(textOf(edge)) && regexp.test(textOf(edge)!) === (each === key))
    })
  const has = (type: string) => (edge: Cruised) => edge.form.types.includes(type)
  const paths = readPaths(to)
  const tests: (EdgeTest | undefined)[] = [
    (edge, groups) => paths.has(edge.to, groups),
    is('couldNotResolve', ({ isResolved }) => !isResolved),
    is('dynamic', has('dynamic-import')),
    is('exoticallyRequired', has('exotic-require')),
    is('preCompilationOnly', ({ isPreCompilationOnly }) => isPreCompilationOnly),
    is('ancestor', ({ from, to, isCore, isResolved }) =>
      isCore || !isResolved ? undefined : pathBelow(folderOf(`/_/${to}`), folderOf(`/_/${from}`)) !== undefined,
    ),
    is(
      'moreThanOneDependencyType',
      (edge) => edge.types().filter((type) => /^(?:core|local|npm)/.test(type)).length > 1,
    ),
    readTypes(to.get('dependencyTypes')),
    not(readTypes(to.get('dependencyTypesNot'))),
    ...matching('license', (edge) => edge.license()),
    ...matching('exoticRequire', (edge) => (has('exotic-require')(edge) ? 'require.resolve' : undefined)),
  ]
  return tests.filter((test) => test !== undefined)
}

/** Whether a cycle through the edge can take in another that passes the test, without coming by either end of it twice. */
function passesBy(edge: Cruised, cycles: Cruised[], test: (other: Cruised) => boolean): boolean {
  if (test(edge) || edge.from === edge.to) return test(edge)
  const within = new Cruise(new Map(), cycles, () => [0, 0])
  const [ahead, behind] = [within.around(edge.to, 'to', edge.from), within.around(edge.from, 'from', edge.to)]
  const fitsBetween = ({ from, to }: Cruised): boolean =>
    from !== edge.from && to !== edge.to && from !== to && ahead.has(from) && behind.has(to)
  return cycles.some((other) => fitsBetween(other) && test(other))
}

export function readCondition(rule: Field): Condition {
  const [from, to] = [readPaths(rule.get('from').object(['path', 'pathNot'])), rule.get('to').object(TO_KEYS)]
  const [plain, groupsOf] = [readPlain(to), memoize(from.groupsOf)]
  const [via, viaOnly] = [readVia(to.get('via'), to.get('viaSomeNot')), readVia(to.get('viaOnly'), to.get('viaNot'))]
  const [circular, moreUnstable] = ['circular', 'moreUnstable'].map((key) =>
    to.get(key).optional((field) => field.boolean()),
  )
  const narrowed = new WeakMap<Cruised[], Map<string, Map<Cruised, Cruised[]>>>()

  function cycleEdgesOf(edge: Cruised, cruise: Cruise): Cruised[] | undefined {
    const [all, groups] = [cruise.cyclesThrough(edge), groupsOf(edge.from)]
    if (!all || viaOnly.length === 0) return all
    const narrow = (): Map<Cruised, Cruised[]> =>
      new Map(
        cyclicGroups<string, Cruised>(all.filter((each) => viaOnly.every((test) => test(each, groups)))).flatMap(
          (group) => group.map((each) => [each, group]),
        ),
      )
    return getOrAdd(
      getOrAdd(narrowed, all, () => new Map()),
      groups.slice(1).join('\0'),
      narrow,
    ).get(edge)
  }

  function fitsIn(edge: Cruised, cruise: Cruise): boolean {
    if (moreUnstable !== undefined && cruise.instabilityOf(edge.from) < cruise.instabilityOf(edge.to) !== moreUnstable)
      return false
    if (!cruise.cyclesThrough(edge)) return circular !== true
    const cycles = circular !== false && cycleEdgesOf(edge, cruise)
    return (
      Boolean(cycles) &&
      via.every((test) => passesBy(edge, cycles as Cruised[], (other) => test(other, groupsOf(edge.from))))
    )
  }

  const isPlain = circular === undefined && moreUnstable === undefined && via.length + viaOnly.length === 0
  return {
    from,
    fits: (edge) => from.has(edge.from) && plain.every((test) => test(edge, groupsOf(edge.from))),
    fitsIn: isPlain ? undefined : fitsIn,
    cycleEdgesOf,
    isCycle: circular === true,
    needsAllFiles: moreUnstable !== undefined,
  }
}
