import type { RulesConfig } from '../config/model.ts'
import { createClassifier, type Classifier } from '../elements/classifier.ts'
import { dependenciesRule } from './dependencies.ts'
import { entryPointRule } from './entry-point.ts'
import { externalRule } from './external.ts'
import { layerRule } from './layers.ts'
import { noCyclesRule } from './no-cycles.ts'
import { noIgnoredRule } from './no-ignored.ts'
import { noPrivateRule } from './no-private.ts'
import { noUnknownFilesRule } from './no-unknown-files.ts'
import { noUnknownRule } from './no-unknown.ts'
import { reachRule } from './reach.ts'
import { restrictedImportsRule } from './restricted-imports.ts'
import type { Rule } from './types.ts'
import { zoneRule } from './zones.ts'

export interface RuleSet {
  config: RulesConfig
  classifier: Classifier
  rules: Rule[]
  /** The ESLint config that it came from, if it did. */
  eslintConfig?: string
}

export function compileRules(config: RulesConfig, classifier = createClassifier(config.settings)): RuleSet {
  const compile = <Config>(
    given: Config | undefined,
    create: (config: Config, classifier: Classifier) => Rule,
  ): Rule[] => (given ? [create(given, classifier)] : [])
  const rules = [
    compile(config.dependencies, dependenciesRule),
    compile(config.external, externalRule),
    compile(config.entryPoint, entryPointRule),
    compile(config.noPrivate, noPrivateRule),
    compile(config.noUnknown, noUnknownRule),
    compile(config.noIgnored, noIgnoredRule),
    compile(config.noUnknownFiles, noUnknownFilesRule),
    config.zones.map((zone) => zoneRule(zone, classifier)),
    config.layers.map((layer) => layerRule(layer, classifier)),
    config.reach.map((reach) => reachRule(reach, classifier)),
    compile(config.noCycles, noCyclesRule),
    compile(config.restrictedImports, restrictedImportsRule),
  ]
  return { config, classifier, rules: rules.flat().map((rule) => Object.assign(rule, { settings: config.settings })) }
}
