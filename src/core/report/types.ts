// The public violation and report, with what it takes to show them to a person.
import type { GroupedNotice } from '../shared/notice.ts'

import type * as Public from './public.ts'

/** One import of a chain. */
export interface Step {
  file: string
  line: number
  column: number
  specifier: string
}

export interface Violation extends Public.Violation {
  /** Absolute. */
  path: string
  /** Where the specifier starts and ends in the file's text. */
  range: [start: number, end: number]
  /** The rule's name in the tool that it came from. */
  origin?: string
  title: string
  isCycle: boolean
  isInjected: boolean
  isReference: boolean
  frame: () => string
  /** The way out. It is worked out only for the violations that are shown. */
  fix: () => string
  steps: Step[]
}

export interface Report extends Omit<Public.Report, 'version' | 'violations' | 'notices'> {
  root: string
  violations: Violation[]
  notices: GroupedNotice[]
  /** Whether notices fail the build, as they do under `strict`. */
  noticesAreErrors: boolean
}

export const errorsOf = ({ violations }: Report): Violation[] =>
  violations.filter(({ severity }) => severity === 'error')

export const hasFailed = (report: Report): boolean =>
  errorsOf(report).length > 0 || (report.noticesAreErrors && report.notices.length > 0)
