import { isInternal } from '../../elements/relationship.ts'
import type { Dependency } from '../../elements/types.ts'
import { policyRule } from '../common/policies.ts'
import { type PolicySyntax, readClause, readPolicySet } from '../common/read-policies.ts'
import { nameSide } from '../common/wording.ts'
import type { RuleKind } from '../types.ts'

const describeRefusal = ({ from, to }: Dependency): string =>
  `${nameSide(from)} may not enter ${nameSide(to)} through "${to.internalPath}"`

const isChecked = (dependency: Dependency): boolean => Boolean(dependency.to.element?.type) && !isInternal(dependency)

export const entryPoint: RuleKind = {
  read(option, { classifier, selectors }) {
    const clausesOf: PolicySyntax['clausesOf'] = (rule) => {
      const { to } = readClause(rule, selectors)
      if (!to) return rule.get('target').expected('the elements whose entry points the rule names')
      return (entries) => {
        const internalPath = selectors.pattern(entries)
        return [{ to: to.map((side) => ({ ...side, internalPath })) }]
      }
    }
    const config = readPolicySet(option, selectors, { ruleKeys: ['target', 'to'], clausesOf })
    return policyRule(config, classifier, { isChecked, describeRefusal })
  },
}
