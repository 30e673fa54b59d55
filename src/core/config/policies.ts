// `dependencies`, `external` and `entryPoint` are three spellings of one thing: a list of policies.
import { isRecord, toList } from '../shared/collections.ts'
import type { Field } from './field.ts'
import { mergeClauses } from './merge.ts'
import type { Clause, DependenciesConfig, Policy, PolicySet } from './model.ts'
import type { Pattern } from './options.ts'
import { noticeIdleNegation, readPattern } from './patterns.ts'
import { readMessage, readRuleBlock } from './rule-block.ts'
import { KINDS, type SelectorReader } from './selectors.ts'

interface Dialect {
  blockKeys?: string[]
  ruleKeys: string[]
  /** Returns a reader for the `allow` or `disallow` of one rule. */
  clausesOf: (rule: Field, isVersion7: boolean) => (entries: Field) => Clause[]
}

/** `policies` is a key that only version 7 of the ESLint plugin accepts, so its presence asks for that reading. */
function readPolicySet(block: Field, selectors: SelectorReader, dialect: Dialect): PolicySet {
  const config = readRuleBlock(block, ['default', 'rules', 'policies', ...(dialect.blockKeys ?? [])])
  if (block.value === true) block.expected('an object with "default" and "rules"')
  const hasPolicies = block.get('policies').isSet
  if (hasPolicies && block.get('rules').isSet)
    block.get('rules').notice('idle-rule', 'is not used, as "policies" is set.')

  const rules = block.get(hasPolicies ? 'policies' : 'rules').optional((list) => list.list()) ?? []
  const policies = rules.map((rule, index): Policy => {
    rule.object([...dialect.ruleKeys, 'allow', 'disallow', 'importKind', 'message'])
    if (!rule.get('allow').isSet && !rule.get('disallow').isSet) rule.fail('needs "allow" or "disallow".')
    const clausesOf = dialect.clausesOf(rule, hasPolicies || selectors.settings.isVersion7)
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
  return {
    ...config,
    policies,
    allowsByDefault: block.get('default').oneOf(['allow', 'disallow'], 'disallow') === 'allow',
  }
}

function withKind(clause: Clause, kind: Pattern | undefined): Clause {
  return kind ? { ...clause, dependency: (clause.dependency ?? [{}]).map((test) => ({ kind, ...test })) } : clause
}

const CLAUSE_KEYS = ['from', 'to', 'target', 'dependency']

function readClause(field: Field, selectors: SelectorReader): Clause {
  if (field.get('to').isSet && field.get('target').isSet) field.fail('has both "to" and its alias "target". Keep one.')
  return {
    from: field.get('from').optional(selectors.side),
    to: field.get('to').optional(selectors.side) ?? field.get('target').optional(selectors.side),
    dependency: field.get('dependency').optional(selectors.dependency),
  }
}

const usesEntities = (field: Field): boolean =>
  ['from', 'to', 'target'].flatMap((key) => toList(field.get(key).value)).some((it) => isRecord(it) && 'element' in it)

export function readDependencies(block: Field, selectors: SelectorReader): DependenciesConfig {
  const clausesOf: Dialect['clausesOf'] = (rule, isVersion7) => {
    const outer = readClause(rule, selectors)
    const readEntry = (entry: Field): Clause[] => {
      const isObject = isRecord(entry.value)
      if (isObject && entry.keys().some((key) => CLAUSE_KEYS.includes(key))) {
        const inner = readClause(entry.object(CLAUSE_KEYS), selectors)
        return [mergeClauses(outer, inner, isVersion7 || usesEntities(rule) || usesEntities(entry))]
      }
      if (isObject) entry.object([...CLAUSE_KEYS, ...selectors.selectorKeys])
      // A bare selector stands for the side that the rule leaves open.
      const side = selectors.side(entry)
      if (outer.from) return [{ from: outer.from, to: side }]
      if (outer.to) return [{ from: side, to: outer.to }]
      if (isObject || isVersion7) return [{ to: side }]
      entry.notice('idle-rule', 'never matches, as its rule has neither "from" nor "to". Write { to: { type: … } }.')
      return []
    }
    return (entries) => selectors.itemsOf(entries).flatMap(readEntry)
  }
  const blockKeys = ['checkAllOrigins', 'checkUnknownLocals', 'checkInternals']
  return {
    ...readPolicySet(block, selectors, { blockKeys, ruleKeys: CLAUSE_KEYS, clausesOf }),
    checkAllOrigins: block.get('checkAllOrigins').boolean(false),
    checkUnknownLocals: block.get('checkUnknownLocals').boolean(false),
    checkInternals: block.get('checkInternals').boolean(false),
  }
}

export function readExternal(block: Field, selectors: SelectorReader): PolicySet {
  const clausesOf: Dialect['clausesOf'] = (rule, isVersion7) => {
    const from = rule.get('from').optional(selectors.side)
    const readSubPath = (field: Field): Clause['to'] => {
      const paths = toList(selectors.pattern(field))
      if (isVersion7)
        return [{ module: [{ internalPath: paths.map((path) => path && path.replace(/^(!?)\//, '$1')) }] }]
      if (paths.some((path) => /^\w/.test(path ?? '')))
        field.notice('idle-rule', 'never matches without a leading "/".')
      return [{ internalPath: paths }]
    }
    const readEntry = (entry: Field): Clause => {
      const [name = entry, details] = entry.oneOrMany()
      details?.object(['specifiers', 'path'])
      const specifiers = details?.get('specifiers').optional(selectors.pattern)
      return {
        from,
        to: details?.get('path').optional(readSubPath),
        dependency: [{ module: selectors.pattern(name), ...(specifiers && { specifiers }) }],
      }
    }
    return (entries) => {
      if (Array.isArray(entries.value) && isRecord(entries.value[1])) return [readEntry(entries)]
      noticeIdleNegation(entries)
      return entries.oneOrMany().map(readEntry)
    }
  }
  return readPolicySet(block, selectors, { ruleKeys: ['from'], clausesOf })
}

export function readEntryPoint(block: Field, selectors: SelectorReader): PolicySet {
  const clausesOf: Dialect['clausesOf'] = (rule) => {
    const { to } = readClause(rule, selectors)
    if (!to) return rule.get('target').expected('the elements whose entry points the rule names')
    return (entries) => {
      const internalPath = selectors.pattern(entries)
      return [{ to: to.map((side) => ({ ...side, internalPath })) }]
    }
  }
  return readPolicySet(block, selectors, { ruleKeys: ['target', 'to'], clausesOf })
}
