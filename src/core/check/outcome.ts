import { keyOf } from '../baseline/file.ts'
import { entriesOf, newFindings } from '../baseline/match.ts'
import { joinReports, joinTallies, type Tally } from '../report/join.ts'
import { describeError, terminalStyle } from '../report/terminal.ts'
import { formatText, type TextStyle } from '../report/text.ts'
import { hasFailed, type Report } from '../report/types.ts'
import type { Finding } from '../rules/types.ts'
import type { Check } from './steps.ts'

/** What an adapter gets back: what to show, and what to watch. */
export interface Outcome {
  /** At `'error'` the build must fail. */
  level: 'error' | 'warn' | 'info'
  /** For a terminal. It leaves out what another build has printed. */
  text: (style?: TextStyle) => string
  /** The files that the verdict depends on, besides those that the bundler loaded. */
  watch: () => string[]
  /** These are absent if there is a `fault`, such as a bad config. `news` is the part of `report` to print. */
  report?: Report
  news?: Report
  check?: Check
  fault?: unknown
}

export const outcomeOf = (report: Report, news: Report, watch: Outcome['watch']): Outcome => ({
  level: hasFailed(report) ? 'error' : report.violations.length + report.notices.length > 0 ? 'warn' : 'info',
  text: (style = terminalStyle()) => formatText(report, style, news),
  watch,
  report,
  news,
})

export const outcomeOfFault = (fault: unknown, watch: Outcome['watch']): Outcome => ({
  level: 'error',
  text: () => describeError(fault),
  watch,
  fault,
})

export const tallyOf = ({
  project,
  report,
  files,
  silenced,
  known: knownElsewhere,
  findings,
  coverage,
}: Check): Tally => {
  const isKnown = (finding: Finding): boolean =>
    report.suppressed.baseline > 0 && newFindings([finding], project.baseline).length === 0
  const known = [...findings.filter(isKnown), ...knownElsewhere].map((finding) => keyOf(entriesOf(finding)[0]!))
  const importsByFile: Tally['importsByFile'] = files.map(({ file, imports }) => [file.path!, imports])
  const places = [...silenced].map((place) =>
    'from' in place ? `${place.from.name}:${place.site.offset}` : place.name,
  )
  return { report, importsByFile, coverage: [...coverage], silenced: places, known }
}

/** One outcome for the environments of a dev server. */
export function joinOutcomes(outcomes: Outcome[]): Outcome | undefined {
  if (outcomes.length < 2 || outcomes.some(({ check }) => !check))
    return outcomes.find(({ check }) => !check) ?? outcomes[0]
  const report = joinTallies(outcomes.map(({ check }) => tallyOf(check!)))
  return outcomeOf(report, joinReports(outcomes.map(({ news }) => news!)), () =>
    outcomes.flatMap(({ watch }) => watch()),
  )
}

export function checkOf({ check, fault }: Outcome): Check {
  if (!check) throw fault
  return check
}
