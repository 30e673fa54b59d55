import { isKnown, mayBeVirtual } from '../../elements/classifier.ts'
import type { Side } from '../../elements/types.ts'
import { isReference } from '../../scan/types.ts'
import { simpleElementRule } from '../common/element-rule.ts'
import { readRuleBlock } from '../common/rule-block.ts'
import { nameSide } from '../common/wording.ts'
import type { RuleKind } from '../types.ts'

const REQUIREMENTS = {
  any: { isMet: isKnown, lack: 'that no descriptor covers' },
  element: { isMet: (side: Side) => side.element !== null, lack: 'that is in no element' },
  file: { isMet: (side: Side) => side.categories !== null, lack: 'that has no category' },
  all: {
    isMet: (side: Side) => side.element !== null && side.categories !== null,
    lack: 'that lacks an element or a category',
  },
}

export const noUnknown: RuleKind = {
  read(option, { classifier }) {
    const config = readRuleBlock(option, ['require'])
    const { isMet, lack } = REQUIREMENTS[option.get('require').oneOf(['any', 'element', 'file', 'all'], 'any')]
    return simpleElementRule(config, classifier, (dependency) => {
      const { from, to, site } = dependency
      // An asset or a stylesheet seldom has a descriptor.
      const isFine = to.origin !== 'local' || to.isIgnored || isReference(site) || isMet(to) || mayBeVirtual(dependency)
      return isFine ? undefined : `${nameSide(from)} may not import a file ${lack}`
    })
  },
}
