import { isKnown } from '../../elements/classifier.ts'
import type { Module } from '../../graph/types.ts'
import { unwrittenSite } from '../../scan/types.ts'
import { isSource } from '../../shared/file-types.ts'
import { compileMessage } from '../common/message.ts'
import { readRuleBlock } from '../common/rule-block.ts'
import type { RuleKind, Verdict } from '../types.ts'

export const noUnknownFiles: RuleKind = {
  read(option, { classifier }) {
    const { label, severity, message } = readRuleBlock(option)
    const custom = compileMessage(message)
    function onFile(file: Module): Verdict | undefined {
      const side = classifier.describeImporter(file)
      if (!isSource(file.path!) || side.isIgnored) return undefined
      if (isKnown(side)) return { decidedBy: label }
      const refusal = custom?.({ from: side, to: side, site: unwrittenSite('') })
      return {
        decidedBy: label,
        title: 'Unknown file',
        refusal: refusal ?? `No descriptor covers ${file.name} (${label}).`,
      }
    }
    const advise = (): string => 'Move the file into an element, add a descriptor for it, or ignore it.'
    return { label, severity, needsElements: true, onFile, advise }
  },
}
