// Options to rules. A source restates its tool's config as options, and so reads them as the user's own are read.
import { readDialect } from '../config/dialect.ts'
import type { Field } from '../config/field.ts'
import type { Claim, Settings } from '../config/model.ts'
import type { RuleName } from '../config/options.ts'
import { PathReader } from '../config/path-patterns.ts'
import { createSelectorReader } from '../config/selectors.ts'
import { readSettings, SETTING_KEYS } from '../config/settings.ts'
import type { Inputs } from '../disk/inputs.ts'
import { type Classifier, createClassifier } from '../elements/classifier.ts'
import { RULE_KINDS } from '../rules/registry.ts'
import type { Rule } from '../rules/types.ts'
import { toList } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'

/** The rules that share one set of settings. */
export interface RuleSet {
  settings: Settings
  classifier: Classifier
  rules: Rule[]
  claims: Claim[]
  notices: Notice[]
  /** Words a notice about one of its patterns. Undefined for a pattern that the user cannot mend. */
  placePattern?: (label: string, written: string) => string | undefined
}

export const RULE_SET_KEYS: string[] = [
  ...SETTING_KEYS,
  ...Object.entries(RULE_KINDS).flatMap(([name, { moreOptions = [] }]) => [name, ...moreOptions]),
  'compat',
]

export interface SetContext {
  root: string
  inputs: Inputs
  /** Where descriptors start from, if not from `root`. */
  elementsRoot?: string
  readsFlatSelectors?: boolean
  classifierFor?: (settings: Settings) => Classifier
}

export function readRuleSet(options: Field, context: SetContext): RuleSet {
  const { root, inputs, elementsRoot = root, readsFlatSelectors = true, classifierFor = createClassifier } = context
  const dialect = readDialect(options, readsFlatSelectors)
  if (dialect.widensPatterns) options.reading.root = root
  const settings = readSettings(options, { root: elementsRoot, dialect })
  const classifier = classifierFor(settings)
  const [selectors, paths] = [createSelectorReader(settings), new PathReader(inputs)]
  const forRules = { root, options, settings, classifier, selectors, paths }
  const rules = Object.entries(RULE_KINDS)
    .filter(([name]) => options.get(name).isOn)
    .flatMap(([name, { read }]) =>
      toList(read(options.get(name), forRules)).map((rule) => ({ ...rule, name: name as RuleName, classifier })),
    )
  return { settings, classifier, rules, claims: selectors.claims, notices: options.reading.notices }
}

export const hasDescriptors = ({ settings }: RuleSet): boolean => settings.elements.length + settings.files.length > 0
