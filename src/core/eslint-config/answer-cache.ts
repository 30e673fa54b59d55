// Keeps ESLint's answers between runs, since loading a config takes longer than many a build.
import { createRequire } from 'node:module'
import { cacheFolderFor, readText, stampOf, writeWhole } from '../disk/files.ts'
import { digestOf, type Inputs } from './inputs.ts'
import type { Answers, EslintSetup } from './types.ts'

interface Saved {
  inputs: Inputs
  loadedFiles: string[]
  configs: (string | null)[]
  /** From a file's path to its place in `configs`. */
  files: Record<string, number>
}

export const workerScript = (): string => createRequire(import.meta.url).resolve('#eslint-worker')

/** A cache that is damaged, outdated or cannot be written costs time and nothing else. */
export class AnswerCache {
  readonly byFile = new Map<string, string | null>()
  loadedFiles: string[] = []
  private inputs: Inputs = {}
  private readonly path: string | undefined

  constructor(setup: EslintSetup, stateOf: (input: string) => string) {
    const folder = cacheFolderFor(setup.folder)
    this.path = folder && `${folder}/eslint-${digestOf(JSON.stringify([setup, process.cwd(), process.version]))}`
    const saved = this.path && readSaved(this.path, stateOf)
    if (!saved) return
    this.inputs = saved.inputs
    this.loadedFiles = saved.loadedFiles
    for (const [path, index] of Object.entries(saved.files)) this.byFile.set(path, saved.configs[index]!)
  }

  get isOn(): boolean {
    return this.path !== undefined
  }

  add(paths: string[], { configs, loadedFiles, inputs }: Answers): void {
    paths.forEach((path, index) => this.byFile.set(path, configs[index]!))
    this.loadedFiles = [...new Set([...this.loadedFiles, ...loadedFiles])]
    if (inputs) this.save(inputs)
  }

  /** Where an input has had two states, the older is kept, and will not match. */
  private save(inputs: Inputs): void {
    const configs = [...new Set(this.byFile.values())]
    const files = Object.fromEntries([...this.byFile].map(([path, config]) => [path, configs.indexOf(config)]))
    const saved: Saved = { inputs: { ...inputs, ...this.inputs }, loadedFiles: this.loadedFiles, configs, files }
    const body = JSON.stringify(saved)
    try {
      writeWhole(this.path!, `${sealOf(body)}\n${body}`)
    } catch {
      // The next run asks ESLint again.
    }
  }
}

/** Also tells a file that another release of this package wrote. */
const sealOf = (body: string): string => digestOf(stampOf(workerScript()) + body)

function readSaved(path: string, stateOf: (input: string) => string): Saved | undefined {
  try {
    const [seal, body = ''] = readText(path).split('\n')
    if (seal !== sealOf(body)) return undefined
    const saved = JSON.parse(body) as Saved
    return Object.entries(saved.inputs).every(([input, state]) => stateOf(input) === state) ? saved : undefined
  } catch {
    return undefined
  }
}
