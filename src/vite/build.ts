import type { Plugin as RollupPlugin } from 'rollup'
import type { Plugin, ResolvedConfig, ViteBuilder } from 'vite'
import type { Session } from '../core/check/session.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { PLUGIN_NAME } from '../plugin-api.ts'
import { BuildCheck, hooksAfterStart } from '../rollup/build-check.ts'
import { resolverSetupFor } from './resolver-setup.ts'
import type { WorkerModules } from './workers.ts'

/** Vite 5 has no environments. Its two kinds of build get the names that later versions give them. */
function environmentOf(context: object, config: ResolvedConfig): string {
  return (context as { environment?: { name: string } }).environment?.name ?? (config.build.ssr ? 'ssr' : 'client')
}

export const environmentNamesOf = (config: ResolvedConfig): string[] => [
  ...new Set(['client', 'ssr', ...Object.keys(config.environments ?? {})]),
]

export function buildPlugin(session: Session, config: ResolvedConfig, workers: WorkerModules): Plugin {
  const checks = new Map<string, BuildCheck>()
  const checkOf = (context: object): BuildCheck | undefined => checks.get(environmentOf(context, config))
  const plugin: RollupPlugin = {
    name: `${PLUGIN_NAME}:check`,
    buildStart({ plugins, input }) {
      const environment = environmentOf(this, config)
      const check = new BuildCheck(session, {
        ...resolverSetupFor(config, plugins as Plugin[]),
        plugins,
        key: JSON.stringify([config.root, environment, config.build.outDir, input]),
        environment,
        environments: environmentNamesOf(config),
        log: (_, level, text) => config.logger[level](`\n${text}`),
        recordMore: (graph) => workers.forEach((edges, id) => graph.record(id, edges)),
      })
      checks.set(environment, check)
      return check.start(this)
    },
    ...hooksAfterStart(session, checkOf),
  }
  holdOutputFolder(config, checkOf)
  return plugin as Plugin
}

/** Vite empties the output folder and copies `public` into it as rendering starts. That must wait for the verdict. */
function holdOutputFolder(config: ResolvedConfig, checkOf: (context: object) => BuildCheck | undefined): void {
  const hook = config.plugins.find(({ name }) => name === 'vite:prepare-out-dir')?.renderStart
  if (typeof hook !== 'object') return
  const { handler } = hook
  hook.handler = async function (...args) {
    const prepare = () => handler.apply(this, args)
    const check = checkOf(this)
    await (check ? check.afterVerdict(prepare) : prepare())
  }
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
