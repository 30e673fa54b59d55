// The check of one build, for Rollup, Rolldown and Vite.
import type { NormalizedInputOptions, OutputPlugin, Plugin, PluginContext, RollupLog } from 'rollup'
import type { Build, Checker } from '../core/check/checker.ts'
import type { Outcome } from '../core/check/outcome.ts'
import type { Graph } from '../core/graph/graph.ts'
import { formatSummary } from '../core/report/text.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { sharingTheThread, type Pace } from '../core/shared/pace.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { isAtLeast } from '../core/shared/text.ts'
import { recordModules, resolverFor, type ResolverSetup } from './bundler.ts'
import { Observer, observingHook } from './observer.ts'
import { wrapPluginsIn } from './other-plugins.ts'

export interface BuildSetup extends ResolverSetup, Pick<Build, 'key' | 'environment' | 'environments'> {
  log: (context: PluginContext, level: Outcome['level'], text: string) => void
  /** Adds modules that were loaded elsewhere, as workers are. */
  recordMore?: (graph: Graph) => void

  /** Makes this a dev server's build, which never fails. It is told each outcome instead. */
  serve?: (outcome: Outcome) => void
}

const isRolldown = (context: PluginContext): boolean => 'rolldownVersion' in context.meta

/** An earlier Rolldown does not wait for `renderStart`, so a refusal there would not stop the output. */
const awaitsRenderStart = ({ meta }: PluginContext): boolean =>
  isAtLeast((meta as { rolldownVersion?: string }).rolldownVersion ?? '0', '1.2.4')

/** All that Rolldown calls before `generateBundle`. A test holds the list against the hooks that it has. */
const RENDERING_HOOKS = [
  'renderStart',
  'banner',
  'intro',
  'outro',
  'footer',
  'resolveFileUrl',
  'renderChunk',
  'renderBundle',
  'augmentChunkHash',
]

/** Such a plugin may write as the bundle is rendered. Vite has one that empties the output folder. */
const takesPartInRendering = (plugin: OutputPlugin): boolean =>
  RENDERING_HOOKS.some((hook) => Reflect.get(plugin, hook)) && !plugin.name?.startsWith(PLUGIN_NAME)

export class BuildCheck {
  /** Undefined in Rolldown, where a hook on every import would double the build's time. */
  observer: Observer | undefined
  overlaps = false
  private pending: Promise<Outcome> | undefined
  private conclusion: Promise<void> | undefined
  private hasAsked = false

  constructor(
    private readonly checker: Checker,
    private readonly setup: BuildSetup,
  ) {}

  async start(context: PluginContext): Promise<void> {
    this.observer = isRolldown(context) ? undefined : new Observer()
    const fault = await this.checker.prepare(this.setup.root, { waitsForAll: context.meta.watchMode })
    watch(context, () => this.checker.configPaths(this.setup.root))
    if (fault && !this.setup.serve) throw failure(context, fault.text())
  }

  /**
   * Runs before any other plugin's `buildEnd`, while every resolver is still open. Rolldown links on other threads and
   * leaves this one idle, so where no plugin resolves, the check goes on meanwhile, until `admitOutput`.
   * It cannot in watch mode, which takes files to watch only until the graph is complete, or under `cleanDir`, which
   * empties the output folder before it links.
   */
  async graphCompleted(context: PluginContext, bundlerError: Error | undefined, cleansDir: boolean): Promise<void> {
    const mustEndNow = context.meta.watchMode || cleansDir || bundlerError || this.setup.hasResolverPlugins
    this.overlaps = awaitsRenderStart(context) && !mustEndNow
    this.pending = this.check(context, bundlerError !== undefined, this.overlaps ? sharingTheThread() : undefined)
    if (!this.overlaps) watch(context, (await this.pending).watch)
  }

  /** Throws if the build is refused, unless the bundler has an error of its own, which must stay the one thrown. */
  async conclude(context: PluginContext, bundlerError?: Error): Promise<void> {
    const { pending } = this
    this.pending = undefined
    if (pending) await (this.conclusion = pending.then((outcome) => this.show(outcome, context, bundlerError)))
  }

  /** Rolldown may write several outputs of one build at once. The first concludes, and a refusal stops them all. */
  async admitOutput(context: PluginContext): Promise<void> {
    await this.conclude(context)
    await this.conclusion
  }

  /**
   * Rolldown's own resolver warns of a built-in in a browser's build, even if only the check asked about it.
   * The warning may come after the answer. The bundler's own imports were all resolved before the first question.
   */
  isAboutOurQuestion({ plugin }: RollupLog): boolean {
    return plugin === 'rolldown:vite-resolve' && this.hasAsked
  }

  private show(outcome: Outcome, context: PluginContext, bundlerError?: Error): void {
    if (this.setup.serve) return this.setup.serve(outcome)
    const { level, text, check, report } = outcome
    if (level === 'error' && !bundlerError && report && this.checker.options.app?.repeatsErrors) {
      this.setup.log(context, 'error', text())
      throw failure(context, formatSummary(report))
    }
    if (level === 'error' && !bundlerError) throw failure(context, text())
    const isWorthSaying = !bundlerError || (level !== 'info' && Boolean(check?.files.length))
    if (isWorthSaying) this.setup.log(context, level === 'info' ? 'info' : 'warn', text())
  }

  private check(context: PluginContext, hasFailed: boolean, pace: Pace | undefined): Promise<Outcome> {
    const { setup, observer } = this
    const { key, environment, environments } = setup
    const resolver = resolverFor(setup, (...request) => {
      this.hasAsked = true
      return context.resolve(...request)
    })
    const record: Build['record'] = (graph) => {
      setup.recordMore?.(graph)
      return recordModules(context, graph, setup, observer, pace)
    }
    const by = setup.serve ? 'dev' : 'build'
    return this.checker.check({ by, key, environment, environments, resolver, record, hasFailed, pace })
  }
}

type Step = (check: BuildCheck, context: PluginContext, error?: Error) => unknown

/**
 * The two plugins that drive a check. One goes before all others and one after, so that each of those ends as usual.
 * `checkOf` gets the options as a build starts.
 */
export function checkPlugins(
  checker: Checker,
  observes: boolean,
  checkOf: (context: object, starting?: NormalizedInputOptions) => BuildCheck | undefined,
): Plugin[] {
  const hook = (order: 'pre' | 'post', step: Step) => ({
    order,
    sequential: true,
    async handler(this: PluginContext, error?: unknown) {
      const check = checkOf(this)
      if (check) await step(check, this, error as Error | undefined)
    },
  })
  let cleansDir = false
  const first: Plugin = {
    name: `${PLUGIN_NAME}:observe`,
    buildStart(options) {
      return checkOf(this, options)!.start(this)
    },
    ...(observes && { resolveId: observingHook((context) => checkOf(context)?.observer, true) }),
    buildEnd: hook('pre', (check, context, error) => check.graphCompleted(context, error, cleansDir)),
    renderStart: {
      order: 'pre',
      sequential: true,
      async handler(output, input) {
        if ([...input.plugins, ...output.plugins].some(takesPartInRendering)) await checkOf(this)?.admitOutput(this)
      },
    },
    generateBundle: hook('pre', (check, context) => check.admitOutput(context)),
  }
  const conclude = hook('post', (check, context, error) => check.conclude(context, error))
  const last: Plugin = {
    name: `${PLUGIN_NAME}:check`,
    options: { order: 'post', handler: async ({ plugins }) => void (await wrapPluginsIn(plugins)) },
    outputOptions: {
      order: 'post',
      handler: (output) => void (cleansDir ||= 'cleanDir' in output && Boolean(output.cleanDir)),
    },
    buildEnd: hook('post', (check, context, error) => check.overlaps || check.conclude(context, error)),
    renderError: conclude,
    writeBundle: () => checker.writeReports(),
    // A build that only scans never renders.
    closeBundle: conclude,
    onLog(_level, log) {
      return !checkOf(this)?.isAboutOurQuestion(log)
    },
  }
  return [first, last]
}

function watch(context: PluginContext, paths: () => string[]): void {
  if (context.meta.watchMode) for (const path of paths()) context.addWatchFile(path)
}

/** After an error in `buildEnd`, Rollup's watcher takes up only the files that the error lists. */
function failure(context: PluginContext, text: string): Error {
  const isRollupWatching = context.meta.watchMode && !isRolldown(context)
  return Object.assign(new BoundariesError(text), isRollupWatching && { watchFiles: context.getWatchFiles() })
}
