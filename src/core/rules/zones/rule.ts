import type { Classifier } from '../../elements/classifier.ts'
import { builtTargetOf, pathsOf } from '../../graph/twins.ts'
import { compilePathPattern, compilePathPatterns } from '../../patterns/path-pattern.ts'
import { memoize } from '../../shared/collections.ts'
import { resolvePath } from '../../shared/paths.ts'
import { appending } from '../common/message.ts'
import type { RuleBody, RuleKind, Verdict } from '../types.ts'
import { readZone, type ZoneConfig } from './read.ts'

function zoneRule(zone: ZoneConfig, classifier: Classifier): RuleBody {
  const { label, severity, importKind } = zone
  const { dot } = classifier.settings.dialect
  const targets = zone.targets.map((pattern) => ({ pattern, covers: compilePathPattern(pattern, dot) }))
  const sources = zone.sources.map(({ pattern, exceptions }) => ({
    pattern,
    covers: compilePathPattern(pattern, dot),
    excuses: compilePathPatterns(exceptions, dot),
  }))
  const closing = (...paths: string[]) =>
    sources.find(({ covers, excuses }) => paths.some(covers) && !paths.some(excuses))
  const closingPath = memoize((path: string) => closing(path))
  const withMessage = appending(zone.message, classifier)
  const allowance: Verdict = { decidedBy: label }

  return {
    label,
    severity,
    patterns: [...zone.targets, ...zone.sources.flatMap(({ pattern, exceptions }) => [pattern, ...exceptions])],
    onImports(file) {
      const target = targets.find(({ covers }) => pathsOf(file).some(covers))
      if (!target) return undefined
      return (anImport) => {
        const { to, site } = anImport
        if (!to.path || (importKind && site.kind !== importKind)) return allowance
        const built = builtTargetOf(anImport)
        const source = built ? closing(to.path, built.path!) : closingPath(to.path)
        if (!source) return allowance
        const kind = importKind ? ` as a ${importKind}` : ''
        const fault = `${target.pattern.written} may not import "${site.specifier}" from ${source.pattern.written}${kind} (${label}).`
        return { decidedBy: label, refusal: withMessage(fault, anImport) }
      }
    },
  }
}

export const zones: RuleKind = {
  moreOptions: ['basePath'],
  read(option, context) {
    const written = context.options.get('basePath').optional((field) => field.filePath()) ?? '.'
    const basePath = context.paths.real(resolvePath(context.root, written))
    return option.list().map((zone) => zoneRule(readZone(zone, { ...context, basePath }), context.classifier))
  },
}
