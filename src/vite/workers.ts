// A worker is a build of its own, with its own plugins. What it resolved is kept for the check of the main build.
import type { Plugin as RollupPlugin } from 'rollup'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Checker } from '../core/check/checker.ts'
import type { Loaded } from '../core/graph/types.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { recordModules, resolverFor } from '../rollup/bundler.ts'
import { Observer, observingHook } from '../rollup/observer.ts'
import { wrapPluginsIn } from '../rollup/other-plugins.ts'
import { resolverSetupFor } from './resolver-setup.ts'

/** The modules that workers loaded, by id. */
export type WorkerModules = Map<string, Loaded>

export function workerCollector(
  checker: Checker,
  modulesOf: (root: string) => WorkerModules,
  isRolldown: boolean,
): Plugin {
  let config: ResolvedConfig
  let plugins: readonly RollupPlugin[] = []
  const observer = isRolldown ? undefined : new Observer()
  const plugin: RollupPlugin & Pick<Plugin, 'configResolved'> = {
    name: `${PLUGIN_NAME}:worker`,
    configResolved(resolved) {
      config = resolved
    },
    options: {
      order: 'post',
      async handler(options) {
        const others = await wrapPluginsIn(options.plugins)
        // The observer must come before the resolvers that are listed earlier.
        const first = { name: `${PLUGIN_NAME}:observe`, resolveId: observingHook(() => observer, true) }
        return observer && { ...options, plugins: [first, ...others] }
      },
    },
    buildStart(options) {
      plugins = options.plugins
    },
    buildEnd: {
      order: 'pre',
      sequential: true,
      async handler(error) {
        if (error) return
        const setup = resolverSetupFor(config, plugins as Plugin[], isRolldown)
        const graph = checker.graphFor(resolverFor(setup, this.resolve.bind(this)))
        const { roots } = await recordModules(this, graph, setup, observer)
        const answers = await graph.answersIn(await graph.walk(roots, { follows: false }))
        for (const [id, loaded] of answers) modulesOf(config.root).set(id, loaded)
      },
    },
  }
  return plugin as Plugin
}
