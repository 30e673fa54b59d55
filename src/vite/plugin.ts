import type { Plugin } from 'vite'
import type { Checker } from '../core/check/checker.ts'
import { memoize } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { PLUGIN_NAME, TAG } from '../core/shared/plugin-name.ts'
import { buildPlugins, dropStackOfRefusals } from './build.ts'
import { joinInlineProjects } from './dev/vitest-projects.ts'
import { workerCollector, type WorkerModules } from './workers.ts'

const MISPLACED =
  `${TAG} unplugin-boundaries/vite can check nothing from here. Put it in the top-level "plugins" of a Vite config. ` +
  'Outside Vite, use unplugin-boundaries/rollup or unplugin-boundaries/rolldown.'

/** Before Vite 7, a config hook has no context. */
const usesRolldown = (context: { meta?: object } | undefined): boolean => 'rolldownVersion' in (context?.meta ?? {})

export function viteHooks(checker: Checker): Partial<Plugin> {
  const workersOf = memoize((_root: string): WorkerModules => new Map())
  let isConfigured = false
  // Each resolved config gets plugins of its own, so that builds and servers which run at once share no state.
  const addPlugins = ({ givesWay }: { givesWay: boolean }): Plugin['configResolved'] =>
    async function (config) {
      isConfigured = true
      if (config.isWorker || (givesWay && config.plugins.some((each) => each.name === PLUGIN_NAME && each.config)))
        return
      const [first, last] =
        config.command === 'build'
          ? buildPlugins(checker, config, workersOf(config.root), usesRolldown(this))
          : (await import('./dev/plugin.ts')).devPlugins(checker, config)
      const plugins = config.plugins as Plugin[]
      plugins.unshift(first!)
      plugins.push(last!)
    }

  return {
    // One instance for all environments of an app, so that one report holds them all.
    sharedDuringBuild: true,
    config(config, { command }) {
      joinInlineProjects(config, { name: PLUGIN_NAME, configResolved: addPlugins({ givesWay: true }) })
      const plugins = (): Plugin[] => [workerCollector(checker, workersOf, usesRolldown(this))]
      return command === 'build' ? { worker: { plugins } } : undefined
    },
    buildApp: { order: 'pre', handler: async (builder) => dropStackOfRefusals(builder) },
    configResolved: addPlugins({ givesWay: false }),
    buildStart() {
      if (!isConfigured) throw new BoundariesError(MISPLACED)
    },
  }
}
