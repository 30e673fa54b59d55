// Turns a judgement into what is reported, and joins those of several builds.
import { keyOf, type BaselineEntry } from '../baseline/file.ts'
import { entriesOf, newFindings, staleNotice } from '../baseline/match.ts'
import type { Report } from '../report/types.ts'
import { byPlace, identityOf, violationOf } from '../report/violation.ts'
import type { Finding } from '../rules/types.ts'
import { compareText, uniqueBy } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'
import type { Coverage } from './coverage.ts'
import type { Project } from './project.ts'
import { staleEntries } from './stale-entries.ts'
import type { Judgement } from './steps.ts'

export interface Outcome {
  result: Report
  judgement: Judgement
  /** The baseline entries for all that was found, known or not. */
  found: BaselineEntry[]
  stale: BaselineEntry[]
}

const tidy = (notices: Notice[]): Notice[] =>
  uniqueBy(notices, ({ message }) => message).sort(
    (a, b) => compareText(a.file ?? '', b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  )

/** `acceptsAll` is for a run that writes the baseline: whatever it finds is known from now on. */
export function conclude(
  judgement: Judgement,
  { run, baseline }: Project,
  coverage: Coverage,
  acceptsAll: boolean,
): Outcome {
  const { concerns = () => true } = coverage
  const isOfConcern = ({ file, chain = [] }: Finding): boolean =>
    [file, ...chain.map(({ from }) => from)].some(({ path }) => concerns(path ?? ''))
  const findings = judgement.findings.filter(isOfConcern)
  const files = coverage.concerns ? judgement.files.filter(({ file }) => concerns(file.path!)) : judgement.files

  const found = judgement.findings.flatMap(entriesOf)
  const stale = staleEntries(baseline?.values() ?? [], found, judgement, coverage, run.root)
  const fresh = acceptsAll ? [] : newFindings(findings, baseline ?? new Map())
  const violations = fresh.map((finding) =>
    violationOf(finding, run.severity === 'warn' ? 'warn' : finding.rule.severity, coverage.environment),
  )

  const notices = [...(coverage.notices ?? []), ...judgement.notices].filter(
    ({ file }) => !file || concerns(`${run.root}/${file}`),
  )
  if (!acceptsAll) notices.push(...stale.map(staleNotice))
  if (!acceptsAll && !baseline && run.baseline?.isNamed) {
    notices.push({
      code: 'missing-baseline',
      message: `There is no baseline at ${run.baseline.path}. \`boundaries baseline\` writes it.`,
    })
  }
  // A framework may run a named build that holds none of the project's code, as Next.js does for the edge runtime.
  const isIdleBuild = coverage.environment !== undefined && !judgement.modules.some(({ type }) => type === 'file')
  if (files.length === 0 && coverage.by !== 'dev' && !isIdleBuild) {
    notices.push({ code: 'no-files', message: 'No file was checked. Look at "root", "include" and "ignore".' })
  }

  const result: Report = {
    root: run.root,
    checked: { files: files.length, imports: files.reduce((sum, { imports }) => sum + imports, 0) },
    suppressed: { baseline: findings.length - fresh.length, comments: judgement.silenced.size },
    violations: uniqueBy(violations, identityOf).sort(byPlace),
    notices: tidy(notices),
    noticesAreErrors: run.strict && run.severity === 'error',
  }
  return { result, judgement, found, stale }
}

/** What is needed of a build to join it with others. It does not keep the graph alive. */
export interface Tally {
  result: Report
  importsByFile: [path: string, count: number][]
  silenced: string[]
  /** The baseline's key for each finding, known or not. */
  found: string[]
}

export const tallyOf = ({ result, judgement }: Outcome): Tally => ({
  result,
  importsByFile: judgement.files.map(({ file, imports }) => [file.path!, imports]),
  silenced: [...judgement.silenced].map((place) =>
    'from' in place ? `${place.from.name}:${place.site.offset}` : place.name,
  ),
  found: judgement.findings.map((finding) => keyOf(entriesOf(finding)[0]!)),
})

export const joinResults = (results: Report[]): Report => ({
  ...results.at(-1)!,
  violations: uniqueBy(
    results.flatMap(({ violations }) => violations),
    identityOf,
  ).sort(byPlace),
  notices: tidy(results.flatMap(({ notices }) => notices)),
})

/** One result for several builds. What two of them share is counted once. */
export function joinTallies(tallies: Tally[]): Report {
  const results = tallies.map(({ result }) => result)
  if (results.length === 1) return results[0]!
  const joined = joinResults(results)
  const importsByFile = new Map(tallies.flatMap((tally) => tally.importsByFile))
  const reported = new Set(joined.violations.map(keyOf))
  const known = new Set(tallies.flatMap(({ found }) => found).filter((key) => !reported.has(key)))
  return {
    ...joined,
    checked: { files: importsByFile.size, imports: [...importsByFile.values()].reduce((sum, count) => sum + count, 0) },
    suppressed: {
      baseline: results.some(({ suppressed }) => suppressed.baseline > 0) ? known.size : 0,
      comments: new Set(tallies.flatMap(({ silenced }) => silenced)).size,
    },
  }
}
