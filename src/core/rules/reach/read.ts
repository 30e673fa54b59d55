import type { Field } from '../../config/field.ts'
import { isTooDeep } from '../../patterns/limits.ts'
import { isAbsolute, relativePath, toPosix } from '../../shared/paths.ts'
import { readChainPatterns } from '../common/chain-patterns.ts'
import { readFronts } from '../common/follow-names.ts'
import { readRuleBlock, type RuleConfig } from '../common/rule-block.ts'
import type { TargetPattern } from '../common/target-patterns.ts'
import type { RuleContext } from '../types.ts'

export interface ReachConfig extends RuleConfig {
  /** `from` and `environment` as they are written, or null where unset. */
  scope: Record<string, unknown>
  environments?: string[]
  from?: TargetPattern[]
  disallow: TargetPattern[]
  stopAt: TargetPattern[]
  /** Set under `followNames`. */
  fronts?: TargetPattern[]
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
  const { root } = context
  const readPatterns = (field: Field): TargetPattern[] => readChainPatterns(field, context)
  const readSome = (field: Field): TargetPattern[] => {
    const patterns = readPatterns(field)
    return patterns.length > 0 ? patterns : field.expected('a pattern, or a list of at least one')
  }
  if (rule.get('followNames').isOn && (rule.get('environment').isSet || !rule.get('from').isSet))
    rule
      .get('followNames')
      .fail('needs "from" and no "environment". A build may ship the whole of a barrel, whichever name is taken.')
  return {
    ...readRuleBlock(rule, ['environment', 'from', 'disallow', 'stopAt', 'followNames']),
    fronts: readFronts(rule.get('followNames'), context),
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
