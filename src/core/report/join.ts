import { compareText, uniqueBy } from '../shared/collections.ts'
import type { Report } from './types.ts'
import { byPlace, identityOf } from './violation.ts'

/** Sorts the violations and notices, and lists each once. */
export const inOrder = (report: Report): Report => ({
  ...report,
  violations: uniqueBy(report.violations, identityOf).sort(byPlace),
  notices: uniqueBy(report.notices, ({ message }) => message).sort(
    (a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  ),
})

export const joinReports = (reports: Report[]): Report =>
  inOrder({
    ...reports.at(-1)!,
    noticesAreErrors: reports.some(({ noticesAreErrors }) => noticesAreErrors),
    violations: reports.flatMap(({ violations }) => violations),
    notices: reports.flatMap(({ notices }) => notices),
  })

/** A report with what is behind its counts. It does not keep the graph alive. */
export interface Tally {
  report: Report
  importsByFile: [path: string, count: number][]
  coverage: [path: string, isWatched: boolean][]
  silenced: string[]
  known: string[]
}

export const countWatched = (coverage: Map<string, boolean>): Report['coverage'] => ({
  files: coverage.size,
  watched: [...coverage.values()].filter(Boolean).length,
})

/** One report for several builds. What two of them share is counted once. */
export function joinTallies(tallies: Tally[]): Report {
  if (tallies.length === 1) return tallies[0]!.report
  const importsByFile = new Map(tallies.flatMap((tally) => tally.importsByFile))
  const met = tallies.flatMap((tally) => tally.coverage)
  const countOf = (key: 'silenced' | 'known'): number => new Set(tallies.flatMap((tally) => tally[key])).size
  return {
    ...joinReports(tallies.map(({ report }) => report)),
    checked: { files: importsByFile.size, imports: [...importsByFile.values()].reduce((sum, count) => sum + count, 0) },
    coverage: countWatched(new Map([...met, ...met.filter(([, isWatched]) => isWatched)])),
    suppressed: { baseline: countOf('known'), comments: countOf('silenced') },
  }
}
