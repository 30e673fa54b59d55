// A worker is a build of its own, with its own plugins. What it resolved is kept for the check of the main build.
import type { Plugin as RollupPlugin } from 'rollup'
import type { Plugin, ResolvedConfig } from 'vite'
import type { Session } from '../core/check/session.ts'
import type { Edge } from '../core/graph/types.ts'
import { PLUGIN_NAME } from '../plugin-api.ts'
import { bundlerFor, recordModules, withoutLoading } from '../rollup/bundler.ts'
import { resolverSetupFor } from './resolver-setup.ts'

/** The edges of the modules that workers loaded, by module id. */
export type WorkerModules = Map<string, Edge[]>

export function workerCollector(session: Session, modulesOf: (root: string) => WorkerModules): Plugin {
  let config: ResolvedConfig
  let plugins: readonly RollupPlugin[] = []
  const plugin: RollupPlugin & Pick<Plugin, 'configResolved'> = {
    name: `${PLUGIN_NAME}:worker`,
    configResolved(resolved) {
      config = resolved
    },
    buildStart(options) {
      plugins = options.plugins
    },
    async buildEnd(error) {
      if (error) return
      const project = await session.projects(config.root).current()
      const bundler = bundlerFor(resolverSetupFor(config, plugins as Plugin[]), (...request) =>
        this.resolve(...request),
      )
      const { graph } = session.createJudge(project, bundler)
      const { roots } = await recordModules(this, graph)
      const modules = await withoutLoading(plugins, async () => {
        const loaded = await graph.walk(roots, { follows: false })
        await graph.confirm(loaded)
        return loaded
      })
      for (const { id, imports } of modules) {
        const bundled = imports.filter(
          (edge) => edge.site.kind === 'value' && !edge.site.files && edge.to.type !== 'unresolved',
        )
        modulesOf(config.root).set(
          id,
          bundled.map(({ to, site }) => ({
            id: to.id,
            specifier: site.specifier,
            isRequire: site.nodeKind === 'require',
          })),
        )
      }
    },
  }
  return plugin as Plugin
}
