import type { Plugin } from 'vite'
import type { Session } from '../core/check/session.ts'
import { memoize } from '../core/shared/collections.ts'
import { buildPlugin, dropStackOfRefusals } from './build.ts'
import { workerCollector, type WorkerModules } from './workers.ts'

export function viteHooks(session: Session): Partial<Plugin> {
  const workersOf = memoize((_root: string): WorkerModules => new Map())
  return {
    // One instance for all environments of an app, so that one report holds them all.
    sharedDuringBuild: true,
    config(_, { command }) {
      return command === 'build' ? { worker: { plugins: () => [workerCollector(session, workersOf)] } } : undefined
    },
    buildApp: { order: 'pre', handler: async (builder) => dropStackOfRefusals(builder) },
    // Each resolved config gets a plugin of its own, so that builds and servers which run at once share no state.
    async configResolved(config) {
      if (config.isWorker) return
      const plugins = config.plugins as Plugin[]
      if (config.command === 'build') plugins.push(buildPlugin(session, config, workersOf(config.root)))
      else plugins.push((await import('./dev/plugin.ts')).devPlugin(session, config))
    },
  }
}
