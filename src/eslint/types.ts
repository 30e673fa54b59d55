export interface LintRequest {
  path: string
  text: string
  /** The linter's working folder. */
  cwd: string
  linter: 'eslint' | 'oxlint'
  /** Set if the text is only one script block of a component, which is all that oxlint gives. */
  isBlock: boolean
}

export interface Mark {
  kind: 'violation' | 'notice' | 'fault'
  isError: boolean
  message: string
  /** Offsets in the text. */
  range: [start: number, end: number]
  /** The edits on offer: one that mends it, and a `boundaries-ignore` comment. */
  suggestions?: { message: string; range: [start: number, end: number]; text: string }[]
}
