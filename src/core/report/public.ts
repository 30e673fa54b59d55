// What users' programs read. Fields may be added, but none may change.
import type { RuleName, Severity } from '../config/options.ts'
import type { ImportKind } from '../scan/kinds.ts'
import type { Notice } from '../shared/notice.ts'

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
  /** The built file that the import resolved to, if `target` is its source. */
  built?: string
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
  /** The source files that the run met, and those of them that have a rule on their imports. */
  coverage: { files: number; watched: number }
  /** The violations that are not listed. */
  suppressed: { baseline: number; comments: number }
  violations: Violation[]
  notices: Notice[]
}
