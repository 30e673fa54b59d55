// Takes aliases and inline options from a project's Vite, webpack or Rspack configs.
import { isDeepStrictEqual } from 'node:util'
import type { Options } from '../core/config/options.ts'
import { Fresh } from '../core/disk/fresh.ts'
import type { Inputs } from '../core/disk/inputs.ts'
import type { Alias } from '../core/graph/aliases.ts'
import { optionsUnder, type DiskOptions } from '../core/graph/disk-resolver.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import { messageOf } from '../core/shared/errors.ts'
import type { Notice } from '../core/shared/notice.ts'
import { contains } from '../core/shared/paths.ts'
import { type ConfigFile, findConfigFiles } from './config-files.ts'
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
  /** The requests that it starts from. Left out where a framework may add more, so that it may build any file. */
  entries?: string[]
  /** The package's other configs, if they resolve in other ways. */
  siblings?: BundlerConfig[]
  /** Set if it has the plugin. */
  options?: Options
}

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
  entries: [],
})

const processes = new ConfigProcesses<BundlerConfig[]>()
const lists = new Map<string, Fresh<BundlerConfig[]>>()

/** A webpack or Rspack config may be a list. The first of those has the plugin, if any has. */
export function readConfigList(file: ConfigFile, inputs?: Inputs): Promise<BundlerConfig[]> {
  const list = getOrAdd(lists, JSON.stringify(file), () => new Fresh((read) => processes.run(file, read)))
  const configs = list.current()
  inputs?.include(list.inputs)
  return configs
}

const howItResolves = (config: BundlerConfig): object => ({ ...config, entries: [], outputFolders: [], options: {} })

/** Gives the config for the files that no entry reaches. One that only a script names may be for a part, such as a demo. */
function joinConfigs(all: BundlerConfig[], { folder, command }: ConfigFile): BundlerConfig {
  const first = all[0]!
  const areAlike = all.every((config) => isDeepStrictEqual(howItResolves(config), howItResolves(first)))
  const main = !command || (areAlike && first.root === folder) ? first : noBundlerConfig(folder)
  const { root, options } = all.find((config) => config.options) ?? main
  return {
    ...main,
    root,
    options,
    siblings: areAlike && main === first ? [] : all.filter((config) => config !== main),
    keepsLinks: all.some(({ keepsLinks }) => keepsLinks),
    outputFolders: all.flatMap(({ outputFolders }) => outputFolders),
  }
}

/** The configs of a project's packages. One that cannot be loaded gets a notice. */
export class BundlerConfigs {
  readonly byFolder = new Map<string, BundlerConfig>()
  readonly notices: Notice[] = []
  hasFailed = false

  constructor(
    private readonly inputs?: Inputs,
    private readonly onProgress?: (text: () => string) => void,
  ) {}

  async read(folder: string, most = Infinity): Promise<BundlerConfig | undefined> {
    const files = this.byFolder.has(folder) ? [] : findConfigFiles(folder).slice(0, most)
    if (files.length === 0) return this.byFolder.get(folder)
    // They run side by side, and are heard in order, so that the notices keep theirs.
    const running = files.map((file) => readConfigList(file, this.inputs))
    const all: BundlerConfig[] = []
    for (const [at, file] of files.entries()) all.push(...(await this.hear(file, running[at]!)))
    return this.byFolder.set(folder, joinConfigs(all, files[0]!)).get(folder)
  }

  isOutput(path: string): boolean {
    return [...this.byFolder].some(([folder, { root, outputFolders }]) =>
      outputFolders.some((output) => contains(output, path) && !contains(output, folder) && !contains(output, root)),
    )
  }

  private async hear(
    { path, folder, command }: ConfigFile,
    running: Promise<BundlerConfig[]>,
  ): Promise<BundlerConfig[]> {
    this.onProgress?.(() => `Reading ${path}`)
    const list = await running.catch((error: unknown) => {
      const message = `${path} could not be loaded, so its aliases and options are not used: ${messageOf(error).split('\n')[0]}`
      this.notices.push({ code: 'unsupported', message })
      this.hasFailed = true
      return [noBundlerConfig(folder)]
    })
    for (const name of list.flatMap(({ unfollowed = [] }) => unfollowed)) {
      const message = `Only a build sees where an import is sent by ${name} in ${path}.`
      this.notices.push({ code: 'unsupported', message })
    }
    // A side build may write among the sources, which must not go unchecked for that.
    return command ? list.map((config) => ({ ...config, outputFolders: [] })) : list
  }
}
