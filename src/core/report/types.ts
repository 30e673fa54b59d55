import type { ImportKind, Severity } from '../config/options.ts'
import type { RuleName } from '../config/read-options.ts'

/** A warning about the check itself. */
export interface Notice {
  code:
    | 'no-files'
    | 'dead-pattern'
    | 'undefined-name'
    | 'idle-negation'
    | 'idle-rule'
    | 'unresolved'
    | 'unscannable'
    | 'stale-baseline'
    | 'missing-baseline'
    | 'unused-ignore'
    | 'skipped-rule'
    | 'unsupported'
  message: string
  /** Where it applies, if to a place in the source. */
  file?: string
  line?: number
}

export interface Violation {
  rule: RuleName
  severity: Severity
  /** From the root, with `/`. */
  file: string
  /** Of the specifier's opening quote, counted from 1. */
  line: number
  column: number
  /** These three are null when the file itself is at fault. */
  specifier: string | null
  /** A project file's path, a package's name or `node:name`. */
  target: string | null
  kind: ImportKind | null
  message: string
  /** The path of the option that decided: `dependencies.rules[2]`. */
  decidedBy: string
  /** Graph rules and `Pure` only. */
  chain?: string[]
  /** The environment or compiler that broke a `reach` rule, if the rule depends on the build. */
  environment?: string
}

/** The JSON report. */
export interface Report {
  version: 1
  checked: { files: number; imports: number }
  /** The violations that are not listed. */
  suppressed: { baseline: number; comments: number }
  violations: Violation[]
  notices: Notice[]
}

/** One import of a chain. */
export interface Step {
  file: string
  line: number
  column: number
  specifier: string
}

/** A violation with what is needed to show it to a person. */
export interface Diagnosis extends Violation {
  /** Absolute. */
  path: string
  eslintId?: string
  isInjected: boolean
  frame: () => string
  steps: Step[]
}

export interface Result extends Omit<Report, 'version' | 'violations'> {
  root: string
  violations: Diagnosis[]
  /** Whether notices fail the build, as they do under `strict`. */
  noticesAreErrors: boolean
}

export const errorsOf = ({ violations }: Result): Diagnosis[] =>
  violations.filter(({ severity }) => severity === 'error')

export const hasFailed = (result: Result): boolean =>
  errorsOf(result).length > 0 || (result.noticesAreErrors && result.notices.length > 0)
