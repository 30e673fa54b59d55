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
    | 'built-target'
    | 'stale-baseline'
    | 'missing-baseline'
    | 'unused-ignore'
    | 'skipped-rule'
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

/** What an old ESLint plugin skips, and which folders have no rules, are the user's to choose. */
export const countsUnderStrict = ({ code }: Notice): boolean => code !== 'skipped-forms' && code !== 'unwatched'
