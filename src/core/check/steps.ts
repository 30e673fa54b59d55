// One check, from a graph to a report.
import type { BaselineEntry } from '../baseline/file.ts'
import { newFindings } from '../baseline/match.ts'
import { staleEntries } from '../baseline/stale.ts'
import type { Graph } from '../graph/graph.ts'
import type { Import, Module } from '../graph/types.ts'
import { inOrder } from '../report/join.ts'
import type { Report } from '../report/types.ts'
import { violationOf } from '../report/violation.ts'
import type { Finding } from '../rules/types.ts'
import { countsUnderStrict, type Notice } from '../shared/notice.ts'
import { Adviser } from './advice.ts'
import { Comments } from './comments.ts'
import type { Extent } from './extent.ts'
import { suppressedAmong, withoutRepeats, withoutSkippedForms } from './eslint-findings.ts'
import { applyFileRules, type CheckedFile } from './file-rules.ts'
import { applyGraphRules, type IsUndecided } from './graph-rules.ts'
import { gatherNotices } from './notices.ts'
import type { Project } from './project.ts'
import { References } from './references.ts'

export interface Check {
  project: Project
  graph: Graph
  /** The project files and virtual modules that were reached. */
  modules: Module[]
  files: CheckedFile[]
  /** What no comment silenced, whether or not the baseline knows it. */
  findings: Finding[]
  silenced: Set<Import | Module>
  /** What another tool's own baseline knows. */
  suppressed: Set<Finding>
  stale: BaselineEntry[]
  isUndecided: IsUndecided
  report: Report
}

export async function runSteps(project: Project, graph: Graph, extent: Extent): Promise<Check> {
  const { modules, references } = await walk(project, graph, extent)
  const files = await applyFileRules(project, graph, modules, extent)
  const comments = new Comments(project, files)
  const { found, skipped, isUndecided, wouldRefuse } = applyGraphRules(
    project,
    graph,
    modules,
    comments,
    references,
    extent,
  )
  const unsilenced = comments.applyTo(references.applyTo([...found, ...files.flatMap((file) => file.findings)]))
  const { enforced, notices: onForms } = withoutSkippedForms(unsilenced)
  const suppressed = suppressedAmong(enforced, project.eslint)
  const findings = withoutRepeats(enforced.filter((finding) => !suppressed.has(finding)))

  // A shortcut can put a finding on the wrong import of a file, so the bundler has the last word there.
  const atFault = [...enforced.map(({ file }) => file), ...comments.silencedFiles()]
  if (await graph.confirm(atFault)) return runSteps(project, graph, extent)

  const stale = staleEntries(project.baseline, [...findings, ...suppressed], modules, {
    ...extent,
    root: project.run.root,
    isUndecided,
  })
  const check = {
    project,
    graph,
    modules,
    files,
    findings,
    silenced: comments.silenced,
    suppressed,
    stale,
    isUndecided,
  }
  const notices = gatherNotices(check, extent, references, [
    ...skipped,
    ...onForms,
    ...(project.lacksRules ? [] : comments.unused(extent, isUndecided)),
  ])
  return { ...check, report: reportOn(check, extent, notices, new Adviser(project, graph, modules, wouldRefuse)) }
}

async function walk(
  { own }: Project,
  graph: Graph,
  { roots, concerns, pace }: Extent,
): Promise<{ modules: Module[]; references: References }> {
  // What the files of concern import is of no interest, unless a rule follows chains.
  const follows = !concerns || own.rules.some(({ whole }) => whole)
  const imported = await graph.walk(roots, { follows, pace })
  const referenced = follows ? await graph.walkReferences(imported) : []
  const modules = [...imported, ...referenced]
  graph.packages.settle(modules)
  return {
    modules,
    references: new References(own.config.settings.references, referenced),
  }
}

function reportOn(check: Omit<Check, 'report'>, extent: Extent, notices: Notice[], adviser: Adviser): Report {
  const { run, baseline } = check.project
  const { concerns = () => true, writesBaseline, environment } = extent
  const files = check.files.filter(({ file }) => concerns(file.path!))
  const findings = check.findings.filter(({ file, chain = [] }) =>
    [file, ...chain.map(({ from }) => from)].some(({ path }) => concerns(path ?? '')),
  )
  const fresh = writesBaseline ? [] : newFindings(findings, baseline)
  return inOrder({
    root: run.root,
    checked: { files: files.length, imports: files.reduce((sum, { imports }) => sum + imports, 0) },
    suppressed: {
      baseline:
        findings.length - fresh.length + [...check.suppressed].filter(({ file }) => concerns(file.path!)).length,
      comments: check.silenced.size,
    },
    violations: fresh.map((each) =>
      violationOf(each, run.severity === 'warn' ? 'warn' : each.rule.severity, each.environment ?? environment, () =>
        adviser.fixFor(each),
      ),
    ),
    notices,
    noticesAreErrors: run.strict && run.severity === 'error' && notices.some(countsUnderStrict),
  })
}
