import type { Field } from '../../config/field.ts'
import { shortestCycle } from '../../graph/strong-components.ts'
import type { Import } from '../../graph/types.ts'
import type { TextTest } from '../../patterns/glob.ts'
import type { Refusal, RuleBody, Verdict, WholeGraph } from '../../rules/types.ts'
import { groupBy, memoize } from '../../shared/collections.ts'
import { listed } from '../../shared/text.ts'
import { readCondition } from './conditions.ts'
import { type CruiserContext, cruiseRule, type Named, refusalOn } from './context.ts'
import { type Cruise, cruiseFolders } from './cruise.ts'
import type { Cruised } from './dependencies.ts'

// The rules on dependencies: `forbidden` ones, and the list of `allowed` ones.

const MAX_NAMED = 6

/** Judges each import by itself. `watches` says which importers it could refuse anything of. */
function plainRule(
  named: Named,
  { dependenciesOf }: CruiserContext,
  watches: TextTest,
  refuses: (edge: Cruised) => boolean,
): RuleBody {
  const allowance: Verdict = { decidedBy: named.name }
  const onImports: RuleBody['onImports'] = (file, facts) => {
    const dependencies = dependenciesOf(facts)
    const name = dependencies.nameOf(file)
    if (!watches(name) || !dependencies.options.reads(name)) return undefined
    return (anImport) => {
      const edge = dependencies.describe(anImport)
      return (
        edge &&
        (refuses(edge) ? { ...allowance, refusal: named.word(`${edge.from} may not import ${edge.to}`) } : allowance)
      )
    }
  }
  return { label: named.name, severity: named.severity, onImports }
}

function cycleRefusal(named: Named, first: Cruised, refused: Cruised[], cycles: Cruised[]): Refusal {
  const cycle = shortestCycle(first, cycles)
  const fault = `These import each other in a cycle: ${listed(
    cycle.map(({ from }) => from),
    MAX_NAMED,
    ' > ',
  )} > ${first.from}`
  const imports = refused.map(({ anImport }) => anImport)
  const placedOn = (other: Import): Refusal => cycleRefusal(named, refused[imports.indexOf(other)]!, refused, cycles)
  return {
    ...refusalOn(
      named,
      fault,
      first.anImport,
      cycle.map(({ anImport }) => anImport),
    ),
    cycle: { imports, placedOn },
  }
}

export function forbiddenRule(rule: Field, named: Named, context: CruiserContext): RuleBody {
  const { from, fits, fitsIn, cycleEdgesOf, isCycle, needsAllFiles } = readCondition(rule)
  const isOnFolders = rule.get('scope').oneOf(['module', 'folder'], 'module') === 'folder'
  if (!fitsIn && !isOnFolders) return plainRule(named, context, from.has, fits)

  function check(files: Cruise, graph: WholeGraph): Refusal[] {
    const cruise = isOnFolders ? cruiseFolders(files, context.dependenciesOf(graph)) : files
    const refused = cruise.edges.filter((edge) => fits(edge) && (fitsIn?.(edge, cruise) ?? true))
    if (!isCycle)
      return refused.map((edge) => refusalOn(named, `${edge.from} may not import ${edge.to}`, edge.anImport))

    // A silenced import is taken out of the graph, so that it hides no other cycle of its group.
    const silenced = new Set(refused.filter(({ anImport }) => graph.isWaived(anImport)).map(({ anImport }) => anImport))
    if (silenced.size > 0) return check(files.without(silenced), graph)
    const byGroup = groupBy(
      refused.filter(({ anImport }) => graph.isChecked(anImport.from)),
      (edge) => cycleEdgesOf(edge, cruise)!,
    )
    return Array.from(byGroup, ([cycles, edges]) => cycleRefusal(named, edges[0]!, edges, cycles))
  }

  const fitting = (anImport: Import, graph: WholeGraph): Cruised | undefined => {
    const edge = context.dependenciesOf(graph).describe(anImport)
    return edge && (isOnFolders || fits(edge)) ? edge : undefined
  }
  function wouldRefuse(graph: WholeGraph): (anImport: Import) => boolean {
    const leadingTo = memoize((name: string) => context.cruiseOf(graph).around(name, 'from'))
    return (anImport) => {
      const edge = isCycle && fitting(anImport, graph)
      return edge ? leadingTo(edge.from).has(edge.to) : false
    }
  }
  // A build that reaches a file reaches every cycle of files through it.
  const couldRefuse = (anImport: Import, graph: WholeGraph): boolean =>
    (isOnFolders || needsAllFiles) && fitting(anImport, graph) !== undefined
  return cruiseRule(named, context, check, {
    couldRefuse,
    wouldRefuse,
    needsAllFiles: needsAllFiles || (isOnFolders && fitsIn && !isCycle),
  })
}

export function allowedRule(rules: Field[], named: Named, context: CruiserContext): RuleBody {
  const conditions = rules.map((rule) => readCondition(rule.object(['comment', 'from', 'to', 'scope'])))
  const isAllowed = (edge: Cruised, cruise?: Cruise): boolean =>
    conditions.some(({ fits, fitsIn }) => fits(edge) && (fitsIn?.(edge, cruise!) ?? true))
  if (conditions.every(({ fitsIn }) => !fitsIn))
    return plainRule(
      named,
      context,
      () => true,
      (edge) => !isAllowed(edge),
    )

  function check(cruise: Cruise, graph: WholeGraph): Refusal[] {
    cruise.files.forEach(graph.watch)
    const refused = cruise.edges.filter((edge) => !isAllowed(edge, cruise))
    return refused.map((edge) => refusalOn(named, `${edge.from} may not import ${edge.to}`, edge.anImport))
  }
  return cruiseRule(named, context, check, { needsAllFiles: conditions.some(({ needsAllFiles }) => needsAllFiles) })
}
