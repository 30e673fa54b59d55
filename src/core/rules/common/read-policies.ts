// `dependencies`, `external` and `entryPoint` are three spellings of one thing: a list of policies.
import type { Field } from '../../config/field.ts'
import type { Clause } from '../../config/model.ts'
import type { Pattern } from '../../config/options.ts'
import { readPattern } from '../../config/patterns.ts'
import { KINDS, type SelectorReader } from '../../config/selectors.ts'
import { readMessage, readRuleBlock, type RuleConfig } from './rule-block.ts'

export interface Policy {
  /** The option's path: `dependencies.rules[2]`. */
  label: string
  index: number
  allow: Clause[]
  disallow: Clause[]
  message?: string
  /** Whose captures a bare `${name}` reads. */
  bareCaptures: 'from' | 'to'
}

export interface PolicySet extends RuleConfig {
  allowsByDefault: boolean
  policies: Policy[]
}

export interface PolicySyntax {
  blockKeys?: string[]
  ruleKeys: string[]
  /** Returns a reader for the `allow` or `disallow` of one rule. `isNewer` asks for version 7's reading. */
  clausesOf: (rule: Field, isNewer: boolean) => (entries: Field) => Clause[]
}

/** `policies` is a key that only version 7 of the ESLint plugin accepts, so its presence asks for that reading. */
export function readPolicySet(block: Field, selectors: SelectorReader, syntax: PolicySyntax): PolicySet {
  const config = readRuleBlock(block, ['default', 'rules', 'policies', ...(syntax.blockKeys ?? [])])
  if (block.value === true) block.expected('an object with "default" and "rules"')
  const hasPolicies = block.get('policies').isSet
  if (hasPolicies && block.get('rules').isSet)
    block.get('rules').notice('idle-rule', 'is not used, as "policies" is set.')

  const rules = block.get(hasPolicies ? 'policies' : 'rules').optional((list) => list.list()) ?? []
  const policies = rules.map((rule, index): Policy => {
    rule.object([...syntax.ruleKeys, 'allow', 'disallow', 'importKind', 'message'])
    if (!rule.get('allow').isSet && !rule.get('disallow').isSet) rule.fail('needs "allow" or "disallow".')
    const clausesOf = syntax.clausesOf(rule, hasPolicies || !selectors.settings.dialect.readsFlatSelectors)
    const kind = rule.get('importKind').optional((field) => readPattern(field, selectors.settings, KINDS))
    const read = (key: string): Clause[] => (rule.get(key).optional(clausesOf) ?? []).map((it) => withKind(it, kind))
    return {
      label: rule.path,
      index,
      allow: read('allow'),
      disallow: read('disallow'),
      message: readMessage(rule.get('message')),
      bareCaptures: rule.get('from').isSet ? 'from' : 'to',
    }
  })
  const allowsByDefault = block.get('default').oneOf(['allow', 'disallow'], 'disallow') === 'allow'
  return { ...config, policies, allowsByDefault }
}

function withKind(clause: Clause, kind: Pattern | undefined): Clause {
  return kind ? { ...clause, dependency: (clause.dependency ?? [{}]).map((test) => ({ kind, ...test })) } : clause
}

export function readClause(field: Field, selectors: SelectorReader): Clause {
  if (field.get('to').isSet && field.get('target').isSet) field.fail('has both "to" and its alias "target". Keep one.')
  return {
    from: field.get('from').optional(selectors.side),
    to: field.get('to').optional(selectors.side) ?? field.get('target').optional(selectors.side),
    dependency: field.get('dependency').optional(selectors.dependency),
  }
}
