// What the rules would say in the project's other builds, where an import may lead elsewhere.
import { newFindings } from '../baseline/match.ts'
import type { Checked } from '../baseline/stale.ts'
import type { Graph } from '../graph/graph.ts'
import { positionOf } from '../graph/sources.ts'
import type { Import } from '../graph/types.ts'
import type { CheckedFile } from '../judge/file-rules.ts'
import { findingOf, type Judge } from '../judge/judge.ts'
import { Reviewer } from '../judge/reviewer.ts'
import type { Finding, Rule } from '../rules/types.ts'
import type { GroupedNotice } from '../shared/notice.ts'
import { counted } from '../shared/text.ts'

interface Facts {
  graph: Graph
  judge: Judge
  files: CheckedFile[]
  findings: Finding[]
}

export const refusedRivals =
  (graph: Graph, isRefused: (rival: Import) => boolean): Checked['refusedRivalsOf'] =>
  (imports, target) => {
    const candidate = target && graph.moduleNamed(target)
    const byAlias = candidate ? imports.flatMap((each) => graph.rivals.byAlias(each, candidate)) : []
    return [...imports.flatMap((each) => graph.rivals.of(each)), ...byAlias].filter(isRefused)
  }

const ADVICE = 'Run the build to be sure. If that passes, a boundaries-ignore comment ends this notice.'

function noticeOn(rival: Import, build: string, { decidedBy }: Finding): GroupedNotice {
  const [file, { line }] = [rival.from.name, positionOf(rival)]
  const example = `"${rival.site.specifier}" at ${file}:${line}`
  const message = `In ${build}, ${example} would lead to ${rival.to.name}, which ${decidedBy} refuses. ${ADVICE}`
  const tell = (count: number): string =>
    `In ${build}, ${counted(count, 'import')} would be refused, such as ${example}. ${ADVICE}`
  return { code: 'left-to-build', file, line, message, group: { cause: build, tell } }
}

/** For what passes here and another build would refuse. Without a bundler, there is no telling which files that has. */
export function noticesOnOtherBuilds(
  { graph, judge, files, findings }: Facts,
  chainRuleAgainst: (anImport: Import) => Rule | undefined,
): GroupedNotice[] {
  const rivals = graph.rivals.inOtherBuilds(files)
  if (rivals.length === 0) return []
  const { project } = judge
  const reported = new Set(newFindings(findings, project.baseline).map(({ anImport }) => anImport?.site))
  // The check's own reviewer counts what it silences.
  const reviewer = new Reviewer(project, graph, files, new Set())

  function findingsOn(rival: Import): Finding[] {
    const { from: file } = rival
    const rule = chainRuleAgainst(rival)
    return [
      ...judge.verdictOn(file, [rival]).findings.filter(({ anImport }) => anImport),
      ...(rule ? [findingOf(rule, { file, anImport: rival, decidedBy: rule.label, refusal: '' })] : []),
    ]
  }

  return rivals.flatMap(({ build, rival }) => {
    if (reported.has(rival.site)) return []
    const [finding] = newFindings(reviewer.review(findingsOn(rival)).findings, project.baseline)
    if (!finding) return []
    // One word on an import is enough, however many builds refuse it.
    reported.add(rival.site)
    return noticeOn(rival, build, finding)
  })
}
