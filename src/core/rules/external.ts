import type { PolicySet } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import type { Dependency } from '../elements/types.ts'
import { nameSide } from '../report/wording.ts'
import { elementRule } from './element-rule.ts'
import { createPolicyJudge } from './policy-judge.ts'
import type { Rule } from './types.ts'

function describeRefusal({ from, to, names }: Dependency): string {
  const what = names().length > 0 ? `{ ${names().join(', ')} } from ` : ''
  return `${nameSide(from)} may not import ${what}${nameSide(to)}`
}

export function externalRule(config: PolicySet, classifier: Classifier): Rule {
  const judgeFor = createPolicyJudge(config, classifier.settings, describeRefusal)
  return elementRule('external', config, classifier, (importer) => {
    const judge = judgeFor(importer)
    return (dependency) => (dependency.to.origin === 'local' ? undefined : judge(dependency))
  })
}
