import type { ReachScope, Settings } from '../config/model.ts'
import type { Severity } from '../config/options.ts'
import type { RuleName } from '../config/read-options.ts'
import type { GraphFacts, Import, Module } from '../graph/types.ts'
import type { NodeKind } from '../scan/kinds.ts'

export interface Verdict {
  /** The path of the option that decided: `zones[0]`. */
  decidedBy: string
  /** The reason, if the import is refused. */
  refusal?: string
  /** Where ESLint would report it, and so where its comments apply, if not at the specifier. */
  eslintOffsets?: number[]
}

/** Gives no verdict on an import that is none of the rule's business. */
export type ImportCheck = (edge: Import) => Verdict | undefined

export interface Finding extends Omit<Verdict, 'refusal'> {
  rule: Rule
  message: string
  file: Module
  /** Absent when the file itself is at fault. */
  edge?: Import
  chain?: Import[]
  /** Every import in a group of cycles, and the same finding placed on another of them. */
  cycle?: { edges: Import[]; placedOn: (edge: Import) => Finding }
  /** Set if one check stands in for several environments. */
  environment?: string
}

export interface WholeGraph extends GraphFacts {
  /** The project files, sorted by name. */
  files: Module[]
  entries: Module[]
  /** Whether a chain through the import only warns, so that a longer one which fails the build must come first. */
  isWeak: (edge: Import) => boolean
  /** False if `include` or `ignore` leaves the file out. */
  isChecked: (file: Module) => boolean
  /** Whether a comment silences the import. Asking counts as using the comment. */
  isWaived: (edge: Import) => boolean
}

export interface Rule {
  name: RuleName
  label: string
  severity: Severity
  /** Those of the rules that it was compiled with. */
  settings?: Settings
  /** The rule's name in ESLint, if it came from there. */
  eslintId?: string
  /** Set if it may only warn, whatever a comment of ESLint's says. */
  onlyWarns?: boolean
  /** Set if an old ESLint plugin's default leaves the other forms unchecked. What they would break gets a notice. */
  enforcedForms?: NodeKind[]
  /** For `reach`. */
  scope?: ReachScope
  /** Returns a check for the file's imports, if the rule watches that file. */
  watch?: (file: Module, facts: GraphFacts) => ImportCheck | undefined
  checkFile?: (file: Module) => Verdict | undefined
  whole?: {
    check: (graph: WholeGraph) => Finding[]
    /** Whether a larger graph than this one could make the rule refuse the import. */
    couldRefuse: (edge: Import, graph: WholeGraph) => boolean
    /** Gives a test for an import that is not in the graph: whether adding it could be refused. */
    wouldRefuse: (graph: WholeGraph) => (edge: Import) => boolean
    /** Whether chains start at the file. */
    startsAt?: (file: Module, facts: GraphFacts) => boolean
    environments?: string[]
    needsEntries?: boolean
  }
}

/** The import whose target is forbidden. Through a virtual module, that lies beyond the blamed one. */
export const lastImportOf = ({ rule, edge, chain, cycle }: Finding): Import | undefined => {
  const last = (cycle ? edge : chain?.at(-1)) ?? edge
  return last && asSeenBy(rule, last)
}

/** The rules of an ESLint config keep the built file, as ESLint does. */
export const asSeenBy = ({ settings }: Rule, edge: Import): Import =>
  settings?.mirrorsEslint && (edge.resolved || edge.from.builtInto)
    ? { ...edge, from: { ...edge.from, builtInto: undefined }, to: edge.resolved ?? edge.to, built: undefined }
    : edge
