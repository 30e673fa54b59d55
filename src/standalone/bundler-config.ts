// Takes aliases and inline options from a project's Vite, webpack or Rspack config.
import { createRequire } from 'node:module'
import type { NapiResolveOptions } from 'oxc-resolver'
import type { Options } from '../core/config/options.ts'
import { findIn, stampOf } from '../core/disk/files.ts'
import { childProcess } from '../core/disk/libraries.ts'
import type { Alias } from '../core/graph/aliases.ts'
import { filesBehind } from '../core/graph/files-behind.ts'
import { messageOf } from '../core/shared/errors.ts'
import type { Notice } from '../core/shared/notice.ts'
import { contains, folderOf } from '../core/shared/paths.ts'

export interface BundlerConfig {
  root: string
  aliases: Alias[]
  resolver: NapiResolveOptions
  outputFolders: string[]
  stylePaths?: string[]
  /** Its settings that can redirect an import in ways that only the bundler knows. */
  unfollowed?: string[]
  /** Set in a list of configs: the requests that this one starts from. */
  entries?: string[]
  /** The other configs of its list. */
  siblings?: BundlerConfig[]
  options?: Options
}

const ENDINGS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'cts']

export const configNamesOf = (bundler: string): string[] => ENDINGS.map((ending) => `${bundler}.config.${ending}`)

export const findBundlerConfig = (folder: string): string | undefined =>
  findIn([folder], ['vite', 'webpack', 'rspack'].flatMap(configNamesOf))

/** The resolver finds a tsconfig by itself, but not the `jsconfig.json` that Next.js reads in its place. */
export function noBundlerConfig(root: string, tsconfigName = 'tsconfig.json'): BundlerConfig {
  const configFile = findIn([root], [tsconfigName, 'jsconfig.json'])
  const isUsual = !configFile || configFile === `${root}/tsconfig.json`
  return { root, aliases: [], resolver: isUsual ? {} : { tsconfig: { configFile } }, outputFolders: [] }
}

const PATIENCE_MS = 120_000

/** A config is a program. In a process of its own, its output, timers, exit and environment reach nobody. */
function runConfig(configFile: string): Promise<BundlerConfig> {
  const script = createRequire(import.meta.url).resolve('#config-runner')
  const child = childProcess().fork(script, [configFile], {
    cwd: folderOf(configFile),
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    timeout: PATIENCE_MS,
    killSignal: 'SIGKILL',
  })
  return new Promise((resolve, reject) => {
    child.once('message', ({ config, error }: { config: BundlerConfig; error?: string }) =>
      error === undefined ? resolve(config) : reject(new Error(error)),
    )
    child.once('error', reject)
    child.once('close', (status) =>
      reject(new Error(status === null ? 'it did not finish.' : `it exited with status ${status}.`)),
    )
  })
}

const known = new Map<string, { stamps: string; config: BundlerConfig }>()

/** Runs the config, unless neither it nor a file that it imports has changed since the last time. */
export async function readBundlerConfig(configFile: string): Promise<BundlerConfig> {
  const files = filesBehind(configFile)
  const stamps = files.map(stampOf).join()
  if (known.get(configFile)?.stamps !== stamps) known.set(configFile, { stamps, config: await runConfig(configFile) })
  return known.get(configFile)!.config
}

/** The configs of a project's packages. One that cannot be loaded gets a notice. */
export class BundlerConfigs {
  readonly byFolder = new Map<string, BundlerConfig>()
  readonly notices: Notice[] = []

  constructor(private readonly onProgress?: (text: () => string) => void) {}

  async read(folder: string): Promise<BundlerConfig | undefined> {
    const file = this.byFolder.has(folder) ? undefined : findBundlerConfig(folder)
    if (!file) return this.byFolder.get(folder)
    this.onProgress?.(() => `Reading ${file}`)
    const config = await readBundlerConfig(file).catch((error: unknown) => {
      const message = `${file} could not be loaded, so its aliases and options are not used: ${messageOf(error).split('\n')[0]}`
      this.notices.push({ code: 'unsupported', message })
      return noBundlerConfig(folder)
    })
    for (const name of config.unfollowed ?? []) {
      const message = `Only a build sees where an import is sent by ${name} in ${file}.`
      this.notices.push({ code: 'unsupported', message })
    }
    return this.byFolder.set(folder, config).get(folder)
  }

  isOutput(path: string): boolean {
    return [...this.byFolder].some(([folder, { root, outputFolders }]) =>
      outputFolders.some((output) => contains(output, path) && !contains(output, folder) && !contains(output, root)),
    )
  }
}
