import type { ZoneConfig } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { compilePathPattern, compilePathPatterns } from '../patterns/path-pattern.ts'
import { memoize } from '../shared/collections.ts'
import { compileMessage } from './message.ts'
import type { Rule, Verdict } from './types.ts'

export function zoneRule(zone: ZoneConfig, classifier: Classifier): Rule {
  const { label, severity, importKind } = zone
  const dot = !classifier.settings.isCompat
  const targets = zone.targets.map((pattern) => ({ pattern, covers: compilePathPattern(pattern, dot) }))
  const sources = zone.sources.map(({ pattern, exceptions }) => ({
    pattern,
    covers: compilePathPattern(pattern, dot),
    excuses: compilePathPatterns(exceptions, dot),
  }))
  const closedSourceOf = memoize((path: string) =>
    sources.find(({ covers, excuses }) => covers(path) && !excuses(path)),
  )
  const message = compileMessage(zone.message)
  const allowance: Verdict = { decidedBy: label }

  return {
    name: 'zones',
    label,
    severity,
    watch(file) {
      const target = targets.find(({ covers }) => covers(file.path!))
      if (!target) return undefined
      return (edge) => {
        const { to, site } = edge
        const source = to.path && (!importKind || site.kind === importKind) && closedSourceOf(to.path)
        if (!source) return allowance
        const kind = importKind ? ` as a ${importKind}` : ''
        const fault = `${target.pattern.written} may not import "${site.specifier}" from ${source.pattern.written}${kind} (${label}).`
        return { decidedBy: label, refusal: message ? `${fault} ${message(classifier.describeImport(edge))}` : fault }
      }
    },
  }
}
