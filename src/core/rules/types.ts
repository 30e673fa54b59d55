import type { Field } from '../config/field.ts'
import type { Settings } from '../config/model.ts'
import type { RuleName, Severity } from '../config/options.ts'
import type { PathReader } from '../config/path-patterns.ts'
import type { SelectorReader } from '../config/selectors.ts'
import type { Classifier } from '../elements/classifier.ts'
import { asResolved } from '../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../graph/types.ts'
import type { PathPattern } from '../patterns/path-pattern.ts'
import type { ImportSite } from '../scan/types.ts'
import type { Notice } from '../shared/notice.ts'

export interface Verdict {
  /** The path of the option that decided: `zones[0]`. */
  decidedBy: string
  /** The reason, if the subject is refused. */
  refusal?: string
  /** The way out, where the rule knows it as it decides. */
  advice?: string
  /** What a report calls the fault, if not a forbidden import. */
  title?: string
  /** Where in the statement the fault is, if not at the specifier. */
  offsets?: number[]
}

/** Gives no verdict on an import that is none of the rule's business. */
export type ImportCheck = (anImport: Import) => Verdict | undefined

/** A verdict that refuses, with its subject: an import, a file, or a package, which its manifest stands for. */
export interface Refusal extends Verdict {
  refusal: string
  file: Module
  anImport?: Import
  chain?: Import[]
  /** The names of all files from which a chain comes to this import, and the same refusal with a chain from one of them. */
  starts?: { names: () => string[]; placedOn: (name: string) => Refusal }
  /** Every import in a group of cycles, and the same refusal placed on another of them. */
  cycle?: { imports: Import[]; placedOn: (anImport: Import) => Refusal }
}

export interface Finding extends Refusal {
  rule: Rule
  severity: Severity
  /** Set if one check stands in for several environments. */
  environment?: string
}

export interface WholeGraph extends GraphFacts {
  /** The project files, sorted by name. */
  files: Module[]
  entries: Module[]
  /** Whether a chain through the import only warns, so that a longer one which fails the build must come first. */
  isWeak: (anImport: Import) => boolean
  /** Whether another build of the same files may have chains that this graph lacks. */
  variesByBuild: () => boolean
  /** False if `include` or `ignore` leaves the file out. */
  isChecked: (file: Module) => boolean
  /** Whether a comment silences the import. Asking counts as using the comment. */
  isWaived: (anImport: Import) => boolean
  /** Notes that the rule could refuse an import of this file. */
  watch: (file: Module) => void
  tell: (notice: Notice) => void
}

export interface GraphCheck {
  check: (graph: WholeGraph) => Refusal[]
  /** Whether a larger graph than this one could make the rule refuse the import. */
  couldRefuse: (anImport: Import, graph: WholeGraph) => boolean
  /** Gives a test for an import that is not in the graph: whether adding it could be refused. */
  wouldRefuse: (graph: WholeGraph) => (anImport: Import) => boolean
  /** Whether chains start at the file. */
  startsAt?: (file: Module, facts: GraphFacts) => boolean
  environments?: string[]
  needsEntries?: boolean
  /** Set if it can only be judged with every file of the project in the graph. */
  needsAllFiles?: boolean
}

/** Which of `onFile`, `onImports` and `onGraph` a rule has says what its verdicts depend on, and so how long they hold. */
export interface RuleBody {
  label: string
  severity: Severity
  onFile?: (file: Module) => Verdict | undefined
  /** Returns a check for the file's imports, if the rule watches that file. */
  onImports?: (file: Module, facts: GraphFacts) => ImportCheck | undefined
  /** Whether a file that it checks counts as watched. By default each does. */
  watches?: (file: Module) => boolean
  onGraph?: GraphCheck
  /** Takes the place of the usual advice. `passes` says whether all rules would accept the import in another form. */
  advise?: (finding: Finding, passes: (form: Partial<ImportSite>) => boolean) => string | undefined
  /** What its verdicts may name as `decidedBy`, if more than its label. */
  deciders?: string[]
  /** Set if it refuses all imports between elements that are not allowed, so that a folder in no element is a hole. */
  isClosed?: boolean
  /** Set if it is of no use without descriptors. */
  needsElements?: boolean
  /** What it has to say of its options, given the project. */
  notices?: (facts: GraphFacts) => Notice[]
  /** What it names that must exist. Of the paths with one label, one is enough. */
  patterns?: PathPattern[]
  packages?: { label: string; name: string }[]
  /** What tells it from the others of its name in a baseline. */
  scope?: Record<string, unknown>
}

export interface Rule extends RuleBody {
  name: RuleName
  classifier: Classifier
  /** Its name in the tool that it came from. */
  origin?: string
}

export interface RuleContext {
  root: string
  /** All the options, of which a rule may read its `moreOptions`. */
  options: Field
  settings: Settings
  classifier: Classifier
  selectors: SelectorReader
  paths: PathReader
}

/** Makes the rules that one option states. */
export interface RuleKind {
  read: (option: Field, context: RuleContext) => RuleBody | RuleBody[]
  moreOptions?: string[]
}

/** The import whose target is forbidden. Through a virtual module, that lies beyond the blamed one. */
export const lastImportOf = ({ rule, anImport, chain, cycle }: Finding): Import | undefined => {
  const last = (cycle ? anImport : chain?.at(-1)) ?? anImport
  return last && asSeenBy(rule, last)
}

export const followsPackages = ({ classifier }: Rule): boolean => classifier.settings.dialect.followsPackages

export const asSeenBy = (rule: Rule, anImport: Import): Import =>
  followsPackages(rule) ? anImport : asResolved(anImport)
