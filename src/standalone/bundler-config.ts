// Takes aliases and inline options from a project's Vite, webpack or Rspack config.
import type { Options } from '../core/config/options.ts'
import { findIn } from '../core/disk/files.ts'
import { Fresh } from '../core/disk/fresh.ts'
import type { Inputs } from '../core/disk/inputs.ts'
import type { Alias } from '../core/graph/aliases.ts'
import { optionsUnder, type DiskOptions } from '../core/graph/disk-resolver.ts'
import { memoize } from '../core/shared/collections.ts'
import { messageOf } from '../core/shared/errors.ts'
import type { Notice } from '../core/shared/notice.ts'
import { contains } from '../core/shared/paths.ts'
import { ConfigProcesses } from './config-processes.ts'

export interface BundlerConfig {
  root: string
  aliases: Alias[]
  resolver: DiskOptions
  /** How other builds of the same files resolve them, by the words for each. */
  otherBuilds?: Record<string, DiskOptions & { aliases?: Alias[] }>
  /** Set if a tsconfig has its say before the aliases, as in Rspack. */
  hasPathsFirst?: boolean
  /** The packages that it takes from the root, wherever the importer is. */
  dedupe?: string[]
  /** Whether a template import may span folders. */
  hasDeepTemplates?: boolean
  /** Whether a file behind a symbolic link goes by the link's path. */
  keepsLinks?: boolean
  /** The path of a tsconfig that it compiles with, in place of each file's own. */
  compilesWith?: string
  outputFolders: string[]
  publicFolder?: string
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

export const noBundlerConfig = (root: string): BundlerConfig => ({
  root,
  aliases: [],
  resolver: {},
  otherBuilds: {
    'a build for a browser': optionsUnder(['browser', 'module']),
    'a build for Node': optionsUnder(['node', 'module']),
    'a build of server components': optionsUnder(['react-server', 'node', 'module']),
  },
  outputFolders: [],
})

const processes = new ConfigProcesses<BundlerConfig>()
const configIn = memoize((file: string) => new Fresh((inputs) => processes.run(file, inputs)))

export function readBundlerConfig(file: string, inputs?: Inputs): Promise<BundlerConfig> {
  const config = configIn(file).current()
  inputs?.include(configIn(file).inputs)
  return config
}

/** The configs of a project's packages. One that cannot be loaded gets a notice. */
export class BundlerConfigs {
  readonly byFolder = new Map<string, BundlerConfig>()
  readonly notices: Notice[] = []
  hasFailed = false

  constructor(
    private readonly inputs: Inputs,
    private readonly onProgress?: (text: () => string) => void,
  ) {}

  async read(folder: string): Promise<BundlerConfig | undefined> {
    const file = this.byFolder.has(folder) ? undefined : findBundlerConfig(folder)
    if (!file) return this.byFolder.get(folder)
    this.onProgress?.(() => `Reading ${file}`)
    const config = await readBundlerConfig(file, this.inputs).catch((error: unknown) => {
      const message = `${file} could not be loaded, so its aliases and options are not used: ${messageOf(error).split('\n')[0]}`
      this.notices.push({ code: 'unsupported', message })
      this.hasFailed = true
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
