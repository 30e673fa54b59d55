// Keeps ESLint's answers between runs, since loading a config takes longer than many a build.
import { isFile } from '../../disk/files.ts'
import { Inputs } from '../../disk/inputs.ts'
import { CacheFile } from '../../isolation/cache-file.ts'
import { getOrAdd, groupsOf } from '../../shared/collections.ts'
import type { EslintSetup } from './types.ts'

interface Saved {
  configs: (string | null)[]
  /** For each config file, from a file's path to its place in `configs`. */
  files: Record<string, Record<string, number>>
}

export class AnswerCache {
  private readonly byConfig = new Map<string, Map<string, string | null>>()
  readonly inputs: Inputs
  private readonly file: CacheFile<Saved>

  constructor(setup: EslintSetup) {
    this.file = new CacheFile('eslint', setup.folder, setup)
    const { inputs = new Inputs(), answer: saved = { configs: [], files: {} } } = this.file.read() ?? {}
    this.inputs = inputs
    for (const [configFile, files] of Object.entries(saved.files))
      this.byConfig.set(
        configFile,
        new Map(Object.entries(files).map(([path, index]) => [path, saved.configs[index]!])),
      )
  }

  of({ configFile }: EslintSetup): Map<string, string | null> {
    return getOrAdd(this.byConfig, configFile, () => new Map())
  }

  /** One file for each of the answers. */
  samples(): string[] {
    const answers = [...this.byConfig.values()].flatMap((files) => [...files])
    return groupsOf(answers, ([, config]) => config).flatMap((same) => same.find(([path]) => isFile(path))?.[0] ?? [])
  }

  /** `read` is all that ESLint has read so far. */
  save(read: Inputs): void {
    const places = new Map<string | null, number>()
    const placed = (answers: Map<string, string | null>): Saved['files'][string] =>
      Object.fromEntries([...answers].map(([path, config]) => [path, getOrAdd(places, config, () => places.size)]))
    const files = Object.fromEntries([...this.byConfig].map(([configFile, answers]) => [configFile, placed(answers)]))
    this.file.write(new Map([...read.states, ...this.inputs.states]), { configs: [...places.keys()], files })
  }
}
