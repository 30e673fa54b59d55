// A report in pieces, for a bundler's list of errors and for its overlay.
import { uniqueBy } from '../shared/collections.ts'
import { printable } from '../shared/text.ts'
import { terminalStyle } from './terminal.ts'
import {
  factsOf,
  firstAndRest,
  fixRow,
  formatNotices,
  formatRest,
  formatSummary,
  formatViolation,
  MAX_SHOWN,
  placeOf,
  titleOf,
} from './text.ts'
import { errorsOf, type Report, type Violation } from './types.ts'

export interface Problem {
  isError: boolean
  text: string
  /** `path:line:column`, for an editor. */
  place?: string
}

const editorPlace = ({ path, line, column }: Violation): string => `${path}:${line}:${column}`

/** One problem for each violation, and one for all the notices. Past the first few, the last one lists the rest. */
export function problemsOf(report: Report, listed: Report, isLimited: boolean): Problem[] {
  const style = { cwd: terminalStyle().cwd }
  const [first, rest] = isLimited ? firstAndRest(listed.violations) : [listed.violations, []]
  return [
    { isError: report.noticesAreErrors, text: formatNotices(listed).join('\n') },
    ...first.map((violation) => ({
      isError: violation.severity === 'error',
      text: formatViolation(violation, style),
      place: editorPlace(violation),
    })),
    { isError: rest.some(({ severity }) => severity === 'error'), text: formatRest(rest, style) },
  ].filter(({ text }) => text)
}

/** For an overlay that holds one error. It turns the paths in `stack` into links to the editor. */
export function overlayOf(report: Report) {
  const errors = errorsOf(report)
  const notices = report.noticesAreErrors ? formatNotices(report) : []
  const entries = errors.map((error, index) =>
    [`${titleOf(error)} at ${placeOf(error)}`, factsOf(error), index < MAX_SHOWN && fixRow(error)]
      .filter(Boolean)
      .join('\n'),
  )
  const places = uniqueBy(errors, editorPlace)
  const [first, ...others] = places
  return {
    message: [formatSummary(report), ...entries, ...notices].join('\n\n'),
    ...(first && { id: first.path, loc: { file: first.path, line: first.line, column: first.column } }),
    frame: places
      .slice(0, MAX_SHOWN)
      .map((error) => `${placeOf(error)}\n${error.frame()}\n`)
      .join('\n'),
    stack: others.map((error) => printable(editorPlace(error))).join('\n'),
  }
}
