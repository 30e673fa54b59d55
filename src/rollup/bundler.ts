// What the core needs of Rollup, Rolldown or Vite: their resolver and their graph.
import type { PluginContext } from 'rollup'
import { compilerOptionsFor } from '../core/disk/tsconfig.ts'
import { applyAliases, everywhere, mayRedirectPaths, type Alias } from '../core/graph/aliases.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Edge, Resolution, Resolver } from '../core/graph/types.ts'
import { memoize } from '../core/shared/collections.ts'
import { forEachPaced, type Pace } from '../core/shared/pace.ts'
import { isBuiltin, quotes } from '../core/shared/specifiers.ts'
import { redirectsBy } from './dynamic-imports.ts'
import { BROWSER_STUB, isStandIn, realId, withoutAttributes } from './ids.ts'
import type { Observer } from './observer.ts'
import { asQuestion } from './questions.ts'
import { isSourceAsString } from './text-modules.ts'

export interface ResolverSetup extends Omit<Resolver, 'resolve' | 'aliasesIn' | 'isPlain'> {
  aliases: Alias[]
  plugins: readonly object[]
  hasResolverPlugins: boolean
  /** Whether an option may send a path to another file than the one that it names. */
  redirectsFiles?: boolean
  /** The path of a tsconfig that it takes in place of each file's own. */
  tsconfig?: string
  /** The endings of the files that the bundler turns into text. */
  textEndings?: string[]
  /** Whether a module is the output of an earlier build, which was checked then. */
  isBuilt?: (id: string) => boolean
}

type Resolve = (
  specifier: string,
  importer: string,
  options: { kind: string; custom: Record<string, object> },
) => Promise<{ id: string; external?: unknown } | null>

/** Vite gives a browser one stub for every built-in, and for every file that a `browser` field turns off. */
function behindStub({ aliases }: ResolverSetup, specifier: string): string {
  const name = applyAliases(aliases, specifier) ?? specifier
  return isBuiltin(name) ? name : `\0${BROWSER_STUB}`
}

export const withoutStubs = (edges: Edge[], setup: ResolverSetup): Edge[] =>
  edges.map((edge) => (edge.id === BROWSER_STUB ? { ...edge, id: behindStub(setup, edge.specifier ?? '') } : edge))

/** In Rollup an open question holds memory in each plugin that it passes, and thousands at once take 100 MB. */
const fewAtOnce = async (resolve: Resolve): Promise<Resolve> =>
  (await import('p-limit')).limitFunction(resolve, { concurrency: 64 })

export function resolverFor(setup: ResolverSetup, resolve: Resolve): Resolver {
  const { aliases, hasResolverPlugins, redirectsFiles, tsconfig } = setup
  const limited = memoize(fewAtOnce)
  return {
    ...setup,
    isPlain: !hasResolverPlugins && !redirectsFiles && !tsconfig && !mayRedirectPaths(aliases),
    aliasesIn: everywhere(aliases),
    compilerOptions: (file) => (tsconfig ? compilerOptionsFor(file, tsconfig) : undefined),
    async resolve(specifier, importer, nodeKind): Promise<Resolution | undefined> {
      const isRequire = nodeKind === 'require'
      const kind = isRequire ? 'require-call' : 'import-statement'
      const ask = setup.hidesSpecifiers ? resolve : await limited(resolve)
      const answer = await ask(specifier, importer, asQuestion({ kind, custom: { 'node-resolve': { isRequire } } }))
      if (!answer) return undefined
      if (answer.id === BROWSER_STUB) return { id: behindStub(setup, specifier) }
      return { id: realId(answer.id), isExternal: Boolean(answer.external) }
    },
  }
}

/** Returns the ids of the loaded modules, and those of the entries. */
export async function recordModules(
  context: PluginContext,
  graph: Graph,
  setup: ResolverSetup,
  observer: Observer | undefined,
  pace?: Pace,
): Promise<{ roots: string[]; entries: string[] }> {
  const roots: string[] = []
  const entries: string[] = []
  // Rolldown makes a new string of an id for each import of it.
  const edgeTo = memoize((target: string): Edge => ({ id: realId(target) }))
  // A file's attributes tell its text from its code, but an external's would only spoil its name.
  const plain = (id: string): string =>
    withoutAttributes(id) !== id && context.getModuleInfo(id)?.isExternal ? withoutAttributes(id) : id
  const redirectsOf = redirectsBy(setup.plugins)
  await forEachPaced(context.getModuleIds(), pace, (id) => {
    const info = context.getModuleInfo(id)
    if (info?.isEntry) entries.push(realId(id))
    if (!info || info.isExternal || isStandIn(id) || setup.isBuilt?.(id)) return
    const all = info.importedIds.concat(info.dynamicallyImportedIds)
    const targets = setup.isBuilt ? all.filter((target) => !setup.isBuilt!(target)) : all
    // Rolldown has no `isExternal`. There an external has no code, which is costly to read.
    const code = targets.length === 0 ? (info.code ?? null) : ''
    if (code === null && info.isExternal === undefined) return
    const isText =
      targets.length === 0 && (isSourceAsString(id, code ?? '') || setup.textEndings?.some((end) => id.endsWith(end)))
    const edges = observer ? withoutStubs(observer.edgesOf(id, targets.map(plain)), setup) : targets.map(edgeTo)
    edges.push(...redirectsOf(id, info.dynamicallyImportedIds.map(plain)))
    graph.record(id, {
      edges,
      isText: isText || undefined,
      stillImports: (specifier) => quotes(context.getModuleInfo(id)?.code ?? `'${specifier}'`, specifier),
    })
    roots.push(id)
  })
  return { roots, entries }
}
