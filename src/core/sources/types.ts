import type { Field } from '../config/field.ts'
import type { Inputs } from '../disk/inputs.ts'
import type { GraphFacts, Import, Module } from '../graph/types.ts'
import type { Finding, Rule } from '../rules/types.ts'
import type { Notice } from '../shared/notice.ts'
import type { RuleSet } from './rule-set.ts'

/** What has become of the findings that are no violations. */
export interface Excuses {
  /** The imports and files on which a comment silenced a finding. */
  silenced: Set<Import | Module>
  /** What another tool's own baseline knows, or what that tool is about to report. */
  known: Finding[]
  notices: Notice[]
}

/** Says which rules hold for a file. */
export interface RuleSource {
  /** Learns about these files. It comes before the other questions about them. */
  prepare?: (paths: string[]) => Promise<void>
  /**
   * For rules whose verdicts depend on files that a build may not reach. It is called before each check, with the files
   * that were reached. Verdicts hold for as long as it gives the same `state`, and `paths` are what else it has read.
   */
  survey?: (reached: Module[], facts: GraphFacts) => { state: string; paths: string[] }
  /** Its rules on the whole graph. */
  graphRules?: Rule[]
  setsFor: (file: Pick<Module, 'path' | 'source'>) => RuleSet[]
  /** Whether the file's text could bring rules that its path does not. */
  needsText?: (path: string) => boolean
  /** What it does not enforce in this file, and in its config for these files. */
  noticesOnFile?: (file: Module) => Notice[]
  noticesOnConfig?: (paths: string[]) => Notice[]
  /** Returns the findings that stand once its tool has had its say. */
  review?: (findings: Finding[], excuses: Excuses, facts: GraphFacts) => Finding[]
  /** Whether some rules were not loaded, so that no comment or baseline entry can be called needless. */
  lacksRules?: () => boolean
  /** Its descriptors, for own rules that have none. */
  lends?: { options: Record<string, unknown>; root: string }
  close?: () => void
}

export interface SourceRequest {
  /** The user's own options, and the rules in them. */
  options: Record<string, unknown>
  own: RuleSet
  root: string
  /** Hears of all that is read. */
  inputs: Inputs
  wantsDescriptors: boolean
  /** Set if there are no other rules, so that having none is a fault. */
  isAlone: boolean
  /** Set if the tool itself is running, so that what it surely reports need not be said again. */
  isWithinTool: boolean
}

/** Another tool's config, which one option turns on. */
export interface SourceKind {
  /** What people call the tool. */
  tool: string
  /** Finds the config, from `start` and without running it. `root` is where its patterns start, if that is above. */
  find: (
    option: Field,
    start: string,
    givenRoot?: string,
  ) => { root?: string; open: (request: SourceRequest) => Promise<RuleSource> }
  /** The config of a project that has such rules, and does not ask for them. */
  unusedIn: (start: string) => string | undefined
  /** The paths that the project runs the tool on today, where its config does not say. */
  foldersOf?: (folder: string) => string[]
}
