import type { RulesConfig } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { relationshipTo, type Relationship } from '../elements/relationship.ts'
import { simpleElementRule } from './element-rule.ts'
import type { Rule } from './types.ts'
import { nameElement, nameSide } from './wording.ts'

export function noPrivateRule(config: NonNullable<RulesConfig['noPrivate']>, classifier: Classifier): Rule {
  const family = new Set<Relationship | null>(['internal', 'child', 'sibling'])
  if (config.allowUncles) family.add('uncle')
  return simpleElementRule('noPrivate', config, classifier, (dependency) => {
    const { from, to } = dependency
    const owner = to.element?.type ? to.element.parents[0] : undefined
    if (!owner || family.has(relationshipTo(dependency))) return undefined
    return `${nameSide(from)} may not import ${nameSide(to)}, which is private to ${nameElement(owner)}`
  })
}
