import type { Field } from '../../config/field.ts'
import { isTooDeep } from '../../patterns/limits.ts'
import { isRecord } from '../../shared/collections.ts'
import { isAbsolute, relativePath, toPosix } from '../../shared/paths.ts'
import { readRuleBlock, type RuleConfig } from '../common/rule-block.ts'
import { Tags } from '../common/tags.ts'
import { readListedPattern, type TargetPattern } from '../common/target-patterns.ts'
import type { RuleContext } from '../types.ts'

export interface ReachConfig extends RuleConfig {
  /** `from` and `environment` as they are written, or null where unset. */
  scope: Record<string, unknown>
  environments?: string[]
  from?: TargetPattern[]
  disallow: TargetPattern[]
  stopAt: TargetPattern[]
}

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

export function readReach(rule: Field, context: RuleContext): ReachConfig {
  const { root, selectors } = context
  const readOne = (item: Field): TargetPattern => {
    if (!isRecord(item.value)) return readListedPattern(item, context)
    if (!item.get('tag').isSet) return { type: 'element', selector: selectors.side(item) }
    return { type: 'tag', test: new Tags(context).read(item.object(['tag']).get('tag')) }
  }
  const readPatterns = (field: Field): TargetPattern[] => field.oneOrMany().map(readOne)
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
