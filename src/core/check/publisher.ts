import { keyOf, readBaseline, writeBaseline } from '../baseline/file.ts'
import { entriesOf, keysOf } from '../baseline/match.ts'
import type { RunConfig } from '../config/model.ts'
import { writeWhole } from '../disk/files.ts'
import { FORMATS, repositoryOf } from '../report/formats.ts'
import { formatGithub } from '../report/github.ts'
import { joinTallies } from '../report/join.ts'
import type { Report } from '../report/types.ts'
import { BoundariesError } from '../shared/errors.ts'
import type { Coverage } from './coverage.ts'
import { enter, ledgerOf, type LedgerEntry } from './ledger.ts'
import { tallyOf } from './outcome.ts'
import type { Check } from './steps.ts'

/** What the checks of one plugin instance and one root leave behind: report files, annotations and the baseline. */
export class Publisher {
  private readonly instance = Symbol()
  private readonly entries = new Map<string, LedgerEntry>()
  private readonly forBaseline = new Map<string, Pick<Check, 'findings' | 'stale'>>()
  private readonly annotations = new Set<string>()
  private files: RunConfig['report'] = {}

  constructor(private readonly root: string) {}

  /** Returns the part of the report that is yet to be printed. */
  publish(key: string, check: Check, { by, environment, entries = [], writesBaseline }: Coverage): Report {
    const files = (this.files = check.project.run.report)
    const slot = environment && JSON.stringify([by, environment, by === 'dev' || [...entries].sort()])
    const tally = files.json || files.sarif ? tallyOf(check) : undefined
    const entry = { instance: this.instance, key, by, slot, reportFiles: JSON.stringify(files), tally }
    const news = enter(this.entries.set(key, { ...entry, printed: new Set() }).get(key)!, check.report)
    if (writesBaseline) this.updateBaseline(key, check)
    this.writeReports()
    if (by === 'build' && process.env.GITHUB_ACTIONS === 'true') this.annotate(news)
    return news
  }

  writeReports(): void {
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

  private updateBaseline(key: string, { project: { run, skipsBaseline }, findings, stale }: Check): void {
    if (!run.baseline) throw new BoundariesError('The baseline cannot be written, as the option "baseline" is false.')
    const checks = [...this.forBaseline.set(key, { findings, stale }).values()]
    const mended = new Set(checks.flatMap((each) => each.stale.map(keyOf)))
    // Another build may have written the file since this one read it.
    const saved = skipsBaseline ? [] : (readBaseline(run.baseline.path) ?? [])
    const found = checks.flatMap((each) => each.findings.flatMap(entriesOf))
    // An entry that names a built file gives way to the one that names its source.
    const restated = new Set(checks.flatMap((each) => each.findings.flatMap(keysOf).flat()))
    writeBaseline(run.baseline.path, [
      ...found,
      ...saved.filter((entry) => ![mended, restated].some((keys) => keys.has(keyOf(entry)))),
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
