import { relationshipTo, type Relationship } from '../../elements/relationship.ts'
import { simpleElementRule } from '../common/element-rule.ts'
import { readRuleBlock } from '../common/rule-block.ts'
import { nameElement, nameSide } from '../common/wording.ts'
import type { RuleKind } from '../types.ts'

export const noPrivate: RuleKind = {
  read(option, { classifier }) {
    const family = new Set<Relationship | null>(['internal', 'child', 'sibling'])
    if (option.get('allowUncles').boolean(false)) family.add('uncle')
    return simpleElementRule(readRuleBlock(option, ['allowUncles']), classifier, (dependency) => {
      const { from, to } = dependency
      const owner = to.element?.type ? to.element.parents[0] : undefined
      if (!owner || family.has(relationshipTo(dependency))) return undefined
      return `${nameSide(from)} may not import ${nameSide(to)}, which is private to ${nameElement(owner)}`
    })
  },
}
