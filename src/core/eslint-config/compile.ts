// Compiles what ESLint says of one file, together with the own options that bear on it.
import { optionsField, readRules, SETTING_KEYS } from '../config/read-options.ts'
import { NODE_KINDS } from '../config/settings.ts'
import { realPath } from '../disk/files.ts'
import { createClassifier, type Classifier } from '../elements/classifier.ts'
import { compileRules, type RuleSet } from '../rules/index.ts'
import { getOrAdd, isRecord } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import type { Notice } from '../shared/notice.ts'
import { resolvePath } from '../shared/paths.ts'
import { translate, type TranslatedRule, type Translation } from './translate.ts'
import type { EslintSetup, FileConfig } from './types.ts'

/** What ESLint would apply to one file. Files with the same config share one of these. */
export interface EslintFileRules {
  setup: EslintSetup
  sets: RuleSet[]
  translation: Translation
  isVersion7: boolean
  config: FileConfig
  notices: Notice[]
}

const DESCRIPTOR_KEYS: string[] = ['elements', 'files', 'elementsSingleMatch', 'filesSingleMatch']
const IMPORT_FORMS = NODE_KINDS.filter((form) => form !== 'reference')

function namesIn({ elements, files }: Record<string, unknown>): unknown[] {
  return [elements, files]
    .flat()
    .flatMap((each) => (isRecord(each) ? [each.type, each.category] : each))
    .filter(Boolean)
}

export class EslintCompiler {
  private readonly sets = new Map<string, RuleSet>()
  private readonly classifiers = new Map<string, Classifier>()

  constructor(
    private readonly own: Record<string, unknown>,
    /** Whether an own rule selects by the own descriptors. */
    private readonly ownNeedsElements: boolean,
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
    const notices = [...translation.notices, ...sets.flatMap((set) => set.config.notices)]
    return { setup, sets, translation, isVersion7, config, notices }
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
      const config = readRules(optionsField({ ...shared, ...options }, true), { root, elementsRoot, isVersion7 })
      const { settings } = config
      if (usesElements && settings.elements.length + settings.files.length === 0)
        config.notices.push({
          code: 'idle-rule',
          message: `${id} is on for files that have no boundaries/elements setting.`,
        })
      config.notices = config.notices.map((notice) => ({
        ...notice,
        message: `In the ESLint config, ${notice.message}`,
      }))

      const set = compileRules(
        config,
        getOrAdd(this.classifiers, JSON.stringify(settings), () => createClassifier(settings)),
      )
      // This rule was not taken by earlier releases, and an upgrade must fail no build over it.
      const onlyWarns = name === 'restrictedImports' && own.restrictedImports !== 'eslint'
      for (const rule of set.rules) {
        Object.assign(
          rule,
          { eslintId: id },
          hasOldForms && { enforcedForms: ['import'] },
          onlyWarns && { onlyWarns, severity: 'warn' },
        )
      }
      return { ...set, eslintConfig: setup.configFile }
    } catch (error) {
      if (!(error instanceof BoundariesError)) throw error
      throw new BoundariesError(`${error.message} (${id} in ${setup.configFile})`)
    }
  }
}
