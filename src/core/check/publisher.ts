import { type BaselineEntry, keyOf, readBaseline, writeBaseline } from '../baseline/file.ts'
import { entriesOf, keysOf } from '../baseline/match.ts'
import { decidedAmong } from '../baseline/stale.ts'
import { writeWhole } from '../disk/files.ts'
import type { App, Extent } from '../project/extent.ts'
import type { RunConfig } from '../project/run-options.ts'
import { FORMATS, repositoryOf } from '../report/formats.ts'
import { formatGithub } from '../report/github.ts'
import { joinTallies, type Tally } from '../report/join.ts'
import { enter, leaveEntryIn, type LedgerEntry, ledgerOf, takeEntriesFrom } from '../report/ledger.ts'
import type { Report } from '../report/types.ts'
import { BoundariesError } from '../shared/errors.ts'
import { tallyOf } from './outcome.ts'
import type { Check } from './steps.ts'

/** No file has the advice, which would keep the whole graph alive for as long as the process. */
const forFiles = (tally: Tally): Tally => ({
  ...tally,
  report: { ...tally.report, violations: tally.report.violations.map((each) => ({ ...each, fix: String })) },
})

/** What the checks of one plugin instance and one root leave behind: report files, annotations and the baseline. */
export class Publisher {
  private readonly instance = Symbol()
  private readonly entries = new Map<string, LedgerEntry>()
  private readonly forBaseline = new Map<string, { found: BaselineEntry[]; dropped: string[] }>()
  private readonly annotations = new Set<string>()
  private files: RunConfig['report'] = {}

  constructor(
    private readonly root: string,
    private readonly app?: App,
  ) {}

  /** Returns the part of the report that is yet to be printed. */
  publish(
    key: string,
    check: Check,
    { by, environment, environments, entries = [], writesBaseline, seesAllFiles, isForBuild }: Extent,
  ): Report {
    const files = (this.files = check.project.run.report)
    const slot = environment && JSON.stringify([by, environment, by === 'dev' || [...entries].sort()])
    const tally = files.json || files.sarif ? forFiles(tallyOf(check)) : undefined
    // An app's environments share a terminal, so none repeats another. Other builds each tell all that they find.
    const isOfApp = this.app || (by === 'build' && environments)
    const entry = { instance: isOfApp ? key : this.instance, key, by, slot, reportFiles: JSON.stringify(files) }
    const own = this.entries.set(key, { ...entry, tally, printed: new Set() }).get(key)!
    if (this.app?.ledgerFolder) takeEntriesFrom(this.app.ledgerFolder, this.root)
    const news = enter(own, check.report)
    if (this.app?.ledgerFolder) leaveEntryIn(this.app.ledgerFolder, own)
    if (writesBaseline) this.updateBaseline(key, check, seesAllFiles)
    this.writeReports()
    if (isForBuild && process.env.GITHUB_ACTIONS === 'true') this.annotate(news)
    return news
  }

  writeReports(): void {
    if (this.app?.ledgerFolder) takeEntriesFrom(this.app.ledgerFolder, this.root)
    const own = [...this.entries.values()]
    const joined = [...ledgerOf(this.root)].filter((other) =>
      own.some(({ slot, by, reportFiles }) => slot && by === other.by && reportFiles === other.reportFiles),
    )
    const tallies = [...new Set([...joined, ...own])].flatMap(({ tally }) => tally ?? [])
    for (const format of ['json', 'sarif'] as const)
      if (this.files[format]) writeWhole(this.files[format], `${FORMATS[format](joinTallies(tallies))}\n`)
  }

  release(keyStart: string): void {
    for (const [key, entry] of this.entries) if (key.startsWith(keyStart)) ledgerOf(this.root).delete(entry)
  }

  private updateBaseline(key: string, check: Check, seesAllFiles = false): void {
    const { run, skipsBaseline } = check.project
    if (!run.baseline) throw new BoundariesError('The baseline cannot be written, as the option "baseline" is false.')
    const dropped = [
      ...check.stale.map(keyOf),
      ...(seesAllFiles ? decidedAmong(check.findings, check).flatMap(keysOf).flat() : []),
    ]
    const builds = [...this.forBaseline.set(key, { found: check.findings.flatMap(entriesOf), dropped }).values()]
    const gone = new Set(builds.flatMap((build) => build.dropped))
    // Another build may have written the file since this one read it.
    const saved = skipsBaseline ? [] : (readBaseline(run.baseline.path) ?? [])
    writeBaseline(run.baseline.path, [
      ...builds.flatMap(({ found }) => found),
      ...saved.filter((entry) => !gone.has(keyOf(entry))),
    ])
  }

  private annotate(report: Report): void {
    for (const line of formatGithub(report, repositoryOf(report.root)).split('\n')) {
      // A bundler's progress line may have left the cursor in mid-line, where a command is not seen.
      // Standard output may be the bundler's result, as under `webpack --json`.
      if (line && !this.annotations.has(line)) process.stderr.write(`\n${line}\n`)
      this.annotations.add(line)
    }
  }
}
