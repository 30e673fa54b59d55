import type { Module } from '../../core/graph/types.ts'
import type { Judge } from '../../core/judge/judge.ts'
import { unwrittenSite } from '../../core/scan/types.ts'
import { compareText, groupBy, memoize } from '../../core/shared/collections.ts'
import { specifierFrom } from '../../core/shared/paths.ts'
import { inLayers } from './layers.ts'
import type { Box } from './model.ts'

// The one order of a drawing: by what the rules allow, and then by the imports that they allow.

/** These bands hold no part of the architecture, and come last. */
export const [NO_ELEMENT, INSTALLED] = ['no element', 'installed']

/** More than any number of imports. */
const RULE_WEIGHT = 1e7
/** With more types, the rules are asked only about those that trade imports. */
const FEW_TYPES = 40

export interface Member {
  box: Box
  /** Index files first. */
  files: Module[]
}

export interface Trade {
  from: Member
  to: Member
  isAllowed: boolean
}

function sorted<Node>(nodes: Node[], arcs: [from: Node, to: Node, weight: number][]): Node[] {
  const indexes = new Map(nodes.map((node, index) => [node, index]))
  const inside = arcs.filter(([from, to]) => from !== to && indexes.has(from) && indexes.has(to))
  return inLayers(
    nodes.length,
    inside.map(([from, to, weight]) => ({ from: indexes.get(from)!, to: indexes.get(to)!, weight })),
  ).map((index) => nodes[index]!)
}

export function inOneOrder(members: Member[], trades: Trade[], judge: Judge): Member[] {
  const byType = groupBy(
    members.toSorted((a, b) => compareText(a.box.name, b.box.name)),
    ({ box }) => box.type,
  )
  const types = [...byType.keys()].filter((type) => type !== NO_ELEMENT && type !== INSTALLED)
  const samplesOf = memoize((type: string) =>
    byType
      .get(type)!
      .slice(0, 3)
      .flatMap(({ files }) => files.slice(0, 1)),
  )
  const passes = (from: Module, to: Module): boolean => {
    const site = unwrittenSite(specifierFrom(from.folder, to.path!))
    return !judge
      .verdictOn(from, [{ from, to, site, origin: 'injected', runsTarget: true }])
      .findings.some(({ anImport }) => anImport)
  }

  const partners = groupBy(
    trades.flatMap(({ from, to }) => [
      [from.box.type, to.box.type],
      [to.box.type, from.box.type],
    ]),
    ([type]) => type,
  )
  const othersOf = (type: string): string[] =>
    types.length <= FEW_TYPES
      ? types
      : [...new Set(partners.get(type)?.map(([, other]) => other!))].filter((other) => other !== INSTALLED)
  const permitted = types.flatMap((from) =>
    othersOf(from)
      .filter(
        (to) => to !== from && samplesOf(from).some((file) => samplesOf(to).some((target) => passes(file, target))),
      )
      .map((to): [string, string, number] => [from, to, RULE_WEIGHT]),
  )
  const allowed = trades.filter(({ isAllowed }) => isAllowed)
  const inType = groupBy(allowed, ({ from }) => from.box.type)
  const ordered = sorted(types, [
    ...permitted,
    ...allowed.map(({ from, to }): [string, string, number] => [from.box.type, to.box.type, 1]),
  ])
  return [...ordered, NO_ELEMENT, INSTALLED].flatMap((type) =>
    sorted(
      byType.get(type) ?? [],
      (inType.get(type) ?? []).map(({ from, to }) => [from, to, 1]),
    ),
  )
}
