// Takes aliases and inline options from a project's Vite, webpack or Rspack config.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { NapiResolveOptions } from 'oxc-resolver'
import type { Configuration } from 'webpack'
import { loadModule } from '../core/config/load-module.ts'
import type { Options } from '../core/config/options.ts'
import { findIn, realPath } from '../core/disk/files.ts'
import { webpackStyleAliases, type Alias } from '../core/graph/aliases.ts'
import { toList } from '../core/shared/collections.ts'
import { folderOf, nameOf, resolvePath } from '../core/shared/paths.ts'
import type { PluginApi } from '../plugin-api.ts'
import { aliasesOf } from '../vite/resolver-setup.ts'

export interface BundlerConfig {
  root: string
  aliases: Alias[]
  resolver: NapiResolveOptions
  outputFolders: string[]
  options?: Options
}

const ENDINGS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'cts']

export const configNamesOf = (bundler: string): string[] => ENDINGS.map((ending) => `${bundler}.config.${ending}`)

export const findBundlerConfig = (folder: string): string | undefined =>
  findIn([folder], ['vite', 'webpack', 'rspack'].flatMap(configNamesOf))

export const noBundlerConfig = (root: string): BundlerConfig => ({ root, aliases: [], resolver: {}, outputFolders: [] })

const apiAmong = (plugins: readonly unknown[] = []): PluginApi['boundaries'] | undefined =>
  plugins.map((plugin) => (plugin as { api?: Partial<PluginApi> } | undefined)?.api?.boundaries).find(Boolean)

async function readVite(configFile: string): Promise<BundlerConfig> {
  // Its `require` entry is deprecated in Vite 5, and this is its ES module in every version.
  const manifest = createRequire(configFile).resolve('vite/package.json')
  const vite = (await import(new URL('dist/node/index.js', pathToFileURL(manifest)).href)) as typeof import('vite')
  const config = await vite.resolveConfig({ configFile, logLevel: 'silent' }, 'build', 'production', 'production')
  const { extensions, conditions, mainFields } = config.resolve
  const root = realPath(config.root)
  return {
    root,
    aliases: aliasesOf(config),
    resolver: {
      extensions,
      mainFields: [...mainFields, 'main'],
      conditionNames: [...conditions, 'module', 'browser', 'production'],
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
  const { context, resolve = {}, plugins } = configs.find((each) => apiAmong(each.plugins)) ?? configs[0] ?? {}
  const { extensions, modules, conditionNames, mainFields } = resolve
  const listed = (list: unknown[] | undefined, defaults: string[]): string[] | undefined =>
    list?.flatMap((item) => (item === '...' ? defaults : String(item)))
  const alias = Array.isArray(resolve.alias) ? [] : Object.entries(resolve.alias || {})
  const resolver = {
    extensions: listed(extensions, ['.js', '.json']),
    modules: listed(modules, ['node_modules']),
    conditionNames: listed(conditionNames, ['module', 'browser']),
    mainFields: listed(mainFields, ['module', 'main']),
    // Wildcards and lists of targets are left to the resolver.
    alias: Object.fromEntries(alias.map(([key, to]) => [key, toList(to).map((path) => path || null)])),
  }
  const root = realPath(resolvePath(folderOf(configFile), context ?? '.'))
  return {
    root,
    aliases: webpackStyleAliases(resolve.alias),
    resolver: Object.fromEntries(Object.entries(resolver).filter(([, value]) => value)),
    outputFolders: configs.map(({ output }) => resolvePath(root, output?.path ?? 'dist')),
    options: apiAmong(plugins)?.options,
  }
}

/** Runs the config from its own folder, as its bundler would. */
export async function readBundlerConfig(configFile: string): Promise<BundlerConfig> {
  const cwd = process.cwd()
  process.chdir(folderOf(configFile))
  try {
    return await (nameOf(configFile).startsWith('vite') ? readVite(configFile) : readWebpack(configFile))
  } finally {
    process.chdir(cwd)
  }
}
