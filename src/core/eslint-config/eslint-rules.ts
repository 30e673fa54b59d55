import type { Settings } from '../config/model.ts'
import { optionsField, readRules, SETTING_KEYS } from '../config/read-options.ts'
import { realPath } from '../disk/files.ts'
import { filesBelow } from '../disk/walk.ts'
import { createClassifier, type Classifier } from '../elements/classifier.ts'
import { compileRules, type RuleSet } from '../rules/index.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import { isSource } from '../shared/file-types.ts'
import type { Notice } from '../shared/notice.ts'
import { contains, nameOf, resolvePath, toPosix } from '../shared/paths.ts'
import { EslintClient } from './client.ts'
import { translate, type TranslatedRule, type Translation } from './translate.ts'
import type { EslintSetup, FileConfig } from './types.ts'

/** What ESLint would apply to one file. Files with the same config share one of these. */
export interface EslintFileRules {
  sets: RuleSet[]
  translation: Translation
  isVersion7: boolean
  allowsComments: boolean
  notices: Notice[]
}

const BATCH_SIZE = 200

/** The boundary rules of the project's ESLint config, file by file. */
export class EslintRules {
  private readonly client: EslintClient
  private readonly byFile = new Map<string, EslintFileRules | undefined>()
  private readonly compile = memoize((json: string) => this.compileConfig(JSON.parse(json) as FileConfig))
  private readonly sets = new Map<string, RuleSet>()
  private readonly classifiers = new Map<string, Classifier>()

  /** Settings among `ownOptions` win over ESLint's. `dependsOn` hears of the files that the config has loaded. */
  constructor(
    readonly setup: EslintSetup,
    private readonly ownOptions: Record<string, unknown>,
    private readonly dependsOn: (files: string[]) => void,
  ) {
    this.client = new EslintClient(setup)
  }

  /** Must come before `rulesFor`. */
  async prepare(paths: string[]): Promise<void> {
    const unknown = paths.filter((path) => !this.byFile.has(path) && contains(this.setup.folder, path))
    if (unknown.length === 0) return
    const { configs, loadedFiles } = await this.client.ask(unknown)
    this.dependsOn(loadedFiles.map(toPosix))
    configs.forEach((json, index) => this.byFile.set(unknown[index]!, json === null ? undefined : this.compile(json)))
  }

  rulesFor(path: string): EslintFileRules | undefined {
    return this.byFile.get(path)
  }

  /** The rules of the source files below the folders, a batch at a time, so that a search can stop early. */
  async *survey(folders: string[]): AsyncGenerator<{ path: string; rules: EslintFileRules | undefined }> {
    for (const folder of folders) {
      const paths = [...filesBelow(folder, (path) => nameOf(path)[0] === '.')].filter(isSource)
      for (let start = 0; start < paths.length; start += BATCH_SIZE) {
        const batch = paths.slice(start, start + BATCH_SIZE)
        await this.prepare(batch)
        yield* batch.map((path) => ({ path, rules: this.rulesFor(path) }))
      }
    }
  }

  close(): void {
    this.client.close()
  }

  private compileConfig(config: FileConfig): EslintFileRules {
    const translation = translate(config, Boolean(this.ownOptions.noCycles))
    const isVersion7 = (config.pluginMajor ?? 6) >= 7
    const sets = translation.rules.map((rule) =>
      getOrAdd(this.sets, JSON.stringify([rule, translation.settings, translation.rootPath, isVersion7]), () =>
        this.compileRule(rule, translation, isVersion7),
      ),
    )
    const notices = [...translation.notices, ...sets.flatMap((set) => set.config.notices)]
    return { sets, translation, isVersion7, allowsComments: config.allowsComments, notices }
  }

  private compileRule(
    { id, name, options }: TranslatedRule,
    { settings, rootPath }: Translation,
    isVersion7: boolean,
  ): RuleSet {
    const own = SETTING_KEYS.flatMap((key) => (this.ownOptions[key] === undefined ? [] : [[key, this.ownOptions[key]]]))
    const shared = {
      ...(name !== 'zones' && { ...settings, ...Object.fromEntries(own) }),
      references: this.ownOptions.references,
      compat: this.ownOptions.compat ?? 'eslint',
    }
    const root = this.setup.folder
    const elementsRoot = name === 'zones' ? root : realPath(resolvePath(root, rootPath ?? '.'))
    try {
      const config = readRules(optionsField({ ...shared, ...options }, true), { root, elementsRoot, isVersion7 })
      const { elements, files } = config.settings
      if (name !== 'zones' && elements.length + files.length === 0) {
        config.notices.push({
          code: 'idle-rule',
          message: `${id} is on for files that have no boundaries/elements setting.`,
        })
      }
      config.notices = config.notices.map((notice) => ({
        ...notice,
        message: `In the ESLint config, ${notice.message}`,
      }))
      const set = compileRules(config, this.classifierFor(config.settings))
      for (const rule of set.rules) rule.eslintId = id
      return set
    } catch (error) {
      if (!(error instanceof BoundariesError)) throw error
      throw new BoundariesError(`${error.message} (${id} in ${this.setup.configFile})`)
    }
  }

  private classifierFor(settings: Settings): Classifier {
    return getOrAdd(this.classifiers, JSON.stringify(settings), () => createClassifier(settings))
  }
}
