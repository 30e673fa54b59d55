import type { RuleConfig } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { simpleElementRule } from './element-rule.ts'
import type { Rule } from './types.ts'
import { nameSide } from './wording.ts'

export function noIgnoredRule(config: RuleConfig, classifier: Classifier): Rule {
  return simpleElementRule('noIgnored', config, classifier, ({ from, to }) =>
    to.isIgnored ? `${nameSide(from)} may not import a file that "include" or "ignore" leaves out` : undefined,
  )
}
