// A report in pieces, for a bundler's list of errors and for its overlay.
import { printable } from '../shared/text.ts'
import { terminalStyle } from './terminal.ts'
import {
  factsOf,
  firstShown,
  formatNotices,
  formatRest,
  formatSummary,
  formatViolation,
  MAX_SHOWN,
  placeOf,
  titleOf,
} from './text.ts'
import { errorsOf, hasFailed, type Report, type Violation } from './types.ts'

export interface Problem {
  isError: boolean
  text: string
  /** `path:line:column`, for an editor. */
  place?: string
}

const editorPlace = ({ path, line, column }: Violation): string => `${path}:${line}:${column}`

/** One problem for each violation, and one for all the notices. Past the limit, the last one counts the rest. */
export function problemsOf(report: Report, listed: Report, isLimited: boolean): Problem[] {
  const style = { cwd: terminalStyle().cwd }
  const [rest] = isLimited ? formatRest(listed.violations.length, 'violation') : []
  return [
    { isError: report.noticesAreErrors, text: formatNotices(listed).join('\n') },
    ...(isLimited ? firstShown(listed.violations) : listed.violations).map((violation) => ({
      isError: violation.severity === 'error',
      text: formatViolation(violation, style),
      place: editorPlace(violation),
    })),
    { isError: hasFailed(report), text: rest ? `${rest}\n${formatSummary(report)}` : '' },
  ].filter(({ text }) => text)
}

/** For an overlay that holds one error. It turns the paths in `stack` into links to the editor. */
export function overlayOf(report: Report) {
  const errors = errorsOf(report)
  const notices = report.noticesAreErrors ? formatNotices(report) : []
  const entries = errors.map((error) => `${titleOf(error)} at ${placeOf(error)}\n${factsOf(error)}`)
  const [first, ...others] = errors
  return {
    message: [formatSummary(report), ...entries, ...notices].join('\n\n'),
    ...(first && { id: first.path, loc: { file: first.path, line: first.line, column: first.column } }),
    frame: errors
      .slice(0, MAX_SHOWN)
      .map((error) => `${placeOf(error)}\n${error.frame()}\n`)
      .join('\n'),
    stack: others.map((error) => printable(editorPlace(error))).join('\n'),
  }
}
