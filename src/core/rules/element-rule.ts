import type { RuleConfig } from '../config/model.ts'
import type { RuleName } from '../config/read-options.ts'
import { isKnown, type Classifier } from '../elements/classifier.ts'
import type { Dependency, Side } from '../elements/types.ts'
import type { GraphFacts, Import } from '../graph/types.ts'
import { compileMessage } from './message.ts'
import type { Rule, Verdict } from './types.ts'

export type DependencyCheck = (dependency: Dependency) => Verdict | undefined

/** What all element rules share: they skip importers that no descriptor covers, and the forms not in `dependencyNodes`. */
export function elementRule(
  name: RuleName,
  { label, severity }: RuleConfig,
  classifier: Classifier,
  checkFor: (importer: Side) => DependencyCheck,
  describe: (edge: Import, facts: GraphFacts) => Dependency = classifier.describeImport,
): Rule {
  const forms = new Set(classifier.settings.dependencyNodes)
  // An asset or a stylesheet seldom has a descriptor, and often is ignored.
  if (name === 'noUnknown' || name === 'noIgnored') forms.delete('reference')
  return {
    name,
    label,
    severity,
    watch(file, facts) {
      const importer = classifier.describeImporter(file)
      if (!isKnown(importer)) return undefined
      const check = checkFor(importer)
      return (edge) => (forms.has(edge.site.nodeKind) ? check(describe(edge, facts)) : undefined)
    },
  }
}

/** An element rule with one reason to refuse. `faultOf` gives the default message, or nothing. */
export function simpleElementRule(
  name: RuleName,
  config: RuleConfig,
  classifier: Classifier,
  faultOf: (dependency: Dependency) => string | undefined,
): Rule {
  const message = compileMessage(config.message)
  return elementRule(name, config, classifier, () => (dependency) => {
    const fault = faultOf(dependency)
    return fault === undefined
      ? undefined
      : { decidedBy: config.label, refusal: message?.(dependency) ?? `${fault} (${config.label}).` }
  })
}
