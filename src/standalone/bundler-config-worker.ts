// Runs one Vite, webpack or Rspack config.
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { InlineConfig, ResolvedConfig } from 'vite'
import type { Configuration } from 'webpack'
import type { Options } from '../core/config/options.ts'
import { realPath, statOf } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/style-names.ts'
import { viteStyleAliases } from '../core/graph/aliases.ts'
import { keepOlderFiles } from '../core/isolation/keep-files.ts'
import { loadModule } from '../core/isolation/load-module.ts'
import type { Recorder } from '../core/isolation/recorder.ts'
import { serve } from '../core/isolation/serve.ts'
import { toList } from '../core/shared/collections.ts'
import { resolvePath } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'
import type { ConfigFile } from './config-files.ts'
import { entryOptionsOf, environmentsBeside, hasSsrCommand, inputsOf } from './vite-entries.ts'
import { fromWebpackConfig } from './webpack-config.ts'

/** What the plugin keeps on itself as `api`. */
interface PluginApi {
  boundaries: { options: Options | undefined }
}

function optionsAmong(plugins: readonly unknown[] = []): Options | undefined {
  const api = plugins
    .map((plugin) => (plugin as { api?: Partial<PluginApi> } | undefined)?.api?.boundaries)
    .find(Boolean)
  return api && (api.options ?? {})
}

const wordsFor = (environment: string): string => `Vite's environment "${environment}"`

async function readVite({ path: configFile, folder, command }: ConfigFile, recorder: Recorder): Promise<BundlerConfig> {
  process.chdir(folder)
  // Its `require` entry is deprecated in Vite 5, and this is its ES module in every version.
  const manifest = createRequire(configFile).resolve('vite/package.json')
  const vite = (await import(new URL('dist/node/index.js', pathToFileURL(manifest)).href)) as typeof import('vite')
  const inline: InlineConfig = { configFile, root: command?.root, mode: command?.mode, logLevel: 'silent' }
  const configFor = (ssr: string | true | undefined): Promise<ResolvedConfig> =>
    recorder.residue.watch(configFile, () => {
      Object.assign(process.env, command?.variables)
      return vite.resolveConfig({ ...inline, ...(ssr && { build: { ssr } }) }, 'build', 'production', 'production')
    })
  const config = await configFor(command?.ssr)
  // Vite bundles a config with a native tool, whose reads are not seen.
  config.configFileDependencies.forEach(statOf)
  const side = config.build.ssr ? 'ssr' : 'client'
  const others = environmentsBeside(side, config)
  const isRunAgain = side === 'client' && hasSsrCommand(config, folder)
  const ofServer = isRunAgain && (await configFor(true).catch(() => undefined))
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
    entries: command && inputsOf(config, folder),
    outputFolders: [resolvePath(root, config.build.outDir)],
    options: optionsAmong(config.plugins),
  }
}

async function readWebpack(file: ConfigFile, recorder: Recorder): Promise<BundlerConfig[]> {
  const { variables, env = {}, mode = 'production' } = file.command ?? {}
  Object.assign(process.env, variables)
  const call = async (value: unknown): Promise<Configuration[]> =>
    toList(await (typeof value === 'function' ? value(env, { mode, env }) : value))
  const importNatively = async (): Promise<unknown> => (await import(pathToFileURL(file.path).href)).default
  const exported = await (file.path.endsWith('js') ? importNatively() : loadModule(file.path, recorder))
  const configs = (await Promise.all(toList(exported).map(call))).flat()
  const main = configs.find((each) => optionsAmong(each.plugins)) ?? configs[0] ?? {}
  const restate = async (config: Configuration): Promise<BundlerConfig> => ({
    ...(await fromWebpackConfig(config, file)),
    options: optionsAmong(config.plugins),
  })
  return Promise.all([main, ...configs.filter((each) => each !== main)].map(restate))
}

keepOlderFiles()
serve(async (file: ConfigFile, recorder) =>
  file.bundler === 'vite' ? [await readVite(file, recorder)] : readWebpack(file, recorder),
)
