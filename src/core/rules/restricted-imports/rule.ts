import type { Field } from '../../config/field.ts'
import type { Import } from '../../graph/types.ts'
import { memoize } from '../../shared/collections.ts'
import { compileMessage } from '../common/message.ts'
import { readRuleBlock } from '../common/rule-block.ts'
import type { RuleBody, RuleContext, RuleKind, Verdict } from '../types.ts'
import { readRestrictions } from './read.ts'

function read(option: Field, { classifier, options }: RuleContext): RuleBody | RuleBody[] {
  // This only gives the rules of another source their own severity.
  if (option.value === 'eslint')
    return options.get('eslint').isOn ? [] : option.fail('is "eslint", which needs the option "eslint" too.')
  const restrictions = readRestrictions(option)
  const { label, severity, message } = readRuleBlock(option, ['paths', 'patterns'])
  const custom = compileMessage(message)
  const restrictionsOn = memoize((specifier: string) => restrictions.filter(({ matches }) => matches(specifier.trim())))

  function check(anImport: Import): Verdict | undefined {
    const { site } = anImport
    const matching = restrictionsOn(site.specifier)
    // As in ESLint, only statements are judged: no `import()`, no `require()`, and nothing that a transform adds.
    const bindings = matching.length > 0 ? site.bindings?.() : undefined
    if (!bindings) return undefined
    const isType = site.kind === 'type' || (bindings.length > 0 && bindings.every((each) => each.isType))

    const refusals = matching.flatMap((restriction) => {
      const { refusesName, allowsTypes } = restriction
      const refused = refusesName && bindings.filter((each) => refusesName(each.name) && !(allowsTypes && each.isType))
      return (allowsTypes && isType) || refused?.length === 0 ? [] : { ...restriction, refused }
    })
    const [first] = refusals
    if (!first) return { decidedBy: label }
    const names = first.refused?.map(({ name }) => name)
    const what = !names ? '' : names.includes('*') ? 'Some names of ' : `{ ${names.join(', ')} } from `
    const advice = first.message ?? custom?.(classifier.describeImport(anImport))
    return {
      decidedBy: first.label,
      refusal: `${what}"${site.specifier}" may not be imported (${first.label}).${advice ? ` ${advice}` : ''}`,
      offsets: refusals.flatMap(({ refused }) => refused?.map(({ offset }) => offset) ?? site.start),
    }
  }

  const deciders = restrictions.map((each) => each.label)
  return { label, severity, deciders, onImports: () => check, watches: () => false, advise: () => 'Remove the import.' }
}

export const restrictedImports: RuleKind = { read }
