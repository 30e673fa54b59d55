import { isReference } from '../../scan/types.ts'
import { simpleElementRule } from '../common/element-rule.ts'
import { readRuleBlock } from '../common/rule-block.ts'
import { nameSide } from '../common/wording.ts'
import type { RuleKind } from '../types.ts'

export const noIgnored: RuleKind = {
  read: (option, { classifier }) =>
    // An asset or a stylesheet is often ignored, so a reference to one is fine.
    simpleElementRule(readRuleBlock(option), classifier, ({ from, to, site }) =>
      to.isIgnored && !isReference(site)
        ? `${nameSide(from)} may not import a file that "include" or "ignore" leaves out`
        : undefined,
    ),
}
