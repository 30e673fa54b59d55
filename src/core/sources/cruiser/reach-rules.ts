import type { Field } from '../../config/field.ts'
import { leadingTo } from '../../graph/chains.ts'
import type { Import } from '../../graph/types.ts'
import type { TextTest } from '../../patterns/glob.ts'
import type { Refusal, RuleBody, WholeGraph } from '../../rules/types.ts'
import { getOrAdd, groupsOf, memoize } from '../../shared/collections.ts'
import { lazy } from '../../shared/libraries.ts'
import { type CruiserContext, cruiseRule, fileRefusal, type Named, refusalOn } from './context.ts'
import type { Cruise } from './cruise.ts'
import type { Cruised } from './dependencies.ts'
import { type Paths, readPaths } from './patterns.ts'

// The rules on what chains of imports lead to.

/** How a walk came to a name. */
interface Arrival {
  start: string
  edge?: Cruised
  before?: Arrival
}

/** Keeps the arrivals from two starts at each name, since a start does not count as reaching itself. */
function walkFrom(starts: string[], cruise: Cruise): (name: string, notFrom: string) => Arrival | undefined {
  const queue = starts.map((start): Arrival => ({ start }))
  const arrivals = new Map(queue.map((arrival) => [arrival.start, [arrival]]))
  for (const before of queue) {
    for (const edge of cruise.leaving.get(before.edge?.to ?? before.start) ?? []) {
      const known = getOrAdd(arrivals, edge.to, (): Arrival[] => [])
      if (known.length < 2 && known[0]?.start !== before.start)
        queue.push((known[known.length] = { start: before.start, edge, before }))
    }
  }
  return (name, notFrom) => arrivals.get(name)?.find(({ start }) => start !== notFrom)
}

function chainOf(arrival: Arrival, last: Cruised): Import[] {
  const chain = [last.anImport]
  for (let at: Arrival | undefined = arrival; at?.edge; at = at.before) chain.push(at.edge.anImport)
  return chain.reverse()
}

/** The starts, in groups that fill `$1` alike, each with its test for a target. */
function startsIn(
  cruise: Cruise,
  from: Paths,
  to: Paths,
  hasGroups: boolean,
): { starts: string[]; isTarget: TextTest }[] {
  const all = [...cruise.files.keys()].filter((name) => from.has(name))
  return groupsOf(all, (name) => hasGroups && from.groupsOf(name).join('\0')).map((starts) => ({
    starts,
    isTarget: memoize((name: string) => to.has(name, from.groupsOf(starts[0]!))),
  }))
}

export function reachableRule(rule: Field, named: Named, context: CruiserContext): RuleBody {
  const from = readPaths(rule.get('from').object(['path', 'pathNot']))
  const to = readPaths(rule.get('to').object(['path', 'pathNot', 'reachable']))
  const groupsIn = (cruise: Cruise) => startsIn(cruise, from, to, /\$\d/.test(JSON.stringify(rule.get('to').value)))

  function refusalFor(edge: Cruised, arrival: Arrival, starts: string[], cruise: Cruise): Refusal {
    const refusal = refusalOn(
      named,
      `${edge.to} must not be reachable from ${arrival.start}`,
      edge.anImport,
      chainOf(arrival, edge),
    )
    const behind = lazy(() => cruise.around(edge.from, 'from'))
    const startOf = (name: string): string => starts.find((start) => cruise.files.get(start)!.name === name)!
    const names = (): string[] =>
      starts.filter((start) => start !== edge.to && behind().has(start)).map((start) => cruise.files.get(start)!.name)
    const placedOn = (name: string): Refusal =>
      refusalFor(edge, walkFrom([startOf(name)], cruise)(edge.from, edge.to)!, starts, cruise)
    return { ...refusal, starts: { names, placedOn } }
  }

  /** A target gets the imports that enter it from outside the targets. One that has none gets its first. */
  const reached = (cruise: Cruise, graph: WholeGraph): Refusal[] =>
    groupsIn(cruise).flatMap(({ starts, isTarget }) => {
      const arrivalAt = walkFrom(starts, cruise)
      for (const [name, file] of cruise.files) if (arrivalAt(name, '')) graph.watch(file)
      const arriving = cruise.edges.filter(
        (edge) => edge.from !== edge.to && isTarget(edge.to) && arrivalAt(edge.from, edge.to),
      )
      return groupsOf(arriving, (edge) => edge.to).flatMap((edges) => {
        const entering = edges.filter((edge) => !isTarget(edge.from) || !arrivalAt(edge.from, edge.to)!.edge)
        return (entering.length > 0 ? entering : edges.slice(0, 1)).map((edge) =>
          refusalFor(edge, arrivalAt(edge.from, edge.to)!, starts, cruise),
        )
      })
    })

  function unreached(cruise: Cruise): Refusal[] {
    const walks = groupsIn(cruise).map((group) => ({ ...group, arrivalAt: walkFrom(group.starts, cruise) }))
    return [...cruise.files].flatMap(([name, file]) => {
      const asked = walks.filter(({ starts, isTarget }) => isTarget(name) && starts.some((start) => start !== name))
      return asked.length === 0 || asked.some(({ arrivalAt }) => arrivalAt(name, name))
        ? []
        : fileRefusal(
            named,
            `No chain of imports leads to ${name}`,
            file,
            'Import the file where it is needed, or delete it.',
          )
    })
  }

  function wouldRefuse(graph: WholeGraph): (anImport: Import) => boolean {
    const cruise = context.cruiseOf(graph)
    const walks = groupsIn(cruise).map(({ starts, isTarget }) => ({
      isTarget,
      arrivalAt: walkFrom(starts, cruise),
      leaking: leadingTo(cruise.edges.map((edge) => edge.to).filter(isTarget), cruise.edges),
    }))
    return (anImport) => {
      const edge = context.dependenciesOf(graph).describe(anImport)
      return (
        Boolean(edge) &&
        walks.some(
          ({ isTarget, arrivalAt, leaking }) =>
            arrivalAt(edge!.from, edge!.to) && (isTarget(edge!.to) || leaking.has(edge!.to)),
        )
      )
    }
  }

  return rule.get('to').get('reachable').boolean()
    ? cruiseRule(named, context, reached, { wouldRefuse })
    : cruiseRule(named, context, unreached, { needsAllFiles: true, couldRefuse: () => false })
}
