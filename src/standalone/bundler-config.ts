// Takes aliases and inline options from a project's Vite, webpack or Rspack config.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { NapiResolveOptions } from 'oxc-resolver'
import type { Configuration } from 'webpack'
import { loadModule } from '../core/config/load-module.ts'
import type { Options } from '../core/config/options.ts'
import { findIn, realPath } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/address-finder.ts'
import type { Alias } from '../core/graph/aliases.ts'
import { toList } from '../core/shared/collections.ts'
import { messageOf } from '../core/shared/errors.ts'
import type { Notice } from '../core/shared/notice.ts'
import { contains, folderOf, nameOf, resolvePath } from '../core/shared/paths.ts'
import { aliasesOf } from '../vite/resolver-setup.ts'
import { fromWebpackConfig } from './webpack-config.ts'

export interface BundlerConfig {
  root: string
  aliases: Alias[]
  resolver: NapiResolveOptions
  outputFolders: string[]
  stylePaths?: string[]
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

export const noBundlerConfig = (root: string): BundlerConfig => ({ root, aliases: [], resolver: {}, outputFolders: [] })

/** What the plugin keeps on itself as `api`. */
interface PluginApi {
  boundaries: { options: Options | undefined }
}

const apiAmong = (plugins: readonly unknown[] = []): PluginApi['boundaries'] | undefined =>
  plugins.map((plugin) => (plugin as { api?: Partial<PluginApi> } | undefined)?.api?.boundaries).find(Boolean)

async function readVite(configFile: string): Promise<BundlerConfig> {
  // Its `require` entry is deprecated in Vite 5, and this is its ES module in every version.
  const manifest = createRequire(configFile).resolve('vite/package.json')
  const vite = (await import(new URL('dist/node/index.js', pathToFileURL(manifest)).href)) as typeof import('vite')
  const config = await vite.resolveConfig({ configFile, logLevel: 'silent' }, 'build', 'production', 'production')
  const { extensions } = config.resolve
  const side = config.build.ssr ? 'ssr' : 'client'
  // Before Vite 6, the config lists only the user's own conditions.
  const usual = config.environments ? [] : ['module', side === 'ssr' ? 'node' : 'browser']
  const { conditions, mainFields } = (config.environments?.[side] ?? config).resolve
  const fields = config.environments || side === 'client' ? mainFields : mainFields.filter((name) => name !== 'browser')
  const root = realPath(config.root)
  return {
    root,
    aliases: aliasesOf(config),
    stylePaths: stylePathsIn(config.css.preprocessorOptions),
    resolver: {
      extensions,
      mainFields: [...fields, 'main'],
      aliasFields: fields.includes('browser') ? ['browser'] : [],
      conditionNames: [...conditions, ...usual, 'production'],
    },
    outputFolders: [resolvePath(root, config.build.outDir)],
    options: apiAmong(config.plugins)?.options,
  }
}

async function readWebpack(configFile: string): Promise<BundlerConfig> {
  const call = async (value: unknown): Promise<Configuration[]> =>
    toList(await (typeof value === 'function' ? value({}, { mode: 'production' }) : value))
  const exported: unknown = configFile.endsWith('js')
    ? await (
        await import(pathToFileURL(configFile).href)
      ).default
    : await loadModule(configFile)
  const configs = (await Promise.all(toList(exported).map(call))).flat()
  const main = configs.find((each) => apiAmong(each.plugins)) ?? configs[0] ?? {}
  const all = await Promise.all(
    [main, ...configs.filter((each) => each !== main)].map((each) => fromWebpackConfig(each, folderOf(configFile))),
  )
  return {
    ...all[0]!,
    siblings: all.slice(1),
    outputFolders: all.flatMap(({ outputFolders }) => outputFolders),
    options: apiAmong(main.plugins)?.options,
  }
}

/** Runs the config from its own folder, as its bundler would. */
async function readBundlerConfig(configFile: string): Promise<BundlerConfig> {
  const cwd = process.cwd()
  process.chdir(folderOf(configFile))
  try {
    return await (nameOf(configFile).startsWith('vite') ? readVite(configFile) : readWebpack(configFile))
  } finally {
    process.chdir(cwd)
  }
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
    return this.byFolder.set(folder, config).get(folder)
  }

  isOutput(path: string): boolean {
    return [...this.byFolder].some(([folder, { root, outputFolders }]) =>
      outputFolders.some((output) => contains(output, path) && !contains(output, folder) && !contains(output, root)),
    )
  }
}
