import type { RulesConfig } from '../config/model.ts'
import { isKnown, type Classifier } from '../elements/classifier.ts'
import type { Side } from '../elements/types.ts'
import { simpleElementRule } from './element-rule.ts'
import type { Rule } from './types.ts'
import { nameSide } from './wording.ts'

const REQUIREMENTS = {
  any: { isMet: isKnown, lack: 'that no descriptor covers' },
  element: { isMet: (side: Side) => side.element !== null, lack: 'that is in no element' },
  file: { isMet: (side: Side) => side.categories !== null, lack: 'that has no category' },
  all: {
    isMet: (side: Side) => side.element !== null && side.categories !== null,
    lack: 'that lacks an element or a category',
  },
}

export function noUnknownRule(config: NonNullable<RulesConfig['noUnknown']>, classifier: Classifier): Rule {
  const { isMet, lack } = REQUIREMENTS[config.require]
  return simpleElementRule('noUnknown', config, classifier, ({ from, to }) =>
    to.origin !== 'local' || to.isIgnored || isMet(to) ? undefined : `${nameSide(from)} may not import a file ${lack}`,
  )
}
