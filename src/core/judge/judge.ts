// The one loop over the rules on files and imports. The check, `explain` and advice all ask it.
import { isBuilt, withoutTwins } from '../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../graph/types.ts'
import { setsFor, type Project } from '../project/project.ts'
import { asSeenBy, followsPackages, type Finding, type Refusal, type Rule, type Verdict } from '../rules/types.ts'
import { isReference } from '../scan/types.ts'

export type Listener = (rule: Rule, verdict: Verdict, anImport?: Import) => void

export const isCheckedImport = ({ origin }: Import): boolean => origin === 'written' || origin === 'injected'

export const findingOf = (rule: Rule, refusal: Refusal): Finding => ({ ...refusal, rule, severity: rule.severity })

export class Judge {
  constructor(
    readonly project: Project,
    readonly facts: GraphFacts,
  ) {}

  /** Must come before any question about these files. */
  async prepare(paths: string[]): Promise<void> {
    for (const source of this.project.sources) await source.prepare?.(paths)
  }

  rulesFor(file: Module): Rule[] {
    if (this.project.own.classifier.isIgnored(file.path!)) return []
    const rules: Rule[] = []
    for (const set of setsFor(this.project, file)) for (const rule of set.rules) rules.push(rule)
    // A built file's source is checked in its place.
    return isBuilt(file) ? rules.filter((rule) => !followsPackages(rule)) : rules
  }

  /** Tells each verdict on the file and on these imports of it. Returns the rules that watch the file. */
  hear(file: Module, imports: Import[], listener: Listener, rules = this.rulesFor(file)): Rule[] {
    const watching: Rule[] = []
    for (const rule of rules) {
      const onFile = rule.onFile?.(file)
      if (onFile) listener(rule, onFile)
      const check = rule.onImports?.(followsPackages(rule) ? file : withoutTwins(file), this.facts)
      if (onFile ?? check) watching.push(rule)
      if (!check) continue
      const skipsReferences = rule.classifier.settings.references === 'off'
      for (const anImport of imports) {
        const verdict = skipsReferences && isReference(anImport.site) ? undefined : check(asSeenBy(rule, anImport))
        if (verdict) listener(rule, verdict, anImport)
      }
    }
    return watching
  }

  verdictOn(file: Module, imports: Import[], rules?: Rule[]): { findings: Finding[]; isWatched: boolean } {
    const findings: Finding[] = []
    const note: Listener = (rule, verdict, anImport) => {
      if (verdict.refusal !== undefined)
        findings.push(findingOf(rule, { ...verdict, refusal: verdict.refusal, file, anImport }))
    }
    const heard = this.hear(file, imports, note, rules)
    return { findings, isWatched: heard.some(({ onImports, watches }) => onImports && (watches?.(file) ?? true)) }
  }

  /** The rules that have a say on the file, or whose chains start there. */
  watchersOf(file: Module): Rule[] {
    const rules = this.rulesFor(file)
    const watching = this.hear(file, [], () => {}, rules)
    return rules.filter((rule) => watching.includes(rule) || rule.onGraph?.startsAt?.(file, this.facts))
  }
}
