// Compiles what ESLint says of one file, together with the own options that bear on it.
import { optionsField } from '../../config/field.ts'
import { DESCRIPTOR_KEYS, NODE_KINDS, SETTING_KEYS } from '../../config/settings.ts'
import { realPath } from '../../disk/files.ts'
import type { Inputs } from '../../disk/inputs.ts'
import { type Classifier, createClassifier } from '../../elements/classifier.ts'
import type { Rule } from '../../rules/types.ts'
import { getOrAdd, isRecord } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { resolvePath } from '../../shared/paths.ts'
import { hasDescriptors, readRuleSet, RULE_SET_KEYS, type RuleSet } from '../rule-set.ts'
import type { ConfiguredFile } from './configs.ts'
import { isWrittenIn } from './setup.ts'
import { translate, type TranslatedRule, type Translation } from './translate.ts'
import type { EslintSetup, FileConfig } from './types.ts'

/** What ESLint would apply to one file. Files with the same config share one of these. */
export interface EslintFileRules extends ConfiguredFile {
  translation: Translation
  isVersion7: boolean
}

const PLACE = 'In the ESLint config, '
const IMPORT_FORMS = NODE_KINDS.filter((form) => form !== 'reference')

function namesIn({ elements, files }: Record<string, unknown>): unknown[] {
  const descriptors = [elements, files].flat()
  return descriptors.flatMap((each) => (isRecord(each) ? [each.type, each.category] : each)).filter(Boolean)
}

export class EslintCompiler {
  /** `onlyWarns` holds whatever a comment says. With `hasOldForms`, only import statements are enforced. */
  readonly traits = new Map<Rule, { onlyWarns: boolean; hasOldForms: boolean }>()
  private readonly sets = new Map<string, RuleSet>()
  private readonly classifiers = new Map<string, Classifier>()

  constructor(
    private readonly own: Record<string, unknown>,
    /** Whether an own rule selects by the own descriptors. */
    private readonly ownNeedsElements: boolean,
    private readonly inputs: Inputs,
  ) {}

  compile(config: FileConfig, setup: EslintSetup): EslintFileRules {
    const translation = translate(config, Boolean(this.own.noCycles))
    const isVersion7 = (config.pluginMajor ?? 6) >= 7
    const wanted = translation.rules.filter(
      ({ name }) => name !== 'restrictedImports' || this.own.restrictedImports !== false,
    )
    const sets = wanted.map((rule) => {
      const key = JSON.stringify([setup.configFile, rule, { ...translation, rules: null }, isVersion7])
      return getOrAdd(this.sets, key, () => this.compileRule(rule, translation, isVersion7, setup))
    })
    return { setup, sets, translation, isVersion7, config }
  }

  /** Own settings win. But own descriptors that serve own rules, and lack some of ESLint's types, are not meant for its rules. */
  private settingsOver(eslints: Record<string, unknown>): Record<string, unknown> {
    const given = (keys: readonly string[]) =>
      Object.fromEntries(keys.flatMap((key) => (this.own[key] === undefined ? [] : [[key, this.own[key]]])))
    const replaced = { ...eslints, ...given(SETTING_KEYS) }
    const names = namesIn(replaced)
    const mayReplace = !this.ownNeedsElements || namesIn(eslints).every((name) => names.includes(name))
    return mayReplace
      ? replaced
      : { ...eslints, ...given(SETTING_KEYS.filter((key) => !DESCRIPTOR_KEYS.includes(key))) }
  }

  private compileRule(
    { id, name, options }: TranslatedRule,
    translation: Translation,
    isVersion7: boolean,
    setup: EslintSetup,
  ): RuleSet {
    const { own } = this
    const usesElements = name !== 'zones' && name !== 'restrictedImports'
    const hasOldForms = usesElements && translation.hasOldForms && own.dependencyNodes === undefined
    const shared = {
      ...(usesElements && this.settingsOver(translation.settings)),
      ...(hasOldForms && { dependencyNodes: IMPORT_FORMS }),
      references: own.references,
      compat: own.compat ?? 'eslint',
    }
    const root = setup.folder
    const elementsRoot = usesElements ? realPath(resolvePath(root, translation.rootPath ?? '.')) : root
    try {
      const set = readRuleSet(optionsField({ ...shared, ...options }, true).object(RULE_SET_KEYS), {
        root,
        elementsRoot,
        inputs: this.inputs,
        readsFlatSelectors: !isVersion7,
        classifierFor: (settings) =>
          getOrAdd(this.classifiers, JSON.stringify(settings), () => createClassifier(settings)),
      })
      if (usesElements && !hasDescriptors(set))
        set.notices.push({
          code: 'idle-rule',
          message: `${id} is on for files that have no boundaries/elements setting.`,
        })
      // This rule was not taken by earlier releases, and an upgrade must fail no build over it.
      const onlyWarns = name === 'restrictedImports' && own.restrictedImports !== 'eslint'
      for (const rule of set.rules) this.traits.set(Object.assign(rule, { origin: id }), { onlyWarns, hasOldForms })
      return {
        ...set,
        notices: set.notices.map((notice) => ({ ...notice, message: PLACE + notice.message })),
        placePattern: (label, written) => (isWrittenIn(setup.configFile, label, written) ? PLACE : undefined),
      }
    } catch (error) {
      if (!(error instanceof BoundariesError)) throw error
      throw new BoundariesError(`${error.message} (${id} in ${setup.configFile})`)
    }
  }
}
