// Runs one Vite, webpack or Rspack config, and sends what it says to the parent process.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { Configuration } from 'webpack'
import { loadModule } from '../core/config/load-module.ts'
import type { Options } from '../core/config/options.ts'
import { realPath } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/address-finder.ts'
import { viteStyleAliases } from '../core/graph/aliases.ts'
import { MAX_DEPTH } from '../core/patterns/limits.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { messageOf } from '../core/shared/errors.ts'
import { folderOf, nameOf, resolvePath } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'
import { fromWebpackConfig } from './webpack-config.ts'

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
    aliases: viteStyleAliases(config.resolve.alias),
    unfollowed: config.resolve.alias.flatMap(({ find, customResolver }) =>
      customResolver && !String(find).includes('@vite') ? `the customResolver of ${find}` : [],
    ),
    stylePaths: stylePathsIn(config.css?.preprocessorOptions),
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
    unfollowed: all.flatMap(({ unfollowed = [] }) => unfollowed),
    outputFolders: all.flatMap(({ outputFolders }) => outputFolders),
    options: apiAmong(main.plugins)?.options,
  }
}

/** A function cannot be sent. No valid option is one, so its name is enough for the error about it. */
function sendable(value: unknown, depth = 0): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') return { [typeof value]: String(value).slice(0, 40) }
  if (depth > 2 * MAX_DEPTH || !(Array.isArray(value) || isRecord(value))) return value
  const entries = Object.entries(value).map(([key, item]) => [key, sendable(item, depth + 1)])
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries)
}

const configFile = process.argv[2]!
// A config that reads the arguments must not take ours for the bundler's.
process.argv.length = 2
const send = process.send!.bind(process)
process.send = undefined
const reply = await (nameOf(configFile).startsWith('vite') ? readVite(configFile) : readWebpack(configFile)).then(
  (config) => ({ config: sendable(config) }),
  (error: unknown) => ({ error: messageOf(error) }),
)
send(reply, () => process.exit())
