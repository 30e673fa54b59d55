import type { PolicySet } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { specifiersOf, type Dependency } from '../elements/types.ts'
import { elementRule } from './element-rule.ts'
import { compilePolicies } from './policies.ts'
import type { Rule } from './types.ts'
import { nameSide } from './wording.ts'

function describeRefusal(dependency: Dependency): string {
  const { from, to } = dependency
  const names = specifiersOf(dependency)
  const what = names[0] === '*' ? 'everything from ' : names.length > 0 ? `{ ${names.join(', ')} } from ` : ''
  return `${nameSide(from)} may not import ${what}${nameSide(to)}`
}

const isChecked = ({ to }: Dependency): boolean => to.origin !== 'local'

export function externalRule(config: PolicySet, classifier: Classifier): Rule {
  const checkFor = compilePolicies(config, classifier.settings, { isChecked, describeRefusal })
  return elementRule('external', config, classifier, checkFor)
}
