import type { RulesConfig } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import type { Import } from '../graph/types.ts'
import { memoize } from '../shared/collections.ts'
import { compileMessage } from './message.ts'
import type { Rule, Verdict } from './types.ts'

export function restrictedImportsRule(
  config: NonNullable<RulesConfig['restrictedImports']>,
  classifier: Classifier,
): Rule {
  const { label, severity, restrictions } = config
  const custom = compileMessage(config.message)
  const restrictionsOn = memoize((specifier: string) => restrictions.filter(({ matches }) => matches(specifier.trim())))

  function check(edge: Import): Verdict | undefined {
    const { site } = edge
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
    const advice = first.message ?? custom?.(classifier.describeImport(edge))
    return {
      decidedBy: first.label,
      refusal: `${what}"${site.specifier}" may not be imported (${first.label}).${advice ? ` ${advice}` : ''}`,
      eslintOffsets: refusals.flatMap(({ refused }) => refused?.map(({ offset }) => offset) ?? site.start),
    }
  }

  return { name: 'restrictedImports', label, severity, watch: () => check }
}
