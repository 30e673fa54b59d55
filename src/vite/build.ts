import type { Plugin, ResolvedConfig, ViteBuilder } from 'vite'
import type { Checker } from '../core/check/checker.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { BuildCheck, checkPlugins } from '../rollup/build-check.ts'
import { resolverSetupFor } from './resolver-setup.ts'
import type { WorkerModules } from './workers.ts'

/** Vite 5 has no environments. Its two sides get the names that later versions give them. */
export const environmentOf = (context: object, ssr: unknown): string =>
  (context as { environment?: { name: string } }).environment?.name ?? (ssr ? 'ssr' : 'client')

export const environmentNamesOf = (config: ResolvedConfig): string[] => [
  ...new Set(['client', 'ssr', ...Object.keys(config.environments ?? {})]),
]

export function buildPlugins(
  checker: Checker,
  config: ResolvedConfig,
  workers: WorkerModules,
  isRolldown: boolean,
): Plugin[] {
  const checks = new Map<string, BuildCheck>()
  return checkPlugins(checker, !isRolldown, (context, starting) => {
    const environment = environmentOf(context, config.build.ssr)
    if (!starting) return checks.get(environment)
    const check = new BuildCheck(checker, {
      ...resolverSetupFor(config, starting.plugins as Plugin[], isRolldown),
      key: JSON.stringify([config.root, environment, config.build.outDir, starting.input]),
      environment,
      environments: environmentNamesOf(config),
      log: (_, level, text) => config.logger[level](`\n${text}`),
      recordMore: (graph) => workers.forEach((loaded, id) => graph.record(id, loaded)),
    })
    return checks.set(environment, check).get(environment)
  }) as Plugin[]
}

/** Rolldown wraps a plugin's error in one of its own, and Vite's command line would print that one's stack. */
export function dropStackOfRefusals(builder: ViteBuilder): void {
  const build = builder.build.bind(builder)
  builder.build = (environment) =>
    build(environment).catch((error: { errors?: unknown[] }) => {
      const [refusal, other] = error.errors ?? []
      throw refusal instanceof BoundariesError && !other ? refusal : error
    })
}
