// Keeps ESLint's answers between runs, since loading a config takes longer than many a build.
import { cacheFolderFor, isFile, readText, stampOf, writeWhole } from '../../disk/files.ts'
import { digestOf, type Input, Inputs } from '../../disk/inputs.ts'
import { workerScript } from '../../isolation/isolate.ts'
import { getOrAdd, groupsOf } from '../../shared/collections.ts'
import { attempt } from '../../shared/errors.ts'
import type { EslintSetup } from './types.ts'

interface Saved {
  inputs: Input[]
  configs: (string | null)[]
  /** For each config file, from a file's path to its place in `configs`. */
  files: Record<string, Record<string, number>>
}

/** Also tells a file that another release of this package wrote. */
const sealOf = (body: string): string => digestOf(stampOf(workerScript('eslint')) + body)

/** A cache that is damaged, outdated or cannot be written costs time and nothing else. */
export class AnswerCache {
  private readonly byConfig = new Map<string, Map<string, string | null>>()
  inputs = new Inputs()
  private readonly path: string | undefined

  constructor(setup: EslintSetup) {
    const folder = cacheFolderFor(setup.folder)
    this.path = folder && `${folder}/eslint-${digestOf(JSON.stringify([setup, process.cwd(), process.version]))}`
    const [seal, body = ''] = attempt(() => readText(this.path!))?.split('\n') ?? []
    const saved = seal === sealOf(body) && (JSON.parse(body) as Saved)
    const inputs = new Inputs(saved ? saved.inputs : [])
    if (!saved || !inputs.isFresh()) return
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
    const configs = [...places.keys()]
    const inputs = [...new Map([...read.states, ...this.inputs.states])]
    const body = JSON.stringify({ inputs, configs, files } satisfies Saved)
    if (this.path) attempt(() => writeWhole(this.path!, `${sealOf(body)}\n${body}`))
  }
}
