import type { Module } from '../../graph/types.ts'
import type { Finding, Rule } from '../../rules/types.ts'
import { groupsOf, memoize } from '../../shared/collections.ts'
import type { Excuses } from '../types.ts'
import type { EslintConfigs } from './configs.ts'
import { readDirectives } from './directives.ts'
import type { FileConfig } from './types.ts'

// What ESLint lets pass of any rule's findings. `isOwn` says which rules came from its config.

/** As in ESLint, one error more than a file's count brings all of that rule's back. */
export function withoutSuppressed(
  findings: Finding[],
  eslint: EslintConfigs,
  isOwn: (rule: Rule) => boolean,
  { known }: Excuses,
): Finding[] {
  const errors = findings.filter(({ rule, severity }) => severity === 'error' && isOwn(rule))
  const groups = groupsOf(errors, ({ file, rule }) => `${file.path}\0${rule.origin}`)
  const isCovered = (group: Finding[]): boolean => {
    const { file, rule } = group[0]!
    const count = group.reduce((sum, { offsets }) => sum + (offsets?.length ?? 1), 0)
    return count <= eslint.suppressionsOf(eslint.rulesFor(file.path!)!.setup)(file.path!, rule.origin!)
  }
  const covered = new Set(groups.filter(isCovered).flat())
  for (const finding of covered) known.push(finding)
  return findings.filter((finding) => !covered.has(finding))
}

/** ESLint reports a fault of the whole file at its first statement, below the comments that may disable it. */
const firstCodeOffset = ({ source }: Module): number =>
  /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(source?.text ?? '')![0].length

export function withoutDisabled(
  findings: Finding[],
  eslint: EslintConfigs,
  isOwn: (rule: Rule) => boolean,
  { silenced }: Excuses,
): Finding[] {
  const configOf = (file: Module): FileConfig => eslint.rulesFor(file.path!)!.config
  const directivesOf = memoize((file: Module) => readDirectives(file, configOf(file).readsMarkupComments))
  return findings.flatMap((finding) => {
    const { file, anImport, rule } = finding
    if (!isOwn(rule) || !configOf(file).allowsComments) return finding
    const offsets = finding.offsets ?? [anImport?.site.offset ?? firstCodeOffset(file)]
    const levels = offsets.map((offset) => directivesOf(file)(rule.origin!, offset) ?? finding.severity)
    const severity = levels.find((level) => level !== 'off')
    if (!severity) silenced.add(anImport ?? file)
    return severity ? { ...finding, severity } : []
  })
}
