// Reads the graph of webpack or Rspack. Their resolve hooks miss externals, cached modules and repeated requests.
import type { Compilation, Dependency, Module } from 'webpack'
import { packageLoadedBy } from '../core/graph/externals.ts'
import type { Edge, Loaded } from '../core/graph/types.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import { isAbsolute } from '../core/shared/paths.ts'

export interface LoadedModule extends Omit<Loaded, 'stillImports'> {
  /** The requests that were never resolved, such as a barrel's unused exports. */
  skipped: string[]
}

export interface ModuleRecords {
  loaded: Map<string, LoadedModule>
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

/** Module Federation and DLLs load these at run time. Each stands for its fallback, or else for what the resolver says. */
const STAND_IN = /^\0(?:consume[- ]shared[- ]module|delegated )/

const LAZY_PROXY = 'lazy-compilation-proxy|'

const TEXT_LOADER = /[\\/](?:raw|url|file)-loader[\\/][^!]*!/

/** webpack and Rspack each have a way to escape a `#` that is part of a path. */
export const unescaped = (path: string): string => path.replaceAll('\0#', '#').replaceAll('\u200B#', '#')

type Identity = { id: string; isExternal?: boolean; isContext?: boolean; isText?: boolean }

function identify(module: Module): Identity {
  const { resource, userRequest } = module as { resource?: string; userRequest?: string }
  const identifier = module.identifier()
  if (typeof resource === 'string' && resource) {
    const id = unescaped(resource)
    // One file may be imported both as text and as code, and the two need ids of their own.
    return module.type.startsWith('asset') || TEXT_LOADER.test(identifier) ? { id: `${id}?text`, isText: true } : { id }
  }
  if (identifier.startsWith('external ')) {
    const loaded = packageLoadedBy(identifier.replace(/^external (\S+) \[?"([^"]*)".*/s, '$1 $2'))
    return { id: loaded ?? userRequest ?? identifier, isExternal: true }
  }
  if (identifier.startsWith(LAZY_PROXY)) {
    const original = identifier
      .slice(identifier.lastIndexOf('!') + 1)
      .split('|')
      .find(isAbsolute)
    if (original) return { id: original }
  }
  return { id: `\0${identifier}`, isContext: module.constructor.name === 'ContextModule' }
}

/** One file may be several modules: one for each layer, and for each chain of loaders. */
export function addLoaded(all: ModuleRecords['loaded'], id: string, loaded: LoadedModule): void {
  const known = all.get(id)
  const { edges = [], skipped = [] } = known ?? {}
  all.set(id, { ...(known ?? loaded), edges: edges.concat(loaded.edges), skipped: skipped.concat(loaded.skipped) })
}

export function readModules(compilation: Compilation): ModuleRecords {
  const { moduleGraph } = compilation
  const identities = new Map<Module, Identity>()
  const identityOf = (module: Module): Identity => getOrAdd(identities, module, identify)

  function edgesOf(module: Module, skipped: string[] = []): Edge[] {
    const edges: Edge[] = []
    const blocks: Block[] = [module]
    for (const block of blocks) {
      blocks.push(...(block.blocks ?? []))
      for (const dependency of block.dependencies) {
        const { type } = dependency
        if (USE_OF_NAME.test(type) || NOT_AN_IMPORT.test(type)) continue
        const { request: specifier } = dependency as { request?: string }
        const target = moduleGraph.getResolvedModule(dependency)
        const { id, isContext } = target ? identityOf(target) : ({} as Partial<Identity>)
        const ids =
          id === undefined ? [] : isContext || STAND_IN.test(id) ? edgesOf(target!).map((edge) => edge.id) : [id]
        if (ids.length === 0 && specifier) skipped.push(specifier)
        // Nobody wrote the request of what `ProvidePlugin` adds, even if the same string stands in the file.
        const isInjected = type === 'provided'
        const isRequire = /^cjs|require/.test(type)
        // A context module stands between a template import and the files that it can load.
        for (const each of ids) edges.push(isContext ? { id: each } : { id: each, specifier, isRequire, isInjected })
      }
    }
    return edges
  }

  const loaded: ModuleRecords['loaded'] = new Map()
  for (const module of compilation.modules) {
    const { id, isExternal, isContext, isText } = identityOf(module)
    if (isExternal || isContext) continue
    const skipped: string[] = []
    addLoaded(loaded, id, { edges: edgesOf(module, skipped), skipped, isText })
  }
  const entries = [...compilation.entries.values()].flatMap(({ dependencies, includeDependencies = [] }) =>
    [...dependencies, ...includeDependencies].flatMap((dependency) => {
      const module = moduleGraph.getResolvedModule(dependency)
      return module ? identityOf(module).id : []
    }),
  )
  return { loaded, entries }
}
