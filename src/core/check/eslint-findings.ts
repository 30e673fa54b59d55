// What becomes of the findings of rules that came from ESLint.
import { EslintRules } from '../eslint-config/eslint-rules.ts'
import { positionOf } from '../graph/sources.ts'
import type { Finding } from '../rules/types.ts'
import { compareText, groupBy } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'
import { counted } from '../shared/text.ts'

/** Of two findings that an own rule and an ESLint rule of one name make on one import, the stricter stays. */
export function withoutRepeats(findings: Finding[]): Finding[] {
  if (!findings.some(({ rule }) => rule.eslintId)) return findings
  const byPlace = groupBy(findings, ({ edge, file }) => edge ?? file)
  const rank = ({ rule }: Finding): number => (rule.severity === 'error' ? 2 : 0) + (rule.eslintId ? 0 : 1)
  const repeats = (a: Finding, b: Finding): boolean =>
    a.rule.name === b.rule.name && !a.rule.eslintId !== !b.rule.eslintId
  return findings.filter(
    (each) => !byPlace.get(each.edge ?? each.file)!.some((other) => repeats(each, other) && rank(other) > rank(each)),
  )
}

/** Sets aside what an old plugin's default forms let through, and counts it in one notice. */
export function withoutSkippedForms(all: Finding[]): { enforced: Finding[]; notices: Notice[] } {
  const isSkipped = ({ rule, edge }: Finding): boolean =>
    Boolean(edge && rule.enforcedForms && !rule.enforcedForms.includes(edge.site.nodeKind))
  const enforced = all.filter((finding) => !isSkipped(finding))
  const refused = new Set(enforced.map(({ edge }) => edge))
  const skipped = [...new Set(all.filter(isSkipped).map(({ edge }) => edge!))].filter((edge) => !refused.has(edge))
  const [first] = skipped.sort((a, b) => compareText(a.from.name, b.from.name) || a.site.offset - b.site.offset)
  if (!first) return { enforced, notices: [] }
  const message =
    `This version of eslint-plugin-boundaries checks only import statements, which lets ${counted(skipped.length, 'forbidden import')} ` +
    `through, such as "${first.site.specifier}" at ${first.from.name}:${positionOf(first).line}. ` +
    "To refuse them, set dependencyNodes: ['import', 'export', 'require', 'dynamic-import']."
  return { enforced, notices: [{ code: 'skipped-forms', message }] }
}

/** As in ESLint, one error more than a file's count brings all of that rule's back. */
export function suppressedAmong(findings: Finding[], eslint: EslintRules | undefined): Set<Finding> {
  const errors = findings.filter(({ rule }) => rule.eslintId && (rule.severity === 'error' || rule.onlyWarns))
  const groups = [...groupBy(errors, ({ file, rule }) => `${file.path}\0${rule.eslintId}`).values()]
  const isCovered = (group: Finding[]): boolean => {
    const { file, rule } = group[0]!
    const count = group.reduce((sum, { eslintOffsets }) => sum + (eslintOffsets?.length ?? 1), 0)
    return count <= eslint!.suppressionsOf(eslint!.rulesFor(file.path!)!.setup)(file.path!, rule.eslintId!)
  }
  return new Set(groups.filter(isCovered).flat())
}
