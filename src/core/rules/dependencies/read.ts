import type { Field } from '../../config/field.ts'
import type { Clause } from '../../config/model.ts'
import type { SelectorReader } from '../../config/selectors.ts'
import { isRecord, toList } from '../../shared/collections.ts'
import { readClause, readPolicySet, type PolicySet, type PolicySyntax } from '../common/read-policies.ts'
import { mergeClauses } from './merge.ts'

export const WIDENING_KEYS = ['checkAllOrigins', 'checkUnknownLocals', 'checkInternals']
const CLAUSE_KEYS = ['from', 'to', 'target', 'dependency']

const usesEntities = (field: Field): boolean =>
  ['from', 'to', 'target'].flatMap((key) => toList(field.get(key).value)).some((it) => isRecord(it) && 'element' in it)

export function readDependencies(block: Field, selectors: SelectorReader): PolicySet {
  const clausesOf: PolicySyntax['clausesOf'] = (rule, isNewer) => {
    const outer = readClause(rule, selectors)
    const readEntry = (entry: Field): Clause[] => {
      const isObject = isRecord(entry.value)
      if (isObject && entry.keys().some((key) => CLAUSE_KEYS.includes(key))) {
        const inner = readClause(entry.object(CLAUSE_KEYS), selectors)
        return [mergeClauses(outer, inner, isNewer || usesEntities(rule) || usesEntities(entry))]
      }
      if (isObject) entry.object([...CLAUSE_KEYS, ...selectors.selectorKeys])
      // A bare selector stands for the side that the rule leaves open.
      const side = selectors.side(entry)
      if (outer.from) return [{ from: outer.from, to: side }]
      if (outer.to) return [{ from: side, to: outer.to }]
      if (isObject || isNewer) return [{ to: side }]
      entry.notice('idle-rule', 'never matches, as its rule has neither "from" nor "to". Write { to: { type: … } }.')
      return []
    }
    return (entries) => selectors.itemsOf(entries).flatMap(readEntry)
  }
  return readPolicySet(block, selectors, {
    blockKeys: [...WIDENING_KEYS, 'followNames'],
    ruleKeys: CLAUSE_KEYS,
    clausesOf,
  })
}
