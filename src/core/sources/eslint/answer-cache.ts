// Keeps ESLint's answers between runs, since loading a config takes longer than many a build.
import { cacheFolderFor, readText, stampOf, writeWhole } from '../../disk/files.ts'
import { digestOf, Inputs, type Input } from '../../disk/inputs.ts'
import { workerScript } from '../../isolation/isolate.ts'
import { attempt } from '../../shared/errors.ts'
import type { Answers, EslintSetup } from './types.ts'

interface Saved {
  inputs: Input[]
  configs: Answers
  /** From a file's path to its place in `configs`. */
  files: Record<string, number>
}

/** Also tells a file that another release of this package wrote. */
const sealOf = (body: string): string => digestOf(stampOf(workerScript('eslint')) + body)

/** A cache that is damaged, outdated or cannot be written costs time and nothing else. */
export class AnswerCache {
  readonly byFile = new Map<string, string | null>()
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
    for (const [path, index] of Object.entries(saved.files)) this.byFile.set(path, saved.configs[index]!)
  }

  /** `read` is all that ESLint has read so far. */
  save(read: Inputs): void {
    const configs = [...new Set(this.byFile.values())]
    const files = Object.fromEntries([...this.byFile].map(([path, config]) => [path, configs.indexOf(config)]))
    const inputs = [...new Map([...read.states, ...this.inputs.states])]
    const body = JSON.stringify({ inputs, configs, files } satisfies Saved)
    if (this.path) attempt(() => writeWhole(this.path!, `${sealOf(body)}\n${body}`))
  }
}
