import type { Severity } from '../../config/options.ts'

export type Level = Severity | 'off'

const LEVELS: Level[] = ['off', 'warn', 'error']

export const levelOf = (written: unknown): Level =>
  LEVELS.find((name, at) => name === written || `${at}` === `${written}`) ?? 'off'

/** Undefined for a rule that has nothing to do with boundaries. */
export const usualNameOf = (id: string): string | undefined =>
  /^(?:boundaries|import|import-x)\/.*|(?<=^|\/)(?:no-restricted-imports|enforce-module-boundaries)$/.exec(id)?.[0]

/** What one file's ESLint config says about boundaries, as plain data. */
export interface FileConfig {
  /** Rules by their id in the config. One that is off keeps its options, since a comment may turn it on.
   * `name` is the id under the plugin's usual prefix. */
  rules: { id: string; name: string; severity: Level; options: unknown[] }[]
  /** The `boundaries/*` settings, without that prefix. */
  settings: Record<string, unknown>
  pluginMajor: number | undefined
  /** The endings that its `import/resolver` is known to try. */
  resolvedEndings: string[]
  allowsComments: boolean
  /** Whether Vue's or Svelte's plugin makes ESLint obey `<!-- eslint-disable -->`. */
  readsMarkupComments: boolean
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

export type WorkerRequest = { setup: EslintSetup; paths: string[] }[]

/** For each config, why it cannot be read, or else for each file its config as JSON, or null if ESLint does not lint it. */
export type Answers = (string | (string | null)[])[]
