import { isKnown, type Classifier } from '../../elements/classifier.ts'
import type { Dependency, Side } from '../../elements/types.ts'
import type { GraphFacts, Import } from '../../graph/types.ts'
import type { RuleBody, Verdict } from '../types.ts'
import { compileMessage } from './message.ts'
import type { RuleConfig } from './rule-block.ts'

export type DependencyCheck = (dependency: Dependency) => Verdict | undefined

/** What all element rules share: they skip importers that no descriptor covers, and the forms not in `dependencyNodes`. */
export function elementRule(
  { label, severity }: RuleConfig,
  classifier: Classifier,
  checkFor: (importer: Side) => DependencyCheck,
  describe?: (anImport: Import, facts: GraphFacts) => Dependency,
): RuleBody {
  const forms = new Set(classifier.settings.dependencyNodes)
  return {
    label,
    severity,
    needsElements: true,
    onImports(file, facts) {
      const importer = classifier.describeImporter(file)
      if (!isKnown(importer)) return undefined
      const check = checkFor(importer)
      return (anImport) =>
        forms.has(anImport.site.nodeKind)
          ? check(describe?.(anImport, facts) ?? classifier.describeImport(anImport, importer))
          : undefined
    },
  }
}

/** An element rule with one reason to refuse. `faultOf` gives the default message, or nothing. */
export function simpleElementRule(
  config: RuleConfig,
  classifier: Classifier,
  faultOf: (dependency: Dependency) => string | undefined,
): RuleBody {
  const message = compileMessage(config.message)
  return elementRule(config, classifier, () => (dependency) => {
    const fault = faultOf(dependency)
    return fault === undefined
      ? undefined
      : { decidedBy: config.label, refusal: message?.(dependency) ?? `${fault} (${config.label}).` }
  })
}
