// Reads the graph of webpack or Rspack. Their resolve hooks miss externals, cached modules and repeated requests.
import type { Compilation, Dependency, Module } from 'webpack'
import type { Edge } from '../core/graph/types.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import { isAbsolute } from '../core/shared/paths.ts'

export interface ModuleRecords {
  edgesById: Map<string, Edge[]>
  entries: string[]
}

interface Block {
  dependencies: Dependency[]
  blocks?: Block[]
}

/** Edges that only name a module without importing it. Other bundlers have no such edges. */
const NOT_AN_IMPORT =
  /^(?:new URL\(\)|url|require\.resolve|(?:module\.hot|import\.meta\.webpackHot)\.|loader|cjs self|import\.meta\.resolve|import-meta-resolve)/
/** Each use of an imported name is an edge too. Unless a barrel was skipped, it repeats the import's own. */
const USE_OF_NAME = /^(?:harmony|esm) (?:import specifier|export import(?:ed)? specifier)$/

/** Module Federation and DLLs load these from elsewhere at run time. The resolver knows which file each stands for. */
const STAND_IN = /^\0(?:consume[- ]shared[- ]module|delegated )/

const LAZY_PROXY = 'lazy-compilation-proxy|'

type Identity = { id: string; isExternal?: boolean; isContext?: boolean }

function identify(module: Module): Identity {
  const { resource, userRequest } = module as { resource?: string; userRequest?: string }
  // webpack escapes a `#` that is part of a path.
  if (typeof resource === 'string' && resource)
    return { id: resource.replaceAll('\0#', '#').replaceAll('\u200B#', '#') }
  const identifier = module.identifier()
  if (identifier.startsWith('external ')) return { id: userRequest ?? identifier, isExternal: true }
  if (identifier.startsWith(LAZY_PROXY)) {
    const original = identifier
      .slice(identifier.lastIndexOf('!') + 1)
      .split('|')
      .find(isAbsolute)
    if (original) return { id: original }
  }
  return { id: `\0${identifier}`, isContext: module.constructor.name === 'ContextModule' }
}

/** Nobody wrote the request of what `ProvidePlugin` adds, even if the same string stands in the file. */
const specifierOf = (dependency: Dependency & { request?: string }): string | undefined =>
  dependency.type === 'provided' ? undefined : dependency.request

export function readModules(compilation: Compilation): ModuleRecords {
  const { moduleGraph } = compilation
  const identities = new Map<Module, Identity>()
  const identityOf = (module: Module): Identity => getOrAdd(identities, module, identify)

  function edgesOf(module: Module): Edge[] {
    const edges: Edge[] = []
    const blocks: Block[] = [module]
    for (const block of blocks) {
      blocks.push(...(block.blocks ?? []))
      for (const dependency of block.dependencies) {
        const { type } = dependency
        const target =
          USE_OF_NAME.test(type) || NOT_AN_IMPORT.test(type) ? null : moduleGraph.getResolvedModule(dependency)
        if (!target) continue
        const { id, isContext } = identityOf(target)
        // A context module stands between a template import and the files that it can load.
        if (isContext) edges.push(...edgesOf(target).map((edge) => ({ id: edge.id })))
        else if (!STAND_IN.test(id))
          edges.push({ id, specifier: specifierOf(dependency), isRequire: /^cjs|require/.test(type) })
      }
    }
    return edges
  }

  const edgesById = new Map<string, Edge[]>()
  for (const module of compilation.modules) {
    const { id, isExternal, isContext } = identityOf(module)
    if (isExternal || isContext) continue
    // One file may be several modules: one for each layer, and for each chain of loaders.
    edgesById.set(id, [...(edgesById.get(id) ?? []), ...edgesOf(module)])
  }
  const entries = [...compilation.entries.values()].flatMap(({ dependencies }) =>
    dependencies.flatMap((dependency) => {
      const module = moduleGraph.getResolvedModule(dependency)
      return module ? identityOf(module).id : []
    }),
  )
  return { edgesById, entries }
}
