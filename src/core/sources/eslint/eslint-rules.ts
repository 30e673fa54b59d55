import { isFile } from '../../disk/files.ts'
import { Inputs } from '../../disk/inputs.ts'
import { filesBelow } from '../../disk/walk.ts'
import { filesBehind } from '../../graph/files-behind.ts'
import { Isolate } from '../../isolation/isolate.ts'
import { groupBy, groupsOf, memoize } from '../../shared/collections.ts'
import { BoundariesError, messageOf } from '../../shared/errors.ts'
import { isSource } from '../../shared/file-types.ts'
import type { Notice } from '../../shared/notice.ts'
import { contains, folderOf, nameOf } from '../../shared/paths.ts'
import { AnswerCache } from './answer-cache.ts'
import type { EslintCompiler, EslintFileRules } from './compile.ts'
import { createSetupFinder } from './setup.ts'
import { readSuppressions, suppressionsFileOf } from './suppressions.ts'
import {
  usualNameOf,
  type Answers,
  type EslintSetup,
  type FileConfig,
  type Level,
  type WorkerRequest,
} from './types.ts'

const BATCH_SIZE = 200

/** The boundary rules of the project's ESLint configs, file by file. */
export class EslintRules {
  /** Started by the first question that the cache cannot answer. */
  private client: Isolate<WorkerRequest, Answers> | undefined
  private readonly read = new Inputs()
  private isClosed = false
  private readonly cacheOf = memoize((setup: EslintSetup) => new AnswerCache(setup))
  private readonly byFile = new Map<string, EslintFileRules | undefined>()
  private readonly setupIn: (folder: string) => EslintSetup | undefined
  private readonly compile = memoize((setup: EslintSetup) => {
    for (const path of [...filesBehind(setup.configFile), suppressionsFileOf(setup)]) this.inputs.note('path', path)
    this.inputs.include(this.cacheOf(setup).inputs)
    return memoize((json: string) => this.compiler.compile(JSON.parse(json) as FileConfig, setup))
  })
  readonly suppressionsOf = memoize(readSuppressions)
  /** For each config that could not be read, other than the one that the build starts under. */
  readonly unreadable = new Map<EslintSetup, Notice>()

  constructor(
    readonly setup: EslintSetup,
    readonly compiler: EslintCompiler,
    private readonly inputs: Inputs,
  ) {
    this.setupIn = createSetupFinder(setup, inputs)
    inputs.include(this.read)
  }

  /** Must come before `rulesFor`. */
  async prepare(paths: string[]): Promise<void> {
    const isBelowMain = (path: string): boolean => contains(this.setup.folder, path)
    const unknown = paths.filter((path) => !this.byFile.has(path))
    for (const [setup, group] of groupBy(unknown, (path) => this.setupIn(folderOf(path)))) {
      if (!setup) continue
      if (!this.unreadable.has(setup))
        await this.ask(setup, group).catch((error: unknown) => this.passOver(setup, error))
      if (this.unreadable.has(setup)) await this.ask(this.setup, group.filter(isBelowMain))
    }
  }

  rulesFor(path: string): EslintFileRules | undefined {
    return this.byFile.get(path)
  }

  /** With the rules that the file's own comments turn on. They keep the options that the config gives them. */
  rulesWith(path: string, settings: Map<string, { level: Level }>): EslintFileRules | undefined {
    const given = this.rulesFor(path)
    if (!given?.config.allowsComments || settings.size === 0) return given
    const rules = new Map(given.config.rules.map((rule) => [rule.id, rule]))
    for (const [id, { level }] of settings) {
      const name = usualNameOf(id)
      const rule = rules.get(id) ?? (name === undefined ? undefined : { id, name, severity: 'off', options: [] })
      if (rule?.severity === 'off') rules.set(id, { ...rule, severity: level })
    }
    return this.compile(given.setup)(JSON.stringify({ ...given.config, rules: [...rules.values()] }))
  }

  /** The rules of the files that an earlier run asked about, if they still hold. */
  async remembered(): Promise<(EslintFileRules | undefined)[]> {
    const { byFile } = this.cacheOf(this.setup)
    const paths = groupsOf([...byFile.keys()], (path) => byFile.get(path)).flatMap((same) => same.find(isFile) ?? [])
    await this.prepare(paths)
    return paths.map((path) => this.rulesFor(path))
  }

  /** The rules of the source files below the folders, a batch at a time, so that a search can stop early. */
  async *survey(folders: string[]): AsyncGenerator<EslintFileRules | undefined> {
    for (const folder of new Set(folders)) {
      const paths = [...filesBelow(folder, (path) => nameOf(path)[0] === '.')].filter(isSource)
      for (let start = 0; start < paths.length; start += BATCH_SIZE) {
        const batch = paths.slice(start, start + BATCH_SIZE)
        await this.prepare(batch)
        yield* batch.map((path) => this.rulesFor(path))
      }
    }
  }

  close(): void {
    this.isClosed = true
    this.client?.close()
    this.client = undefined
  }

  private async ask(setup: EslintSetup, paths: string[]): Promise<void> {
    const compile = this.compile(setup)
    const cache = this.cacheOf(setup)
    const unknown = paths.filter((path) => !cache.byFile.has(path))
    if (unknown.length > 0) {
      const client = (this.client ??= new Isolate('eslint', this.read))
      const asked = client.ask({ setup, paths: unknown }).catch((error: unknown) => {
        throw new BoundariesError(`Cannot read the ESLint config ${setup.configFile}: ${messageOf(error)}`)
      })
      // A check that began before the config changed may still ask.
      if (this.isClosed) this.close()
      for (const [at, json] of (await asked).entries()) cache.byFile.set(unknown[at]!, json)
      if (client.isComplete) cache.save(this.read)
    }
    for (const path of paths) {
      const json = cache.byFile.get(path)
      this.byFile.set(path, json ? compile(json) : undefined)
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
      message: `${messageOf(error).split('\n')[0]} Its files ${instead}.`,
    })
  }
}
