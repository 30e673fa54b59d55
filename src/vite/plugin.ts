import type { Plugin } from 'vite'
import type { Session } from '../core/check/session.ts'
import { TAG } from '../core/report/text.ts'
import { memoize } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { buildPlugin, dropStackOfRefusals } from './build.ts'
import { workerCollector, type WorkerModules } from './workers.ts'

const MISPLACED =
  `${TAG} unplugin-boundaries/vite can check nothing from here. Put it in the top-level "plugins" of a Vite config. ` +
  'Outside Vite, use unplugin-boundaries/rollup or unplugin-boundaries/rolldown.'

export function viteHooks(session: Session): Partial<Plugin> {
  const workersOf = memoize((_root: string): WorkerModules => new Map())
  let isConfigured = false
  return {
    // One instance for all environments of an app, so that one report holds them all.
    sharedDuringBuild: true,
    config(_, { command }) {
      return command === 'build' ? { worker: { plugins: () => [workerCollector(session, workersOf)] } } : undefined
    },
    buildApp: { order: 'pre', handler: async (builder) => dropStackOfRefusals(builder) },
    // Each resolved config gets a plugin of its own, so that builds and servers which run at once share no state.
    async configResolved(config) {
      isConfigured = true
      if (config.isWorker) return
      const plugins = config.plugins as Plugin[]
      if (config.command === 'build') plugins.push(buildPlugin(session, config, workersOf(config.root)))
      else plugins.push((await import('./dev/plugin.ts')).devPlugin(session, config))
    },
    buildStart() {
      if (!isConfigured) throw new BoundariesError(MISPLACED)
    },
  }
}
