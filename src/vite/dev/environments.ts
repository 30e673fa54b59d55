// One view of a dev server's environments, for Vite 5, which has none, and for later versions.
import type { ViteDevServer } from 'vite'
import type { Resolver } from '../../core/graph/types.ts'
import { resolverFor, type ResolverSetup } from '../../rollup/bundler.ts'
import { wrapResolvers } from '../../rollup/other-plugins.ts'
import { resolverSetupFor } from '../resolver-setup.ts'

export interface DevModule {
  id: string | null
  url: string
}

export interface DevOutput {
  code: string
  /** On the server, the addresses that the code imports. An external's is its specifier. */
  deps?: string[]
}

export interface DevEnvironment {
  name: string
  setup: ResolverSetup
  resolver: Resolver
  modules: () => Iterable<DevModule>
  /** Changes whenever the module is transformed again. Null while it waits for that. */
  outputOf: (module: DevModule) => DevOutput | null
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
      const setup = resolverSetupFor(config, environment.plugins)
      wrapResolvers(environment.plugins)
      return {
        name: environment.name,
        setup,
        resolver: resolverFor(setup, (specifier, importer, { custom }) =>
          environment.pluginContainer.resolveId(specifier, importer, { custom, ...QUIETLY }),
        ),
        modules: () => environment.moduleGraph.idToModuleMap.values(),
        outputOf: (module) => (module as Node).transformResult,
        importsOf: (module) => (module as Node).importedModules,
      }
    })
  }
  const setup = resolverSetupFor(config, config.plugins)
  wrapResolvers(config.plugins)
  return [false, true].map((ssr) => ({
    name: ssr ? 'ssr' : 'client',
    setup,
    resolver: resolverFor(setup, (specifier, importer, { custom }) =>
      server.pluginContainer.resolveId(specifier, importer, { custom, ssr, ...QUIETLY }),
    ),
    modules: () => server.moduleGraph.idToModuleMap.values(),
    outputOf: (module) => (module as Vite5Module)[ssr ? 'ssrTransformResult' : 'transformResult'],
    importsOf: (module) => (module as Vite5Module)[ssr ? 'ssrImportedModules' : 'clientImportedModules'],
  }))
}
