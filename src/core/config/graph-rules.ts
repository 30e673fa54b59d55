import { isTooDeep } from '../patterns/limits.ts'
import { isRecord } from '../shared/collections.ts'
import { isAbsolute, relativePath, toPosix } from '../shared/paths.ts'
import type { Field } from './field.ts'
import { readListedPattern } from './layers.ts'
import type { NoCyclesConfig, ReachConfig, TargetPattern } from './model.ts'
import { readRuleBlock } from './rule-block.ts'
import type { SelectorReader } from './selectors.ts'

/** As JSON that is the same in every checkout. */
function asWritten(value: unknown, root: string): unknown {
  const portable = (_: string, item: unknown): unknown =>
    item instanceof RegExp
      ? String(item)
      : typeof item === 'string' && isAbsolute(item)
        ? `./${relativePath(root, toPosix(item))}`
        : item
  return isTooDeep(value) ? null : JSON.parse(JSON.stringify(value ?? null, portable))
}

export function readReach(rule: Field, selectors: SelectorReader, root: string): ReachConfig {
  const readPatterns = (field: Field): TargetPattern[] =>
    field
      .oneOrMany()
      .map((item) =>
        isRecord(item.value) ? { type: 'element', selector: selectors.side(item) } : readListedPattern(item, root),
      )
  const readSome = (field: Field): TargetPattern[] => {
    const patterns = readPatterns(field)
    return patterns.length > 0 ? patterns : field.expected('a pattern, or a list of at least one')
  }
  return {
    ...readRuleBlock(rule, ['environment', 'from', 'disallow', 'stopAt']),
    scope: {
      from: asWritten(rule.get('from').value, root),
      environment: asWritten(rule.get('environment').value, root),
    },
    environments: rule.get('environment').optional((field) => field.oneOrMany().map((name) => name.text())),
    from: rule.get('from').optional(readSome),
    disallow: readSome(rule.get('disallow')),
    stopAt: rule.get('stopAt').optional(readPatterns) ?? [],
  }
}

const LEVELS = ['files', 'elements'] as const

export function readNoCycles(field: Field): NoCyclesConfig {
  if (!isRecord(field.value)) {
    return { label: field.path, severity: 'error', between: field.oneOf(LEVELS), countsTypes: false, countsLazy: true }
  }
  return {
    ...readRuleBlock(field, ['between', 'types', 'dynamic']),
    between: field.get('between').oneOf(LEVELS, 'files'),
    countsTypes: field.get('types').boolean(false),
    countsLazy: field.get('dynamic').boolean(true),
  }
}
