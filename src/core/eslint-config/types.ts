import type { Inputs } from './inputs.ts'

/** What one file's ESLint config says about boundaries, as plain data. */
export interface FileConfig {
  /** Rules that are on, by their id in the config. `name` is the id under the plugin's usual prefix. */
  rules: { id: string; name: string; severity: 'warn' | 'error'; options: unknown[] }[]
  /** The `boundaries/*` settings, without that prefix. */
  settings: Record<string, unknown>
  pluginMajor: number | undefined
  allowsComments: boolean
}

export interface EslintSetup {
  folder: string
  configFile: string
  isFlat: boolean
  /** Whether the user named the file, so that ESLint must not look for another. */
  isNamed: boolean
  /** Where to look for ESLint and its plugins. */
  searchFolders: string[]
}

export interface WorkerRequest {
  setup: EslintSetup
  paths: string[]
  wantsInputs: boolean
}

export interface Answers {
  /** For each file asked about, its config as JSON, or null if ESLint does not lint it. */
  configs: (string | null)[]
  /** The CommonJS and JSON files that the config has loaded. */
  loadedFiles: string[]
  /** All that the thread has read so far, if that is known. */
  inputs?: Inputs
}

export type WorkerReply = Answers | { error: string }
