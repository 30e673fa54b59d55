// Sets findings against the baseline.
import type { Import } from '../graph/types.ts'
import { targetOf, type Finding } from '../rules/types.ts'
import type { Notice } from '../shared/notice.ts'
import { keyOf, type Baseline, type BaselineEntry } from './file.ts'

function entryOf(finding: Finding, cycleEdge?: Import): BaselineEntry {
  const edge = cycleEdge ?? finding.edge
  const chain = finding.cycle ? [] : (finding.chain ?? [])
  const isInjected = [edge, ...chain].some((each) => each?.origin === 'injected' || each?.origin === 'plumbing')
  return {
    file: (edge?.from ?? finding.file).name,
    rule: finding.rule.name,
    target: cycleEdge ? cycleEdge.to.name : targetOf(finding),
    injected: isInjected || undefined,
  }
}

/** A group of cycles is listed with all of its imports, so that a new cycle inside it still fails. */
export const entriesOf = (finding: Finding): BaselineEntry[] =>
  finding.cycle?.edges.map((edge) => entryOf(finding, edge)) ?? [entryOf(finding)]

/** The findings that the baseline does not cover. A grown group of cycles is placed on its first new import. */
export function newFindings(findings: Finding[], baseline: Baseline | undefined): Finding[] {
  if (!baseline?.size) return findings
  return findings.flatMap((finding) => {
    const index = entriesOf(finding).findIndex((entry) => !baseline.has(keyOf(entry)))
    if (index < 0) return []
    return finding.cycle && index > 0 ? finding.cycle.placedOn(finding.cycle.edges[index]!) : finding
  })
}

export const staleNotice = ({ file, rule, target }: BaselineEntry): Notice => ({
  code: 'stale-baseline',
  message:
    `The baseline lists ${file}${target === null ? '' : ` importing ${target}`} under ${rule}, ` +
    'which is no longer a violation. Run `boundaries baseline` to drop it.',
})
