import type { RuleConfig } from '../config/model.ts'
import { isKnown, type Classifier } from '../elements/classifier.ts'
import { unwrittenSite } from '../scan/types.ts'
import { isSource } from '../shared/file-types.ts'
import { compileMessage } from './message.ts'
import type { Rule } from './types.ts'

export function noUnknownFilesRule({ label, severity, message }: RuleConfig, classifier: Classifier): Rule {
  const custom = compileMessage(message)
  return {
    name: 'noUnknownFiles',
    label,
    severity,
    checkFile(file) {
      const side = classifier.describeImporter(file)
      if (!isSource(file.path!) || side.isIgnored || isKnown(side)) return undefined
      const refusal = custom?.({ from: side, to: side, site: unwrittenSite('') })
      return { decidedBy: label, refusal: refusal ?? `No descriptor covers ${file.name} (${label}).` }
    },
  }
}
