import { isKnown, mayBeVirtual } from '../../elements/classifier.ts'
import { isInternal } from '../../elements/relationship.ts'
import type { Dependency } from '../../elements/types.ts'
import { followingNames } from '../common/follow-names.ts'
import { policyRule } from '../common/policies.ts'
import { nameSide } from '../common/wording.ts'
import type { RuleKind } from '../types.ts'
import { readDependencies, WIDENING_KEYS } from './read.ts'

function describeRefusal({ from, to }: Dependency): string {
  const [importer, target] = [nameSide(from), nameSide(to)]
  // Two elements of one type and no captures differ only in where they are.
  if (importer !== target || !from.element || !to.element) return `${importer} may not import ${target}`
  return `${importer} at ${from.element.path} may not import ${target} at ${to.element.path}`
}

export const dependencies: RuleKind = {
  read(option, context) {
    const { classifier, selectors } = context
    const config = readDependencies(option, selectors)
    const [checksAllOrigins, checksUnknown, checksInternals] = WIDENING_KEYS.map((key) =>
      option.get(key).boolean(false),
    )
    function isChecked(dependency: Dependency): boolean {
      const { to } = dependency
      if (to.origin !== 'local') return checksAllOrigins!
      if (to.isIgnored) return false
      return isKnown(to) ? checksInternals || !isInternal(dependency) : checksUnknown! && !mayBeVirtual(dependency)
    }
    const rule = {
      ...policyRule(config, classifier, { isChecked, describeRefusal }),
      isClosed: !config.allowsByDefault,
    }
    return followingNames(
      rule,
      option.get('followNames'),
      context,
      (step) => !isInternal(classifier.describeImport(step)),
    )
  },
}
