// The check of one build, for Rollup, Rolldown and Vite.
import type { PluginContext } from 'rollup'
import type { Outcome } from '../core/check/outcome.ts'
import type { CheckRequest, Session } from '../core/check/session.ts'
import { aliasExpander, applyAliases, mayRedirectPaths, type Alias } from '../core/graph/aliases.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Bundler, Resolution } from '../core/graph/types.ts'
import { describeError, terminalStyle } from '../core/report/terminal.ts'
import { formatText } from '../core/report/text.ts'
import { hasFailed } from '../core/report/types.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { measured } from '../core/shared/measure.ts'
import { BROWSER_STUB, isStandIn, realId } from './ids.ts'

export interface ResolverSetup {
  root: string
  aliases: Alias[]
  extensions?: readonly string[]
  hasResolverPlugins: boolean
}

export interface BuildSetup extends ResolverSetup, Pick<CheckRequest, 'key' | 'environment' | 'environments'> {
  log: (context: PluginContext, level: 'info' | 'warn', text: string) => void
  /** Adds modules that were loaded elsewhere, as workers are. */
  recordMore?: (graph: Graph) => void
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
    expandAlias: aliasExpander(aliases),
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
export function recordModules(context: PluginContext, graph: Graph): { roots: string[]; entries: string[] } {
  const roots: string[] = []
  const entries: string[] = []
  for (const id of context.getModuleIds()) {
    const info = context.getModuleInfo(id)
    if (info?.isEntry) entries.push(realId(id))
    if (!info || isStandIn(id)) continue
    const targets = [...info.importedIds, ...info.dynamicallyImportedIds]
    // Rolldown has no `isExternal`. There an external has no code, which is costly to read and so comes last.
    if (info.isExternal ?? (targets.length === 0 && (info.code ?? null) === null)) continue
    graph.record(
      id,
      targets.map((target) => ({ id: realId(target) })),
    )
    roots.push(id)
  }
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

export class BuildCheck {
  /** While true, what resolvers log is about the check's own questions, and is not for the user. */
  isAsking = false
  private plugins: readonly { name: string }[] = []

  constructor(
    private readonly session: Session,
    private readonly setup: BuildSetup,
  ) {}

  async start(context: PluginContext, plugins: readonly { name: string }[]): Promise<void> {
    this.plugins = plugins
    const projects = this.session.projects(this.setup.root)
    try {
      await projects.current()
    } catch (error) {
      watch(context, projects.files)
      throw failure(context, describeError(error))
    }
    watch(context, projects.files)
  }

  async finish(context: PluginContext, bundlerError: Error | undefined): Promise<void> {
    let outcome: Outcome | undefined
    this.isAsking = true
    try {
      outcome = await measured(() =>
        withoutLoading(this.plugins, () => this.check(context, bundlerError !== undefined)),
      )
    } catch (error) {
      if (!bundlerError) throw failure(context, describeError(error))
    } finally {
      this.isAsking = false
    }
    if (!outcome) return

    const { result } = outcome
    const text = formatText(result, terminalStyle())
    // The bundler's own error must stay the one that is thrown.
    if (hasFailed(result) && !bundlerError) throw failure(context, text)
    if (result.violations.length + result.notices.length > 0) this.setup.log(context, 'warn', text)
    else if (!bundlerError) this.setup.log(context, 'info', text)
  }

  private async check(context: PluginContext, hasFailed: boolean): Promise<Outcome | undefined> {
    const { session, setup } = this
    const project = await session.projects(setup.root).current()
    const judge = session.createJudge(
      project,
      bundlerFor(setup, (...request) => context.resolve(...request)),
    )
    setup.recordMore?.(judge.graph)
    const { roots, entries } = recordModules(context, judge.graph)
    if (hasFailed && roots.length === 0) return undefined

    const { key, environment, environments } = setup
    const outcome = await session.check(judge, {
      by: 'build',
      key,
      environment,
      environments,
      roots,
      entries,
      hasFailed,
    })
    if (context.meta.watchMode) {
      watch(context, [...judge.graph.unwatchedPaths(outcome.judgement.modules), ...session.projects(setup.root).files])
    }
    return outcome
  }
}

function watch(context: PluginContext, paths: string[]): void {
  if (context.meta.watchMode) for (const path of paths) context.addWatchFile(path)
}

/** After an error in `buildEnd`, Rollup's watcher takes up only the files that the error lists. */
function failure(context: PluginContext, text: string): Error {
  const isRollupWatching = context.meta.watchMode && !('rolldownVersion' in context.meta)
  return Object.assign(new BoundariesError(text), isRollupWatching && { watchFiles: context.getWatchFiles() })
}
