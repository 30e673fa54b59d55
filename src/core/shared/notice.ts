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
    | 'built-target'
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
