import { createUnplugin, type UnpluginOptions } from 'unplugin'
import { Checker } from './core/check/checker.ts'
import { SourceCache } from './core/graph/sources.ts'
import type { App } from './core/project/extent.ts'
import type { Options } from './core/config/options.ts'
import { isRecord } from './core/shared/collections.ts'
import { BoundariesError } from './core/shared/errors.ts'
import { PLUGIN_NAME, TAG } from './core/shared/plugin-name.ts'
import { setupEsbuild } from './esbuild/plugin.ts'
import { rollupHooks } from './rollup/plugin.ts'
import { resolverOfPackage } from './standalone/resolver.ts'
import { viteHooks } from './vite/plugin.ts'
import { applyToCompiler } from './webpack/plugin.ts'

// unplugin calls the factory once for each webpack compiler. The checker is made outside it, so that they share one.
const unplugin = createUnplugin<Checker, false>((checker, { framework }) => {
  const adapters: Record<string, () => object> = {
    vite: () => ({ vite: viteHooks(checker) }),
    rollup: () => ({ rollup: rollupHooks(checker) }),
    rolldown: () => ({ rolldown: rollupHooks(checker) }),
    webpack: () => ({ webpack: applyToCompiler(checker) }),
    rspack: () => ({ rspack: applyToCompiler(checker) }),
    esbuild: () => ({ esbuild: { setup: setupEsbuild(checker) } }),
  }
  return { name: PLUGIN_NAME, ...adapters[framework]!() } as UnpluginOptions
})

type Bundler = 'vite' | 'rollup' | 'rolldown' | 'webpack' | 'rspack' | 'esbuild'

/** A framework may load its config anew for each environment, and their files are mostly the same. */
const shared = { resolverOfPackage, sources: new SourceCache() }

/** One checker for all the builds that a framework runs for an app. */
export const appChecker = (options: Options, app: App = {}): Checker => new Checker(options, { ...shared, app })

export const pluginOf = <Plugin>(bundler: Bundler, checker: Checker): Plugin => unplugin[bundler](checker) as Plugin

function createPlugin<Plugin>(bundler: Bundler, options: Options | undefined): Plugin {
  const plugin = pluginOf<object>(bundler, new Checker(options ?? {}, shared))
  // The CLI finds the inline options here. esbuild refuses a plugin that has keys of its own.
  const api = { boundaries: { options } }
  return (bundler === 'esbuild' ? plugin : Object.assign(plugin, { api })) as Plugin
}

function refuseUncalled(): never {
  throw new BoundariesError(
    `${TAG} The plugin function was not called. In "plugins", write boundaries(), not boundaries.`,
  )
}

/** A bundler takes the bare function for a plugin too, and nothing would be checked. */
export function pluginFunctionFor<Plugin>(bundler: Bundler): (options?: Options) => Plugin {
  function boundaries(options?: Options): Plugin {
    // webpack and Rspack call it with their compiler.
    if (isRecord(options) && 'hooks' in options && 'webpack' in options) refuseUncalled()
    return createPlugin(bundler, options)
  }
  return Object.assign(boundaries, { config: refuseUncalled, options: refuseUncalled })
}
