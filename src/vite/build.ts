import type { Plugin, ResolvedConfig, ViteBuilder } from 'vite'
import type { Checker } from '../core/check/index.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { BuildCheck, checkPlugins } from '../rollup/build-check.ts'
import { textEndingsOf } from '../rollup/bundler.ts'
import { shieldingHook } from '../rollup/questions.ts'
import { resolverSetupFor } from './resolver-setup.ts'
import type { WorkerModules } from './workers.ts'

/** Vite 5 has no environments. Its two kinds of build get the names that later versions give them. */
function environmentOf(context: object, config: ResolvedConfig): string {
  return (context as { environment?: { name: string } }).environment?.name ?? (config.build.ssr ? 'ssr' : 'client')
}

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
  const [first, last] = checkPlugins(checker, {
    observes: !isRolldown,
    checkOf: (context) => checks.get(environmentOf(context, config)),
    create(context, { plugins, input }) {
      const environment = environmentOf(context, config)
      const check = new BuildCheck(checker, {
        ...resolverSetupFor(config, plugins as Plugin[]),
        hidesSpecifiers: isRolldown,
        textEndings: textEndingsOf(config.build.rollupOptions),
        key: JSON.stringify([config.root, environment, config.build.outDir, input]),
        environment,
        environments: environmentNamesOf(config),
        log: (_, level, text) => config.logger[level](`\n${text}`),
        recordMore: (graph) => workers.forEach((loaded, id) => graph.record(id, loaded)),
      })
      checks.set(environment, check)
      return check
    },
  })
  return [first, { ...last, options: shieldingHook }] as Plugin[]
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
