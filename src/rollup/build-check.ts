// The check of one build, for Rollup, Rolldown and Vite.
import type { NormalizedInputOptions, Plugin, PluginContext, RollupLog } from 'rollup'
import type { Checker, CheckRequest } from '../core/check/checker.ts'
import type { Graph } from '../core/graph/graph.ts'
import { describeError, terminalStyle } from '../core/report/terminal.ts'
import { formatText } from '../core/report/text.ts'
import { hasFailed, type Report } from '../core/report/types.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { measured } from '../core/shared/measure.ts'
import { sharingTheThread, type Pace } from '../core/shared/pace.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { recordModules, resolverFor, type ResolverSetup } from './bundler.ts'
import { Observer, observingHook } from './observer.ts'

export interface BuildSetup extends ResolverSetup, Pick<CheckRequest, 'key' | 'environment' | 'environments'> {
  log: (context: PluginContext, level: 'info' | 'warn', text: string) => void
  /** Adds modules that were loaded elsewhere, as workers are. */
  recordMore?: (graph: Graph) => void
}

interface Checked {
  result: Report
  news: Report
}

const isRolldown = (context: PluginContext): boolean => 'rolldownVersion' in context.meta

export class BuildCheck {
  /** Undefined in Rolldown, where a hook on every import would double the build's time. */
  observer: Observer | undefined
  overlaps = false
  private pending: Promise<Checked | undefined> | undefined
  private conclusion: Promise<void> | undefined
  private openQuestions = 0

  constructor(
    private readonly checker: Checker,
    private readonly setup: BuildSetup,
  ) {}

  async start(context: PluginContext): Promise<void> {
    this.observer = isRolldown(context) ? undefined : new Observer()
    const projects = this.checker.projects(this.setup.root)
    try {
      await projects.current().finally(() => watch(context, projects.files))
    } catch (error) {
      throw failure(context, describeError(error))
    }
  }

  /**
   * Runs before any other plugin's `buildEnd`, while every resolver is still open. Rolldown links on other threads and
   * leaves this one idle, so where no plugin resolves, the check goes on meanwhile and concludes as rendering starts.
   * Watch mode takes files to watch only until the graph is complete, so there it cannot.
   */
  async graphCompleted(context: PluginContext, bundlerError: Error | undefined): Promise<void> {
    this.overlaps = isRolldown(context) && !context.meta.watchMode && !bundlerError && !this.setup.hasResolverPlugins
    const pace = this.overlaps ? sharingTheThread() : undefined
    this.pending = measured(() => this.check(context, bundlerError !== undefined, pace))
    const settled = this.pending.catch(() => 'conclude() reports it')
    if (!this.overlaps) await settled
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

  /** Rolldown's own resolver warns of a built-in in a browser's build, even if only the check asked about it. */
  isAboutOurQuestion({ plugin }: RollupLog): boolean {
    return plugin === 'rolldown:vite-resolve' && this.openQuestions > 0
  }

  private async report(
    pending: Promise<Checked | undefined>,
    context: PluginContext,
    bundlerError?: Error,
  ): Promise<void> {
    const checked = await pending.catch((error: unknown) => {
      if (!bundlerError) throw failure(context, describeError(error))
    })
    if (!checked) return

    const { result, news } = checked
    const text = formatText(result, terminalStyle(), news)
    if (hasFailed(result) && !bundlerError) throw failure(context, text)
    if (result.violations.length + result.notices.length > 0) this.setup.log(context, 'warn', text)
    else if (!bundlerError) this.setup.log(context, 'info', text)
  }

  private async check(
    context: PluginContext,
    hasFailed: boolean,
    pace: Pace | undefined,
  ): Promise<Checked | undefined> {
    const { checker, setup } = this
    const projects = checker.projects(setup.root)
    const bundler = resolverFor(setup, (...request) => {
      this.openQuestions++
      return context.resolve(...request).finally(() => this.openQuestions--)
    })
    const judge = checker.createJudge(await projects.current(), bundler)
    setup.recordMore?.(judge.graph)
    const loaded = await recordModules(context, judge.graph, setup, this.observer, pace)
    if (hasFailed && loaded.roots.length === 0) return undefined

    const { key, environment, environments } = setup
    const { result, news, judgement } = await checker.check(judge, {
      by: 'build',
      key,
      environment,
      environments,
      ...loaded,
      hasFailed,
      pace,
    })
    if (context.meta.watchMode) watch(context, [...judge.graph.unwatchedPaths(judgement.modules), ...projects.files])
    return { result, news }
  }
}

/** The two plugins that drive a check. One goes before all others and one after, so that each of those ends as usual. */
export function checkPlugins(
  checker: Checker,
  {
    observes,
    create,
    checkOf,
  }: {
    observes: boolean
    create: (context: PluginContext, options: NormalizedInputOptions) => BuildCheck
    checkOf: (context: object) => BuildCheck | undefined
  },
): [first: Plugin, last: Plugin] {
  const first: Plugin = {
    name: `${PLUGIN_NAME}:observe`,
    buildStart: {
      order: 'pre',
      handler(options) {
        return create(this, options).start(this)
      },
    },
    ...(observes && { resolveId: observingHook((context) => checkOf(context)?.observer, true) }),
    buildEnd: {
      order: 'pre',
      sequential: true,
      handler(error) {
        return checkOf(this)?.graphCompleted(this, error)
      },
    },
    renderStart: {
      order: 'pre',
      sequential: true,
      handler() {
        return checkOf(this)?.admitOutput(this)
      },
    },
  }
  const last: Plugin = {
    name: `${PLUGIN_NAME}:check`,
    buildEnd: {
      order: 'post',
      sequential: true,
      handler(error) {
        const check = checkOf(this)
        return check?.overlaps ? undefined : check?.conclude(this, error)
      },
    },
    renderError(error) {
      return checkOf(this)?.conclude(this, error)
    },
    writeBundle: () => checker.writeReports(),
    // A build that only scans never renders.
    closeBundle(error) {
      return checkOf(this)?.conclude(this, error)
    },
    onLog(_level, log) {
      return !checkOf(this)?.isAboutOurQuestion(log)
    },
  }
  return [first, last]
}

function watch(context: PluginContext, paths: string[]): void {
  if (context.meta.watchMode) for (const path of paths) context.addWatchFile(path)
}

/** After an error in `buildEnd`, Rollup's watcher takes up only the files that the error lists. */
function failure(context: PluginContext, text: string): Error {
  const isRollupWatching = context.meta.watchMode && !isRolldown(context)
  return Object.assign(new BoundariesError(text), isRollupWatching && { watchFiles: context.getWatchFiles() })
}
