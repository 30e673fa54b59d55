// Sets findings against the baseline.
import { builtTargetOf, twinsOf } from '../graph/twins.ts'
import type { Import } from '../graph/types.ts'
import { lastImportOf, type Finding } from '../rules/types.ts'
import type { GroupedNotice } from '../shared/notice.ts'
import { spellingsOf } from '../shared/specifiers.ts'
import { keyOf, type Baseline, type BaselineEntry } from './file.ts'

function entryOf(finding: Finding, inCycle?: Import): BaselineEntry {
  const anImport = inCycle ?? finding.anImport
  const chain = finding.cycle ? [] : (finding.chain ?? [])
  const isInjected = [anImport, ...chain].some((each) => each?.origin === 'injected' || each?.origin === 'internal')
  return {
    file: (anImport?.from ?? finding.file).name,
    rule: finding.rule.name,
    target: (inCycle ?? lastImportOf(finding))?.to.name ?? null,
    ...finding.rule.scope,
    injected: isInjected || undefined,
  }
}

/** A group of cycles is listed with all of its imports, so that a new cycle inside it still fails. */
export const entriesOf = (finding: Finding): BaselineEntry[] =>
  finding.cycle?.imports.map((anImport) => entryOf(finding, anImport)) ?? [
    { ...entryOf(finding), starts: finding.starts?.names() },
  ]

/** All that an entry may call the import's target. A polyfill was listed under its package's name. */
export function targetNamesOf(anImport: Import): BaselineEntry['target'][] {
  const { to, resolved } = anImport
  const others = [builtTargetOf(anImport), resolved].flatMap((module) => module?.name ?? [])
  return [...(to.type === 'builtin' ? spellingsOf(to.name) : [to.name]), ...others]
}

/** For each of a finding's entries, the keys that excuse it, its own first. An entry may name the built file, on either side. */
export function keysOf(finding: Finding): string[][] {
  return (finding.cycle?.imports ?? [undefined]).map((inCycle) => {
    const entry = entryOf(finding, inCycle)
    const last = inCycle ?? lastImportOf(finding)
    const files = [entry.file, ...twinsOf(inCycle?.from ?? finding.file).map(({ name }) => name)]
    const targets = last ? targetNamesOf(last) : [null]
    const forms = finding.rule.scope ? [entry, { rule: entry.rule }] : [entry]
    return forms.flatMap((form) => files.flatMap((file) => targets.map((target) => keyOf({ ...form, file, target }))))
  })
}

function withNewStart(finding: Finding, entries: BaselineEntry[]): Finding[] {
  if (!finding.starts || entries.some(({ starts }) => !starts)) return []
  const excused = new Set(entries.flatMap(({ starts }) => starts!.map((name) => name.normalize())))
  const start = finding.starts.names().find((name) => !excused.has(name.normalize()))
  return start === undefined ? [] : [{ ...finding, ...finding.starts.placedOn(start) }]
}

/** The findings that the baseline does not cover. A grown group of cycles is placed on its first new import, and a chain on its first new start. */
export function newFindings(findings: Finding[], baseline: Baseline | undefined): Finding[] {
  if (!baseline?.size) return findings
  return findings.flatMap((finding) => {
    const known = keysOf(finding).map((keys) => keys.flatMap((key) => baseline.get(key) ?? []))
    const index = known.findIndex((entries) => entries.length === 0)
    if (index < 0) return withNewStart(finding, known.flat())
    return finding.cycle && index > 0
      ? { ...finding, ...finding.cycle.placedOn(finding.cycle.imports[index]!) }
      : finding
  })
}

export function staleNotice({ file, rule, target, injected }: BaselineEntry): GroupedNotice {
  // The CLI cannot see an injected import, and so never prunes its entry.
  const advice = injected ? 'Edit the baseline to drop' : 'Run `boundaries baseline --prune` to drop'
  return {
    code: 'stale-baseline',
    message: `The baseline lists ${file}${target === null ? '' : ` importing ${target}`} under ${rule}, which is no longer a violation. ${advice} it.`,
    group: {
      cause: advice,
      tell: (count) => `${count} entries of the baseline are no longer violations, such as ${file}. ${advice} them.`,
    },
  }
}
