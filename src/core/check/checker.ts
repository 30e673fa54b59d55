import { keyOf, readBaseline, writeBaseline } from '../baseline/file.ts'
import type { RunConfig } from '../config/model.ts'
import { absolutePath, repositoryAbove, writeWhole } from '../disk/files.ts'
import { Graph } from '../graph/graph.ts'
import { SourceCache } from '../graph/sources.ts'
import type { Resolver } from '../graph/types.ts'
import { formatGithub } from '../report/github.ts'
import { formatJson } from '../report/json.ts'
import { formatSarif } from '../report/sarif.ts'
import type { Report } from '../report/types.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import { contains } from '../shared/paths.ts'
import type { Coverage } from './coverage.ts'
import { Ledger } from './ledger.ts'
import { conclude, joinTallies, tallyOf, type Outcome } from './outcome.ts'
import { ProjectCache } from './project-cache.ts'
import type { Project } from './project.ts'
import { Judge } from './steps.ts'

export interface CheckRequest extends Coverage {
  /** Tells this build from the others of the same plugin instance. A rebuild has the same key. */
  key: string
  /** Set when the bundler gave up, so that its graph may lack parts. */
  hasFailed?: boolean
  writesBaseline?: boolean
}

/** The folder that code hosts give paths from. */
export function repositoryOf(root: string): string {
  const workspace = process.env.GITHUB_WORKSPACE && absolutePath(process.env.GITHUB_WORKSPACE)
  if (workspace && contains(workspace, root)) return workspace
  return repositoryAbove(root) ?? root
}

function isBaselineUpdateAsked(): boolean {
  const wish = process.env.BOUNDARIES_BASELINE
  if (wish && wish !== 'update') throw new BoundariesError(`BOUNDARIES_BASELINE must be "update", but is "${wish}".`)
  return Boolean(wish)
}

/** One plugin instance. Its builds share the compiled options, the scanned files and the report, and nothing else. */
export class Checker {
  readonly projects = memoize(
    (bundlerRoot: string) =>
      new ProjectCache({
        inline: this.inline,
        bundlerRoot: absolutePath(bundlerRoot),
        skipsBaseline: this.skipsBaseline,
      }),
  )
  private readonly sources = new SourceCache()
  private readonly outcomesByRoot = new Map<string, Map<string, Outcome>>()
  private readonly reportsByRoot = new Map<string, RunConfig['report']>()
  private readonly ledgerOf = memoize((root: string) => new Ledger(root))
  private readonly annotations = new Set<string>()

  constructor(
    readonly inline: unknown = {},
    private readonly skipsBaseline = false,
  ) {}

  /** The caller records the bundler's modules in `judge.graph`, then hands the judge to `check`. */
  createJudge(project: Project, resolver: Resolver): Judge {
    return new Judge(
      project,
      new Graph(project.run.root, { ...resolver, root: absolutePath(resolver.root) }, this.sources),
    )
  }

  /** Judges a build, and writes the reports of all builds so far. */
  async check(judge: Judge, request: CheckRequest): Promise<Outcome & { news: Report }> {
    const { project } = judge
    const { root, report } = project.run
    const writesBaseline =
      request.writesBaseline ?? (request.by === 'build' && !request.hasFailed && isBaselineUpdateAsked())
    const outcome = conclude(await judge.judge(request), project, request, writesBaseline)
    const outcomes = getOrAdd(this.outcomesByRoot, root, () => new Map<string, Outcome>()).set(request.key, outcome)

    const tally = report.json || report.sarif ? tallyOf(outcome) : undefined
    const news = this.ledgerOf(root).enter(request.key, request, project.run, outcome.result, tally)

    if (writesBaseline) this.updateBaseline(project, [...outcomes.values()])
    this.reportsByRoot.set(root, report)
    this.writeReports()
    if (request.by === 'build' && process.env.GITHUB_ACTIONS === 'true') this.annotate(news)
    return { ...outcome, news }
  }

  /** Adapters call this again after the bundle is written, since cleaning the output folder may have taken the reports. */
  writeReports(): void {
    for (const [root, { json, sarif }] of this.reportsByRoot) {
      if (!json && !sarif) continue
      const joined = joinTallies(this.ledgerOf(root).tallies())
      if (json) writeWhole(json, `${formatJson(joined)}\n`)
      if (sarif) writeWhole(sarif, `${formatSarif(joined, repositoryOf(root))}\n`)
    }
  }

  /** Says that the builds whose keys start with this have ended for good. */
  release(keyStart: string): void {
    for (const root of this.reportsByRoot.keys()) this.ledgerOf(root).release(keyStart)
  }

  private updateBaseline({ run }: Project, outcomes: Outcome[]): void {
    if (!run.baseline) throw new BoundariesError('The baseline cannot be written, as the option "baseline" is false.')
    // Another build may have written the file since this one read it.
    const saved = this.skipsBaseline ? [] : (readBaseline(run.baseline.path) ?? [])
    const stale = new Set(outcomes.flatMap((outcome) => outcome.stale.map(keyOf)))
    writeBaseline(run.baseline.path, [
      ...outcomes.flatMap(({ found }) => found),
      ...saved.filter((entry) => !stale.has(keyOf(entry))),
    ])
  }

  private annotate(result: Report): void {
    for (const line of formatGithub(result, repositoryOf(result.root)).split('\n')) {
      // A bundler's progress line may have left the cursor in mid-line, where a command is not seen.
      // Standard output may be the bundler's result, as under `webpack --json`.
      if (line && !this.annotations.has(line)) process.stderr.write(`\n${line}\n`)
      this.annotations.add(line)
    }
  }
}
