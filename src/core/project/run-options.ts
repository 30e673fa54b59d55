import type { Field } from '../config/field.ts'
import type { Severity } from '../config/options.ts'
import { compileGlobs } from '../patterns/glob.ts'
import { resolvePath } from '../shared/paths.ts'
import { withoutQuery } from '../shared/specifiers.ts'

/** The options about the run as a whole. */
export interface RunConfig {
  root: string
  severity: Severity
  overlay: boolean
  strict: boolean
  vitest: boolean
  /** Whether only a plugin resolves the specifier. */
  isVirtual: (specifier: string) => boolean
  baseline?: { path: string; isNamed: boolean }
  report: { json?: string; sarif?: string }
}

export const RUN_KEYS = ['severity', 'overlay', 'strict', 'vitest', 'virtual', 'baseline', 'report']

export function readRunConfig(options: Field, root: string): RunConfig {
  const path = (field: Field): string => resolvePath(root, field.filePath())
  const baseline = options.get('baseline')
  const report = options.get('report')
  if (report.isSet) report.object(['json', 'sarif'])
  const globs = options.get('virtual').optional((list) => list.oneOrMany().map((item) => item.glob()))
  const isListed = compileGlobs(globs ?? [], true)
  return {
    root,
    isVirtual: (specifier) => specifier.startsWith('virtual:') || isListed(withoutQuery(specifier)),
    severity: options.get('severity').oneOf(['error', 'warn'], 'error'),
    overlay: options.get('overlay').boolean(true),
    strict: options.get('strict').boolean(false),
    vitest: options.get('vitest').boolean(false),
    baseline:
      baseline.value === false
        ? undefined
        : { path: baseline.optional(path) ?? resolvePath(root, 'boundaries.baseline.json'), isNamed: baseline.isSet },
    report: { json: report.get('json').optional(path), sarif: report.get('sarif').optional(path) },
  }
}
