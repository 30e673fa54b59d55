import { Inputs } from '../../disk/inputs.ts'
import { filesBelow } from '../../disk/walk.ts'
import { Isolate } from '../../isolation/isolate.ts'
import { noteFilesBehind } from '../../isolation/read-config.ts'
import { groupBy, memoize } from '../../shared/collections.ts'
import { BoundariesError, messageOf } from '../../shared/errors.ts'
import { isSource } from '../../shared/file-types.ts'
import type { Notice } from '../../shared/notice.ts'
import { contains, folderOf, nameOf } from '../../shared/paths.ts'
import type { RuleSet } from '../rule-set.ts'
import type { RuleSource } from '../types.ts'
import { AnswerCache } from './answer-cache.ts'
import { ruleSettingsIn } from './directives.ts'
import { createSetupFinder } from './setup.ts'
import { readSuppressions, suppressionsFileOf } from './suppressions.ts'
import {
  type Answers,
  type EslintSetup,
  type FileConfig,
  type Level,
  usualNameOf,
  type WorkerRequest,
} from './types.ts'

const BATCH_SIZE = 200

export interface ConfiguredFile {
  setup: EslintSetup
  config: FileConfig
  sets: RuleSet[]
}

/** What the project's ESLint configs say, file by file. Files with the same config share what `compile` makes of it. */
export class EslintConfigs<Rules extends ConfiguredFile = ConfiguredFile> {
  /** Started by the first question that the cache cannot answer. */
  private client: Isolate<WorkerRequest, Answers> | undefined
  private readonly read = new Inputs()
  private isClosed = false
  private readonly cache: AnswerCache
  private readonly byFile = new Map<string, Rules | undefined>()
  private readonly setupIn: (folder: string) => EslintSetup | undefined
  private readonly compilerOf = memoize((setup: EslintSetup) => {
    this.inputs.note('path', suppressionsFileOf(setup))
    return memoize((json: string) => this.compile(JSON.parse(json) as FileConfig, setup))
  })
  private readonly noteFilesBehind = memoize((setup: EslintSetup) => noteFilesBehind(setup.configFile, this.read))
  readonly suppressionsOf = memoize(readSuppressions)
  /** For each config that could not be read, other than the one that the build starts under. */
  readonly unreadable = new Map<EslintSetup, Notice>()

  constructor(
    readonly setup: EslintSetup,
    private readonly compile: (config: FileConfig, setup: EslintSetup) => Rules,
    private readonly inputs: Inputs,
  ) {
    this.setupIn = createSetupFinder(setup, inputs)
    this.cache = new AnswerCache(setup)
    inputs.include(this.cache.inputs)
    inputs.include(this.read)
  }

  /** Must come before `rulesFor`. */
  async prepare(paths: string[]): Promise<void> {
    const groups = [
      ...groupBy(
        paths.filter((path) => !this.byFile.has(path)),
        (path) => this.setupIn(folderOf(path)),
      ),
    ]
    await this.ask(groups.flatMap(([setup, paths]) => (setup && !this.unreadable.has(setup) ? { setup, paths } : [])))
    const orphans = groups.flatMap(([setup, group]) => (setup && this.unreadable.has(setup) ? group : []))
    await this.ask([{ setup: this.setup, paths: orphans.filter((path) => contains(this.setup.folder, path)) }])
  }

  rulesFor(path: string): Rules | undefined {
    return this.byFile.get(path)
  }

  /** With the rules that the file's own comments turn on. They keep the options that the config gives them. */
  rulesWith(path: string, settings: ReadonlyMap<string, { level: Level }>): Rules | undefined {
    const given = this.rulesFor(path)
    if (!given?.config.allowsComments || settings.size === 0) return given
    const rules = new Map(given.config.rules.map((rule) => [rule.id, rule]))
    for (const [id, { level }] of settings) {
      const name = usualNameOf(id)
      const rule = rules.get(id) ?? (name === undefined ? undefined : { id, name, severity: 'off', options: [] })
      if (rule?.severity === 'off') rules.set(id, { ...rule, severity: level })
    }
    return this.compilerOf(given.setup)(JSON.stringify({ ...given.config, rules: [...rules.values()] }))
  }

  /**
   * The rules of the first file that passes the test. Looking also brings a faulty config out before the build.
   * Where `anyWillDo`, one from the cache saves a search, which may come upon new output files.
   */
  async find(folders: string[], test: (rules: Rules) => unknown, anyWillDo = true): Promise<Rules | undefined> {
    const known = anyWillDo ? this.cache.samples() : []
    await this.prepare(known)
    const remembered = known.map((path) => this.rulesFor(path)).find((rules) => rules && test(rules))
    if (remembered) return remembered
    for await (const rules of this.survey(folders)) if (rules && test(rules)) return rules
    return undefined
  }

  /** The rules of the source files below the folders, a batch at a time, so that a search can stop early. */
  private async *survey(folders: string[]): AsyncGenerator<Rules | undefined> {
    for (const folder of new Set(folders)) {
      const paths = [...filesBelow(folder, (path) => nameOf(path)[0] === '.')].filter(isSource)
      for (let start = 0; start < paths.length; start += BATCH_SIZE) {
        const batch = paths.slice(start, start + BATCH_SIZE)
        await this.prepare(batch)
        yield* batch.map((path) => this.rulesFor(path))
      }
    }
  }

  /** What every source has whose rules stand in an ESLint config. */
  asSource(): RuleSource {
    const obeysComments = (path: string): boolean => this.rulesFor(path)?.config.allowsComments ?? false
    return {
      prepare: (paths) => this.prepare(paths),
      setsFor: (file) => this.rulesWith(file.path!, ruleSettingsIn(file))?.sets ?? [],
      needsText: obeysComments,
      noticesOnFile(file) {
        const setsOptions = [...ruleSettingsIn(file)].some(
          ([id, { hasOptions }]) =>
            hasOptions && /boundaries\/|no-restricted-(?:paths|imports)$|module-boundaries$/.test(id),
        )
        const message = `${file.name} sets a rule's options in a comment. The config's options were used.`
        return setsOptions && obeysComments(file.path!) ? [{ code: 'unsupported', file: file.name, message }] : []
      },
      noticesOnConfig: () => [...this.unreadable.values()],
      lacksRules: () => this.unreadable.size > 0,
      close: () => this.close(),
    }
  }

  close(): void {
    this.isClosed = true
    this.client?.close()
    this.client = undefined
  }

  /** All configs go in one question, since the answer to each costs a look at all that has been loaded. */
  private async ask(all: WorkerRequest): Promise<void> {
    const { cache } = this
    for (const { setup } of all) this.compilerOf(setup)
    const unknown = all
      .map(({ setup, paths }) => ({ setup, paths: paths.filter((path) => !cache.of(setup).has(path)) }))
      .filter(({ paths }) => paths.length > 0)
    if (unknown.length > 0) {
      for (const { setup } of unknown) await this.noteFilesBehind(setup)
      const client = (this.client ??= new Isolate('eslint', this.read))
      const asked = client.ask(unknown).catch((error: unknown) => unknown.map(() => messageOf(error)))
      // A check that began before the config changed may still ask.
      if (this.isClosed) this.close()
      for (const [index, answers] of (await asked).entries()) {
        const { setup, paths } = unknown[index]!
        if (typeof answers === 'string')
          this.passOver(setup, new BoundariesError(`Cannot read the ESLint config ${setup.configFile}: ${answers}`))
        else for (const [at, json] of answers.entries()) cache.of(setup).set(paths[at]!, json)
      }
      if (client.isComplete) cache.save(this.read)
    }
    for (const { setup, paths } of all.filter((each) => !this.unreadable.has(each.setup))) {
      for (const path of paths) {
        const json = cache.of(setup).get(path)
        this.byFile.set(path, json ? this.compilerOf(setup)(json) : undefined)
      }
    }
  }

  /** A template's or an example's config may need packages that are not installed, which must not stop the build. */
  private passOver(setup: EslintSetup, error: unknown): void {
    if (setup === this.setup) throw error
    const instead = contains(this.setup.folder, setup.folder)
      ? `are checked by ${this.setup.configFile}`
      : 'get no rules from ESLint'
    this.unreadable.set(setup, {
      code: 'unsupported',
      message: `${messageOf(error).replace(/\.?(?:\n[^]*)?$/, '')}. Its files ${instead}.`,
    })
  }
}
