import type { DependenciesConfig } from '../config/model.ts'
import { isKnown, type Classifier } from '../elements/classifier.ts'
import { isInternal } from '../elements/relationship.ts'
import type { Dependency } from '../elements/types.ts'
import { elementRule } from './element-rule.ts'
import { compilePolicies } from './policies.ts'
import type { Rule } from './types.ts'
import { nameSide } from './wording.ts'

function describeRefusal({ from, to }: Dependency): string {
  const [importer, target] = [nameSide(from), nameSide(to)]
  // Two elements of one type and no captures differ only in where they are.
  if (importer !== target || !from.element || !to.element) return `${importer} may not import ${target}`
  return `${importer} at ${from.element.path} may not import ${target} at ${to.element.path}`
}

export function dependenciesRule(config: DependenciesConfig, classifier: Classifier): Rule {
  function isChecked(dependency: Dependency): boolean {
    const { to } = dependency
    if (to.origin !== 'local') return config.checkAllOrigins
    if (to.isIgnored) return false
    if (!isKnown(to)) return config.checkUnknownLocals
    return config.checkInternals || !isInternal(dependency)
  }
  const checkFor = compilePolicies(config, classifier.settings, { isChecked, describeRefusal })
  return elementRule('dependencies', config, classifier, checkFor)
}
