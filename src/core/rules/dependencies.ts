import type { DependenciesConfig } from '../config/model.ts'
import { isKnown, type Classifier } from '../elements/classifier.ts'
import { isInternal } from '../elements/relationship.ts'
import type { Dependency } from '../elements/types.ts'
import { nameSide } from '../report/wording.ts'
import { elementRule } from './element-rule.ts'
import { createPolicyJudge } from './policy-judge.ts'
import type { Rule } from './types.ts'

export function dependenciesRule(config: DependenciesConfig, classifier: Classifier): Rule {
  function isChecked(dependency: Dependency): boolean {
    const { to } = dependency
    if (to.origin !== 'local') return config.checkAllOrigins
    if (to.isIgnored) return false
    if (!isKnown(to)) return config.checkUnknownLocals
    return config.checkInternals || !isInternal(dependency)
  }
  const judgeFor = createPolicyJudge(
    config,
    classifier.settings,
    ({ from, to }) => `${nameSide(from)} may not import ${nameSide(to)}`,
  )
  return elementRule('dependencies', config, classifier, (importer) => {
    const judge = judgeFor(importer)
    return (dependency) => (isChecked(dependency) ? judge(dependency) : undefined)
  })
}
