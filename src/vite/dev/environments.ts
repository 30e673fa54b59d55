// One view of a dev server's environments, for Vite 5, which has none, and for later versions.
import type { ViteDevServer } from 'vite'
import { resolverSetupFor } from '../resolver-setup.ts'
import type { Bundler } from '../../core/graph/types.ts'
import { bundlerFor } from '../../rollup/bundler.ts'

export interface DevModule {
  id: string | null
  url: string
}

export interface DevEnvironment {
  name: string
  bundler: Bundler
  modules: () => Iterable<DevModule>
  /** Changes whenever the module is transformed again. Null while it waits for that. */
  outputOf: (module: DevModule) => { code: string } | null
  importsOf: (module: DevModule) => Iterable<DevModule>
}

interface Vite5Module extends DevModule {
  transformResult: { code: string } | null
  ssrTransformResult: { code: string } | null
  clientImportedModules: Set<Vite5Module>
  ssrImportedModules: Set<Vite5Module>
}

// With `scan`, resolving a package does not make Vite optimise it and reload the page.
const QUIETLY = { scan: true }

export function environmentsOf(server: ViteDevServer): DevEnvironment[] {
  const { config } = server
  if (server.environments) {
    return Object.values(server.environments).map((environment): DevEnvironment => {
      type Node = NonNullable<ReturnType<typeof environment.moduleGraph.getModuleById>>
      return {
        name: environment.name,
        bundler: bundlerFor(resolverSetupFor(config, environment.plugins), (specifier, importer, { custom }) =>
          environment.pluginContainer.resolveId(specifier, importer, { custom, ...QUIETLY }),
        ),
        modules: () => environment.moduleGraph.idToModuleMap.values(),
        outputOf: (module) => (module as Node).transformResult,
        importsOf: (module) => (module as Node).importedModules,
      }
    })
  }
  return [false, true].map((ssr) => ({
    name: ssr ? 'ssr' : 'client',
    bundler: bundlerFor(resolverSetupFor(config, config.plugins), (specifier, importer, { custom }) =>
      server.pluginContainer.resolveId(specifier, importer, { custom, ssr, ...QUIETLY }),
    ),
    modules: () => server.moduleGraph.idToModuleMap.values(),
    outputOf: (module) => (module as Vite5Module)[ssr ? 'ssrTransformResult' : 'transformResult'],
    importsOf: (module) => (module as Vite5Module)[ssr ? 'ssrImportedModules' : 'clientImportedModules'],
  }))
}
