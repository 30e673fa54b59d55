// What becomes of the findings of rules that came from ESLint.
import { positionOf } from '../../graph/sources.ts'
import { resolvedTargetOf } from '../../graph/twins.ts'
import type { Finding, Rule } from '../../rules/types.ts'
import { compareText, groupBy } from '../../shared/collections.ts'
import { isRelative, resolvePath } from '../../shared/paths.ts'
import { packageNameOf } from '../../shared/specifiers.ts'
import { counted } from '../../shared/text.ts'
import type { Excuses } from '../types.ts'
import type { EslintCompiler } from './compile.ts'
import type { EslintConfigs } from './configs.ts'
import { withoutDisabled, withoutSuppressed } from './excuses.ts'

/** Of two findings that an own rule and an ESLint rule of one name make on one import, the stricter stays. */
function withoutRepeats(findings: Finding[]): Finding[] {
  const byPlace = groupBy(findings, ({ anImport, file }) => anImport ?? file)
  const rank = ({ rule, severity }: Finding): number => (severity === 'error' ? 2 : 0) + (rule.origin ? 0 : 1)
  const repeats = (a: Finding, b: Finding): boolean => a.rule.name === b.rule.name && !a.rule.origin !== !b.rule.origin
  return findings.filter(
    (each) =>
      !byPlace.get(each.anImport ?? each.file)!.some((other) => repeats(each, other) && rank(other) > rank(each)),
  )
}

/** Sets aside what an old plugin's default forms let through, and counts it in one notice. */
function withoutSkippedForms(all: Finding[], compiler: EslintCompiler, { notices }: Excuses): Finding[] {
  const isSkipped = ({ rule, anImport }: Finding): boolean =>
    Boolean(compiler.traits.get(rule)?.hasOldForms && anImport && anImport.site.nodeKind !== 'import')
  const enforced = all.filter((finding) => !isSkipped(finding))
  const refused = new Set(enforced.map(({ anImport }) => anImport))
  const skipped = [...new Set(all.filter(isSkipped).map(({ anImport }) => anImport!))].filter(
    (anImport) => !refused.has(anImport),
  )
  const [first] = skipped.sort((a, b) => compareText(a.from.name, b.from.name) || a.site.offset - b.site.offset)
  if (!first) return enforced
  const message =
    `This version of eslint-plugin-boundaries checks only import statements, which lets ${counted(skipped.length, 'forbidden import')} ` +
    `through, such as "${first.site.specifier}" at ${first.from.name}:${positionOf(first).line}. ` +
    "To refuse them, set dependencyNodes: ['import', 'export', 'require', 'dynamic-import']."
  notices.push({ code: 'skipped-forms', message })
  return enforced
}

export function reviewAsEslint(
  findings: Finding[],
  eslint: EslintConfigs,
  compiler: EslintCompiler,
  excuses: Excuses,
): Finding[] {
  const isOwn = (rule: Rule): boolean => compiler.traits.has(rule)
  const enforced = withoutSkippedForms(withoutDisabled(findings, eslint, isOwn, excuses), compiler, excuses)
  const standing = withoutSuppressed(enforced, eslint, isOwn, excuses)
  const lowered = (finding: Finding): Finding =>
    finding.severity === 'error' && compiler.traits.get(finding.rule)?.onlyWarns
      ? {
          ...finding,
          severity: 'warn',
          refusal: `${finding.refusal} This only warns until you set \`restrictedImports: 'eslint'\`.`,
        }
      : finding
  return withoutRepeats(standing.map(lowered))
}

/** Whether ESLint's own rule surely reports it: an `import` statement, of a target that needs no alias to be found. */
export function isSeenByEslint({ rule, file, anImport }: Finding, eslint: EslintConfigs): boolean {
  if (!anImport || rule.name === 'restrictedImports') return true
  const [{ site, origin }, to] = [anImport, resolvedTargetOf(anImport)]
  if (origin !== 'written' || site.nodeKind !== 'import' || !site.bindings?.()) return false
  if (to.type !== 'file') return to.type === 'builtin' || to.name === packageNameOf(site.specifier)
  const endings = eslint.rulesFor(file.path!)!.config.resolvedEndings
  const named = resolvePath(file.folder, site.specifier)
  return (
    isRelative(site.specifier) &&
    ['', ...endings, ...endings.map((each) => `/index${each}`)].some((rest) => named + rest === to.path)
  )
}
