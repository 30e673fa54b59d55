import type { Plugin } from 'vite'
import type { Checker } from '../core/check/index.ts'
import { memoize } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { TAG } from '../core/shared/plugin-name.ts'
import { buildPlugins, dropStackOfRefusals } from './build.ts'
import { workerCollector, type WorkerModules } from './workers.ts'

const MISPLACED =
  `${TAG} unplugin-boundaries/vite can check nothing from here. Put it in the top-level "plugins" of a Vite config. ` +
  'Outside Vite, use unplugin-boundaries/rollup or unplugin-boundaries/rolldown.'

/** Before Vite 7, a config hook has no context. */
const usesRolldown = (context: { meta?: object } | undefined): boolean => 'rolldownVersion' in (context?.meta ?? {})

export function viteHooks(checker: Checker): Partial<Plugin> {
  const workersOf = memoize((_root: string): WorkerModules => new Map())
  let isConfigured = false
  return {
    // One instance for all environments of an app, so that one report holds them all.
    sharedDuringBuild: true,
    config(_, { command }) {
      const plugins = (): Plugin[] => [workerCollector(checker, workersOf, usesRolldown(this))]
      return command === 'build' ? { worker: { plugins } } : undefined
    },
    buildApp: { order: 'pre', handler: async (builder) => dropStackOfRefusals(builder) },
    // Each resolved config gets plugins of its own, so that builds and servers which run at once share no state.
    async configResolved(config) {
      isConfigured = true
      if (config.isWorker) return
      const [first, last] =
        config.command === 'build'
          ? buildPlugins(checker, config, workersOf(config.root), usesRolldown(this))
          : (await import('./dev/plugin.ts')).devPlugins(checker, config)
      const plugins = config.plugins as Plugin[]
      plugins.unshift(first!)
      plugins.push(last!)
    },
    buildStart() {
      if (!isConfigured) throw new BoundariesError(MISPLACED)
    },
  }
}
