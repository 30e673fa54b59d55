import type { PolicySet } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { isInternal } from '../elements/relationship.ts'
import type { Dependency } from '../elements/types.ts'
import { elementRule } from './element-rule.ts'
import { compilePolicies } from './policies.ts'
import type { Rule } from './types.ts'
import { nameSide } from './wording.ts'

const describeRefusal = ({ from, to }: Dependency): string =>
  `${nameSide(from)} may not enter ${nameSide(to)} through "${to.internalPath}"`

const isChecked = (dependency: Dependency): boolean => Boolean(dependency.to.element?.type) && !isInternal(dependency)

export function entryPointRule(config: PolicySet, classifier: Classifier): Rule {
  const checkFor = compilePolicies(config, classifier.settings, { isChecked, describeRefusal })
  return elementRule('entryPoint', config, classifier, checkFor)
}
