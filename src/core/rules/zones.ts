import type { ZoneConfig } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { builtTargetOf } from '../graph/types.ts'
import { compilePathPattern, compilePathPatterns } from '../patterns/path-pattern.ts'
import { memoize } from '../shared/collections.ts'
import { compileMessage } from './message.ts'
import { pathsOf } from './target-patterns.ts'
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
  const closing = (...paths: string[]) =>
    sources.find(({ covers, excuses }) => paths.some(covers) && !paths.some(excuses))
  const closingPath = memoize((path: string) => closing(path))
  const message = compileMessage(zone.message)
  const allowance: Verdict = { decidedBy: label }

  return {
    name: 'zones',
    label,
    severity,
    watch(file) {
      const target = targets.find(({ covers }) => pathsOf(file).some(covers))
      if (!target) return undefined
      return (edge) => {
        const { to, site } = edge
        if (!to.path || (importKind && site.kind !== importKind)) return allowance
        const built = builtTargetOf(edge)
        const source = built ? closing(to.path, built.path!) : closingPath(to.path)
        if (!source) return allowance
        const kind = importKind ? ` as a ${importKind}` : ''
        const fault = `${target.pattern.written} may not import "${site.specifier}" from ${source.pattern.written}${kind} (${label}).`
        return { decidedBy: label, refusal: message ? `${fault} ${message(classifier.describeImport(edge))}` : fault }
      }
    },
  }
}
