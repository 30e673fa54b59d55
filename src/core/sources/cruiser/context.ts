import type { Severity } from '../../config/options.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import type { GraphCheck, Refusal, RuleBody, WholeGraph } from '../../rules/types.ts'
import type { Cruise } from './cruise.ts'
import type { Dependencies } from './dependencies.ts'

/** What every rule of a config is made with. */
export interface CruiserContext {
  dependenciesOf: (facts: GraphFacts) => Dependencies
  cruiseOf: (graph: WholeGraph) => Cruise
}

export interface Named {
  name: string
  severity: Severity
  /** Its `comment`, or else the default words with its name. */
  word: (fault: string) => string
}

export const refusalOn = ({ name, word }: Named, fault: string, anImport: Import, chain?: Import[]): Refusal => ({
  decidedBy: name,
  refusal: word(fault),
  file: anImport.from,
  anImport,
  chain,
})

/** `check` is given the graph as the tool sees it. Files that `include` leaves out are walked through, and get no blame. */
export function cruiseRule(
  { name, severity }: Named,
  { cruiseOf }: CruiserContext,
  check: (cruise: Cruise, graph: WholeGraph) => Refusal[],
  more?: Partial<GraphCheck>,
): RuleBody {
  const onGraph: GraphCheck = {
    check: (graph) => check(cruiseOf(graph), graph).filter(({ file }) => graph.isChecked(file)),
    couldRefuse: () => true,
    wouldRefuse: () => () => false,
    ...more,
  }
  return { label: name, severity, onGraph }
}

export const fileRefusal = ({ name, word }: Named, fault: string, file: Module, advice: string): Refusal => ({
  decidedBy: name,
  refusal: word(fault),
  file,
  advice,
})
