// The check of one build, for Rollup, Rolldown and Vite.
import type { Plugin, PluginContext, RollupLog } from 'rollup'
import type { CheckRequest, Session } from '../core/check/session.ts'
import type { Graph } from '../core/graph/graph.ts'
import { describeError, terminalStyle } from '../core/report/terminal.ts'
import { formatText } from '../core/report/text.ts'
import { hasFailed, type Result } from '../core/report/types.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { measured } from '../core/shared/measure.ts'
import { sharingTheThread, type Pace } from '../core/shared/pace.ts'
import { bundlerFor, recordModules, withoutLoading, type ResolverSetup } from './bundler.ts'

export interface BuildSetup extends ResolverSetup, Pick<CheckRequest, 'key' | 'environment' | 'environments'> {
  plugins: readonly Plugin[]
  log: (context: PluginContext, level: 'info' | 'warn', text: string) => void
  /** Adds modules that were loaded elsewhere, as workers are. */
  recordMore?: (graph: Graph) => void
}

const isRolldown = (context: PluginContext): boolean => 'rolldownVersion' in context.meta

/** A plugin whose hooks run before our `generateBundle` could write a file that a refused build must not leave. */
const mayWriteEarly = ({ name, renderStart, renderChunk, generateBundle }: Plugin): boolean =>
  !/^(?:vite:|builtin:|native:|unplugin-boundaries)/.test(name) &&
  Boolean(renderStart ?? renderChunk ?? (typeof generateBundle === 'object' && generateBundle.order === 'pre'))

export class BuildCheck {
  /** Output that waits for the verdict. */
  private held: (() => unknown) | undefined
  private pending: Promise<Result | undefined> | undefined
  private conclusion: Promise<void> | undefined
  private openQuestions = 0

  constructor(
    private readonly session: Session,
    private readonly setup: BuildSetup,
  ) {}

  async start(context: PluginContext): Promise<void> {
    const projects = this.session.projects(this.setup.root)
    try {
      await projects.current().finally(() => watch(context, projects.files))
    } catch (error) {
      throw failure(context, describeError(error))
    }
  }

  /**
   * Rolldown renders on other threads and leaves this one idle, so the check runs meanwhile and concludes just before
   * the output is written. Watch mode takes files to watch only until the graph is complete, so there it cannot.
   */
  async graphCompleted(context: PluginContext, bundlerError: Error | undefined): Promise<void> {
    const { plugins } = this.setup
    const overlaps = isRolldown(context) && !context.meta.watchMode && !bundlerError && !plugins.some(mayWriteEarly)
    const check = () => this.check(context, bundlerError !== undefined, overlaps ? sharingTheThread() : undefined)
    this.pending = measured(() => withoutLoading(plugins, check))
    if (overlaps) this.pending.catch(() => 'conclude() reports it')
    else await this.conclude(context, bundlerError)
  }

  afterVerdict(write: () => unknown): unknown {
    if (!this.pending) return write()
    this.held = write
    return undefined
  }

  /** Throws if the build is refused, unless the bundler has an error of its own, which must stay the one thrown. */
  async conclude(context: PluginContext, bundlerError?: Error): Promise<void> {
    const { pending } = this
    this.pending = undefined
    if (pending) await (this.conclusion = this.report(pending, context, bundlerError))
  }

  /** Rolldown may write several outputs of one build at once. The first concludes, and a refusal stops them all. */
  async admitOutput(context: PluginContext): Promise<void> {
    await this.conclude(context)
    await this.conclusion
  }

  /** Whether a resolver logged this about one of the check's own questions. */
  isAboutOurQuestion({ plugin }: RollupLog): boolean {
    // Rolldown's built-in plugins log under another name than they are listed under.
    const isResolver =
      plugin === 'rolldown:vite-resolve' ||
      this.setup.plugins.some(({ name, resolveId }) => resolveId && name === plugin)
    return isResolver && this.openQuestions > 0
  }

  private async report(
    pending: Promise<Result | undefined>,
    context: PluginContext,
    bundlerError?: Error,
  ): Promise<void> {
    const result = await pending.catch((error: unknown) => {
      if (!bundlerError) throw failure(context, describeError(error))
    })
    if (!result) return

    const text = formatText(result, terminalStyle())
    if (hasFailed(result) && !bundlerError) throw failure(context, text)
    if (result.violations.length + result.notices.length > 0) this.setup.log(context, 'warn', text)
    else if (!bundlerError) this.setup.log(context, 'info', text)
    if (!bundlerError) await this.held?.()
  }

  private async check(context: PluginContext, hasFailed: boolean, pace: Pace | undefined): Promise<Result | undefined> {
    const { session, setup } = this
    const projects = session.projects(setup.root)
    const bundler = bundlerFor(setup, (...request) => {
      this.openQuestions++
      return context.resolve(...request).finally(() => this.openQuestions--)
    })
    const judge = session.createJudge(await projects.current(), bundler)
    setup.recordMore?.(judge.graph)
    const loaded = await recordModules(context, judge.graph, pace)
    if (hasFailed && loaded.roots.length === 0) return undefined

    const { key, environment, environments } = setup
    const { result, judgement } = await session.check(judge, {
      by: 'build',
      key,
      environment,
      environments,
      ...loaded,
      hasFailed,
      pace,
    })
    if (context.meta.watchMode) watch(context, [...judge.graph.unwatchedPaths(judgement.modules), ...projects.files])
    return result
  }
}

/** The hooks that drive a check, once `buildStart` has made it. */
export const hooksAfterStart = (
  session: Session,
  checkOf: (context: object) => BuildCheck | undefined,
): Partial<Plugin> => ({
  buildEnd: {
    order: 'post',
    sequential: true,
    handler(error) {
      return checkOf(this)?.graphCompleted(this, error)
    },
  },
  generateBundle: {
    order: 'pre',
    handler() {
      return checkOf(this)?.admitOutput(this)
    },
  },
  renderError(error) {
    return checkOf(this)?.conclude(this, error)
  },
  writeBundle: () => session.writeReports(),
  // A build that only scans never generates.
  closeBundle(error) {
    return checkOf(this)?.conclude(this, error)
  },
  onLog(_level, log) {
    return !checkOf(this)?.isAboutOurQuestion(log)
  },
})

function watch(context: PluginContext, paths: string[]): void {
  if (context.meta.watchMode) for (const path of paths) context.addWatchFile(path)
}

/** After an error in `buildEnd`, Rollup's watcher takes up only the files that the error lists. */
function failure(context: PluginContext, text: string): Error {
  const isRollupWatching = context.meta.watchMode && !isRolldown(context)
  return Object.assign(new BoundariesError(text), isRollupWatching && { watchFiles: context.getWatchFiles() })
}
