import type { Clause, PolicySet } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { specifiersOf, type Dependency } from '../elements/types.ts'
import type { Import } from '../graph/types.ts'
import { toList } from '../shared/collections.ts'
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

/** A linked package is local, so only a ban that names it or its scope holds for it. */
function byNameOnly(config: PolicySet): PolicySet {
  const isNamed = ({ dependency }: Clause): boolean =>
    toList(dependency![0]!.module ?? []).some((name) => /^(?!@?[*?]|!)/.test(name ?? '*'))
  return {
    ...config,
    allowsByDefault: true,
    policies: config.policies.map((each) => ({ ...each, disallow: each.disallow.filter(isNamed) })),
  }
}

export function externalRule(config: PolicySet, classifier: Classifier): Rule {
  const { settings, describeAsPackage } = classifier
  const subject = { isChecked, describeRefusal }
  const rule = elementRule('external', config, classifier, compilePolicies(config, settings, subject))
  if (settings.mirrorsEslint) return rule

  const forLinked = elementRule(
    'external',
    config,
    classifier,
    compilePolicies(byNameOnly(config), settings, subject),
    (edge, { packageOf }) => describeAsPackage(edge, packageOf(edge.to)!),
  )
  return {
    ...rule,
    watch(file, facts) {
      const [check, checkLinked] = [rule.watch!(file, facts), forLinked.watch!(file, facts)]
      const owner = check && facts.packageOf(file)
      const isLinked = ({ to }: Import): boolean => to.type === 'file' && (facts.packageOf(to) ?? owner) !== owner
      return check && ((edge) => check(edge) ?? (isLinked(edge) ? checkLinked!(edge) : undefined))
    },
  }
}
