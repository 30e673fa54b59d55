// What the core needs of Rollup, Rolldown or Vite: their resolver and their graph.
import type { PluginContext } from 'rollup'
import { applyAliases, everywhere, mayRedirectPaths, type Alias } from '../core/graph/aliases.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Bundler, Resolution } from '../core/graph/types.ts'
import { forEachPaced, type Pace } from '../core/shared/pace.ts'
import { BROWSER_STUB, isStandIn, realId } from './ids.ts'

export interface ResolverSetup {
  root: string
  aliases: Alias[]
  extensions?: readonly string[]
  hasResolverPlugins: boolean
}

type Resolve = (
  specifier: string,
  importer: string,
  options: { kind: string; custom: Record<string, object> },
) => Promise<{ id: string; external?: unknown } | null>

export function bundlerFor(
  { root, aliases, extensions, hasResolverPlugins }: ResolverSetup,
  resolve: Resolve,
): Bundler {
  return {
    root,
    extensions,
    isPlain: !hasResolverPlugins && !mayRedirectPaths(aliases),
    aliasesIn: everywhere(aliases),
    async resolve(specifier, importer, isRequire): Promise<Resolution | undefined> {
      const options = {
        kind: isRequire ? 'require-call' : 'import-statement',
        custom: { 'node-resolve': { isRequire } },
      }
      const answer = await resolve(specifier, importer, options)
      if (!answer) return undefined
      if (answer.id === BROWSER_STUB) return { id: applyAliases(aliases, specifier) ?? specifier, isExternal: true }
      return { id: realId(answer.id), isExternal: Boolean(answer.external) }
    },
  }
}

/** Returns the ids of the loaded modules, and those of the entries. */
export async function recordModules(
  context: PluginContext,
  graph: Graph,
  pace?: Pace,
): Promise<{ roots: string[]; entries: string[] }> {
  const roots: string[] = []
  const entries: string[] = []
  await forEachPaced(context.getModuleIds(), pace, (id) => {
    const info = context.getModuleInfo(id)
    if (info?.isEntry) entries.push(realId(id))
    if (!info || isStandIn(id)) return
    const targets = [...info.importedIds, ...info.dynamicallyImportedIds]
    // Rolldown has no `isExternal`. There an external has no code, which is costly to read and so comes last.
    if (info.isExternal ?? (targets.length === 0 && (info.code ?? null) === null)) return
    graph.record(
      id,
      targets.map((target) => ({ id: realId(target) })),
    )
    roots.push(id)
  })
  return { roots, entries }
}

/**
 * The CommonJS plugin loads whatever it resolves, and a module loaded for the sake of a type import can change the
 * bundle. So its resolver sits out while the check asks its questions.
 */
export async function withoutLoading<Result>(
  plugins: readonly { name: string }[],
  ask: () => Promise<Result>,
): Promise<Result> {
  const commonjs = plugins.find(({ name }) => name === 'commonjs--resolver') as { resolveId?: unknown } | undefined
  if (!commonjs) return ask()
  const { resolveId } = commonjs
  commonjs.resolveId = () => null
  try {
    return await ask()
  } finally {
    commonjs.resolveId = resolveId
  }
}
