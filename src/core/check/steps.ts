// One check, from a graph to a report.
import { Adviser } from '../advice/adviser.ts'
import type { BaselineEntry } from '../baseline/file.ts'
import { newFindings } from '../baseline/match.ts'
import { type IsUndecided, unmatchedEntries } from '../baseline/stale.ts'
import type { Graph } from '../graph/graph.ts'
import type { Import, Module } from '../graph/types.ts'
import { applyFileRules, type CheckedFile } from '../judge/file-rules.ts'
import { applyGraphRules } from '../judge/graph-rules.ts'
import { Judge } from '../judge/judge.ts'
import { Reviewer } from '../judge/reviewer.ts'
import { gatherNotices } from '../notices/gather.ts'
import type { Extent } from '../project/extent.ts'
import { followsChains, type Project } from '../project/project.ts'
import { countWatched, inOrder } from '../report/join.ts'
import type { Report } from '../report/types.ts'
import { violationOf } from '../report/violation.ts'
import type { Finding } from '../rules/types.ts'
import { countsUnderStrict, type Notice } from '../shared/notice.ts'
import { type Coverage, coverageOf } from './coverage.ts'
import { noticesOnOtherBuilds, refusedRivals } from './other-builds.ts'

export interface Check {
  project: Project
  graph: Graph
  judge: Judge
  /** The project files and virtual modules that were reached. */
  modules: Module[]
  /** The other files that a source of rules has read. */
  surveyed: string[]
  files: CheckedFile[]
  /** What no comment silenced, whether or not the baseline knows it. */
  findings: Finding[]
  silenced: Set<Import | Module>
  /** What another tool's own baseline knows. */
  known: Finding[]
  reviewer: Reviewer
  stale: BaselineEntry[]
  unchecked: BaselineEntry[]
  isUndecided: IsUndecided
  coverage: Coverage
  adviser: Adviser
  report: Report
}

export async function runSteps(project: Project, graph: Graph, extent: Extent): Promise<Check> {
  const { modules, referenced } = await walk(project, graph, extent)
  const judge = new Judge(project, graph)
  const surveys = project.sources.flatMap((source) => source.survey?.(modules, graph) ?? [])
  const files = await applyFileRules(judge, modules, surveys.map(({ state }) => state).join(), extent.pace)
  const reviewer = new Reviewer(project, graph, files, new Set(referenced))
  const { comments } = reviewer
  const {
    found,
    notices: ofRules,
    watched,
    isUndecided,
    wouldRefuse,
    wouldRefuseHere,
  } = applyGraphRules(graph, modules, reviewer, extent)
  const all = [...found, ...files.flatMap((file) => file.findings)]

  // A shortcut can put a finding on the wrong import of a file, so the bundler has the last word there.
  if (await graph.confirm([...all.map(({ file }) => file), ...comments.silencedFiles()]))
    return runSteps(project, graph, extent)

  const { notices: ofSources, ...reviewed } = reviewer.review(all)
  const lacksRules = extent.lacksRules || project.sources.some((source) => source.lacksRules?.())
  const adviser = new Adviser(judge, graph, modules, wouldRefuse)
  const refusedRivalsOf = refusedRivals(graph, (rival) => isUndecided(rival) || !adviser.passes(rival, {}))
  const checked = { ...extent, root: project.run.root, isUndecided, refusedRivalsOf, lacksRules }
  const unmatched = unmatchedEntries(project.baseline, [...reviewed.findings, ...reviewed.known], modules, checked)
  const coverage = coverageOf({ project, modules, files }, watched, extent)
  const steps = { surveyed: surveys.flatMap(({ paths }) => paths), project, graph, judge, reviewer, adviser }
  const check = { ...steps, modules, files, coverage, isUndecided, ...reviewed, ...unmatched }
  const unused = lacksRules ? [] : comments.unused(checked, graph)
  const ofOthers = noticesOnOtherBuilds(check, wouldRefuseHere)
  const notices = gatherNotices(check, extent, reviewer.isQuiet, [...ofRules, ...ofSources, ...unused, ...ofOthers])
  return { ...check, report: reportOn(check, extent, notices) }
}

async function walk(project: Project, graph: Graph, { roots, concerns, pace }: Extent) {
  // What the files of concern import is of no interest, unless a rule follows chains.
  const follows = !concerns || followsChains(project)
  const imported = await graph.walk(roots, { follows, pace })
  const referenced = follows ? await graph.walkReferences(imported) : []
  const modules = [...imported, ...referenced]
  graph.packages.settle(modules)
  return { modules, referenced }
}

function reportOn(check: Omit<Check, 'report'>, extent: Extent, notices: Notice[]): Report {
  const { run, baseline } = check.project
  const { concerns = () => true, writesBaseline, environment } = extent
  const files = check.files.filter(({ file }) => concerns(file.path!))
  const findings = check.findings.filter(({ file, cycle, chain = [] }) =>
    [file, ...(cycle?.imports ?? chain).map(({ from }) => from)].some(({ path }) => concerns(path ?? '')),
  )
  const blamedWithin = (finding: Finding): Finding => {
    const inside = concerns(finding.file.path!)
      ? undefined
      : finding.cycle?.imports.find(({ from }) => concerns(from.path!))
    return inside ? { ...finding, ...finding.cycle!.placedOn(inside) } : finding
  }
  const fresh = writesBaseline ? [] : newFindings(findings, baseline).map(blamedWithin)
  return inOrder({
    root: run.root,
    checked: { files: files.length, imports: files.reduce((sum, { imports }) => sum + imports, 0) },
    coverage: countWatched(check.coverage),
    suppressed: {
      baseline: findings.length - fresh.length + check.known.filter(({ file }) => concerns(file.path!)).length,
      comments: check.silenced.size,
    },
    violations: fresh.map((each) =>
      violationOf(each, run.severity === 'warn' ? 'warn' : each.severity, each.environment ?? environment, () =>
        check.adviser.fixFor(each),
      ),
    ),
    notices,
    noticesAreErrors: run.strict && run.severity === 'error' && notices.some(countsUnderStrict),
  })
}
