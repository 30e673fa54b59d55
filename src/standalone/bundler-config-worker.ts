// Runs one Vite, webpack or Rspack config.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { InlineConfig, ResolvedConfig } from 'vite'
import type { Configuration } from 'webpack'
import type { Options } from '../core/config/options.ts'
import { realPath, statOf } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/style-names.ts'
import { viteStyleAliases } from '../core/graph/aliases.ts'
import { loadModule } from '../core/isolation/load-module.ts'
import type { Recorder } from '../core/isolation/recorder.ts'
import { serve } from '../core/isolation/serve.ts'
import { toList } from '../core/shared/collections.ts'
import { folderOf, nameOf, resolvePath } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'
import { entryOptionsOf, environmentsBeside, hasSsrCommand } from './vite-entries.ts'
import { fromWebpackConfig } from './webpack-config.ts'

/** What the plugin keeps on itself as `api`. */
interface PluginApi {
  boundaries: { options: Options | undefined }
}

const apiAmong = (plugins: readonly unknown[] = []): PluginApi['boundaries'] | undefined =>
  plugins.map((plugin) => (plugin as { api?: Partial<PluginApi> } | undefined)?.api?.boundaries).find(Boolean)

const wordsFor = (environment: string): string => `Vite's environment "${environment}"`

async function readVite(configFile: string, recorder: Recorder): Promise<BundlerConfig> {
  process.chdir(folderOf(configFile))
  // Its `require` entry is deprecated in Vite 5, and this is its ES module in every version.
  const manifest = createRequire(configFile).resolve('vite/package.json')
  const vite = (await import(new URL('dist/node/index.js', pathToFileURL(manifest)).href)) as typeof import('vite')
  const configFor = (inline?: InlineConfig): Promise<ResolvedConfig> =>
    recorder.residue.watch(configFile, () =>
      vite.resolveConfig({ configFile, logLevel: 'silent', ...inline }, 'build', 'production', 'production'),
    )
  const config = await configFor()
  // Vite bundles a config with a native tool, whose reads are not seen.
  config.configFileDependencies.forEach(statOf)
  const side = config.build.ssr ? 'ssr' : 'client'
  const others = environmentsBeside(side, config)
  const isRunAgain = side === 'client' && hasSsrCommand(config)
  const ofServer = isRunAgain && (await configFor({ build: { ssr: true } }).catch(() => undefined))
  const resolveOf = (name: string) => (config.environments?.[name] ?? config).resolve
  const { dedupe, extensions } = resolveOf(side)
  const root = realPath(config.root)
  return {
    root,
    aliases: viteStyleAliases(config.resolve.alias),
    unfollowed: [
      ...config.resolve.alias.flatMap(({ find, customResolver }) =>
        customResolver && !String(find).includes('@vite') ? `the customResolver of ${find}` : [],
      ),
      ...others.flatMap((name) =>
        String(resolveOf(name).extensions) === String(extensions) ? [] : `environments.${name}.resolve.extensions`,
      ),
      ...(isRunAgain && !ofServer ? ['what `vite build --ssr` sets'] : []),
    ],
    publicFolder: config.publicDir,
    stylePaths: stylePathsIn(config.css?.preprocessorOptions),
    resolver: {
      extensions,
      roots: [root],
      ...entryOptionsOf(config, side),
      ...(config.tsconfig && { tsconfig: { configFile: config.tsconfig, references: 'auto' } }),
    },
    otherBuilds: {
      ...Object.fromEntries(others.map((name) => [wordsFor(name), entryOptionsOf(config, name)])),
      ...(ofServer && {
        [wordsFor('ssr')]: { ...entryOptionsOf(ofServer, 'ssr'), aliases: viteStyleAliases(ofServer.resolve.alias) },
      }),
    },
    dedupe,
    keepsLinks: config.resolve.preserveSymlinks,
    compilesWith: config.tsconfig,
    outputFolders: [resolvePath(root, config.build.outDir)],
    options: apiAmong(config.plugins)?.options,
  }
}

async function readWebpack(configFile: string, recorder: Recorder): Promise<BundlerConfig> {
  const call = async (value: unknown): Promise<Configuration[]> =>
    toList(await (typeof value === 'function' ? value({}, { mode: 'production' }) : value))
  const importNatively = async (): Promise<unknown> => (await import(pathToFileURL(configFile).href)).default
  const exported = await (configFile.endsWith('js') ? importNatively() : loadModule(configFile, recorder))
  const configs = (await Promise.all(toList(exported).map(call))).flat()
  const main = configs.find((each) => apiAmong(each.plugins)) ?? configs[0] ?? {}
  const all = await Promise.all(
    [main, ...configs.filter((each) => each !== main)].map((each) => fromWebpackConfig(each, configFile)),
  )
  return {
    ...all[0]!,
    siblings: all.slice(1),
    keepsLinks: configs.some(({ resolve }) => resolve?.symlinks === false),
    unfollowed: all.flatMap(({ unfollowed = [] }) => unfollowed),
    outputFolders: all.flatMap(({ outputFolders }) => outputFolders),
    options: apiAmong(main.plugins)?.options,
  }
}

serve((file: string, recorder) => (nameOf(file).startsWith('vite') ? readVite : readWebpack)(file, recorder))
