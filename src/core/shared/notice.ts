/** A warning about the check itself. */
export interface Notice {
  code:
    | 'no-files'
    | 'dead-pattern'
    | 'undefined-name'
    | 'idle-negation'
    | 'idle-rule'
    | 'unwatched'
    | 'unresolved'
    | 'unscannable'
    | 'unfollowed-name'
    | 'built-target'
    | 'stale-baseline'
    | 'missing-baseline'
    | 'unused-ignore'
    | 'skipped-rule'
    | 'left-to-cli'
    | 'left-to-build'
    | 'skipped-forms'
    | 'unsupported'
  message: string
  /** Where it applies, if to a place in the source. */
  file?: string
  line?: number
}

/** A notice as the terminal needs it. Those of one `cause` are told in one line, which `tell` words. */
export interface GroupedNotice extends Notice {
  group?: { cause: string; tell: (count: number) => string }
}

/** These tell of what is the user's to choose, or of what another run checks. */
export const countsUnderStrict = ({ code }: Notice): boolean =>
  !['skipped-forms', 'unwatched', 'left-to-cli', 'left-to-build'].includes(code)
