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
  /** Where a `boundaries-ignore` comment would silence it, and that comment. */
  silencer?: { offset: number; text: string }
}
