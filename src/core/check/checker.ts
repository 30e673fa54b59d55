import { absolutePath } from '../disk/files.ts'
import { Graph } from '../graph/graph.ts'
import { SourceCache } from '../graph/sources.ts'
import type { FrameworkImports, GraphOptions, Resolver } from '../graph/types.ts'
import type { Awaitable } from '../shared/awaitable.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import { measured } from '../shared/measure.ts'
import type { Extent } from './extent.ts'
import { outcomeOf, outcomeOfFault, type Outcome } from './outcome.ts'
import { ProjectCache } from './project-cache.ts'
import type { LeftOut, Project } from './project.ts'
import { Publisher } from './publisher.ts'
import { runSteps, type Check } from './steps.ts'

/** What an adapter gives the core: a resolver and a graph. */
export interface Build extends Omit<Extent, 'roots' | 'entries'> {
  /** Tells this build from the others of the same plugin instance. A rebuild has the same key. */
  key: string
  resolver: Resolver
  /** Records the modules that the bundler loaded, and says where to start. */
  record: (graph: Graph) => Awaitable<Pick<Extent, 'roots'> & Partial<Extent>>
  /** An earlier check whose graph has taken in every edit since. It is used again if the options are unchanged. */
  previous?: Check
  /** Set when the bundler gave up, so that its graph may lack parts. */
  hasFailed?: boolean
}

/** What a framework knows better than any one of its bundlers. */
export interface App {
  /** Where the options start from. */
  root?: string
  environments?: string[]
  /** Set in a dev server that the adapter would not know for one. */
  isServed?: boolean
  /** Where builds that run in several processes meet. */
  ledgerFolder?: string
  importsIn?: (environment: string | undefined) => FrameworkImports
}

export interface CheckerOptions extends Pick<GraphOptions, 'resolverOfPackage'>, LeftOut {
  /** The scans of an earlier checker. */
  sources?: SourceCache
  /** Set if all builds are of one app. A warning that one has printed is then not printed by the next. */
  app?: App
}

const graphOptionsOf = ({ run, own }: Project): Partial<GraphOptions> => ({
  root: run.root,
  linksReferences: own.config.settings.references !== 'off',
  keepsResolved: own.config.settings.mirrorsEslint,
})

function isBaselineUpdateAsked(): boolean {
  const wish = process.env.BOUNDARIES_BASELINE
  if (wish && wish !== 'update') throw new BoundariesError(`BOUNDARIES_BASELINE must be "update", but is "${wish}".`)
  return Boolean(wish)
}

/** One plugin instance. Its builds share the compiled options, the scanned files and the report, and nothing else. */
export class Checker {
  readonly projects = (root: string): ProjectCache => this.projectsAt(this.options.app?.root ?? root)
  private readonly projectsAt = memoize(
    (root: string) =>
      new ProjectCache({
        inline: this.inline,
        bundlerRoot: absolutePath(root),
        skipsBaseline: this.options.skipsBaseline,
        skipsEslintRules: this.options.skipsEslintRules,
      }),
  )
  private readonly sources: SourceCache
  private readonly publishers = new Map<string, Publisher>()

  constructor(
    readonly inline: unknown,
    readonly options: CheckerOptions,
  ) {
    this.sources = options.sources ?? new SourceCache()
  }

  /**
   * Loads the options before the bundler starts, and gives an outcome only if they are at fault. A bundler that writes
   * nothing before its check need not wait for ESLint, whose faults the check then reports.
   */
  async prepare(root: string, { waitsForEslint = true } = {}): Promise<Outcome | undefined> {
    const projects = this.projects(root)
    return (waitsForEslint ? projects.current() : projects.begin()).then(
      () => undefined,
      (fault: unknown) => outcomeOfFault(fault, () => projects.files),
    )
  }

  /** Checks a build, and writes the reports of all builds so far. It never throws. */
  check(build: Build): Promise<Outcome> {
    const projects = this.projects(build.resolver.root)
    return measured(async () => {
      const writesBaseline =
        build.writesBaseline ?? (build.by === 'build' && !build.hasFailed && isBaselineUpdateAsked())
      const { check, extent } = await this.run({ ...build, writesBaseline })
      const publisher = getOrAdd(
        this.publishers,
        check.project.run.root,
        (root) => new Publisher(root, this.options.app !== undefined, this.options.app?.ledgerFolder),
      )
      const watch = (): string[] => [...check.graph.unwatchedPaths(check.modules), ...projects.files]
      return { ...outcomeOf(check.report, publisher.publish(build.key, check, extent), watch), check }
    }).catch((fault: unknown) => outcomeOfFault(fault, () => projects.files))
  }

  /** Checks a build, but writes nothing. */
  async inspect(build: Build): Promise<Check> {
    return (await this.run(build)).check
  }

  /** A graph that shares this checker's scans. */
  graphFor(resolver: Resolver, options?: Partial<GraphOptions>): Graph {
    return new Graph({ ...resolver, root: absolutePath(resolver.root) }, this.sources, {
      root: resolver.root,
      ...this.options,
      ...options,
    })
  }

  /** Adapters call this after the bundle is written, since cleaning the output folder may have taken the reports. */
  writeReports(): void {
    for (const publisher of this.publishers.values()) publisher.writeReports()
  }

  /** Says that the builds whose keys start with this have ended for good. */
  release(keyStart: string): void {
    for (const publisher of this.publishers.values()) publisher.release(keyStart)
  }

  private async run(build: Build): Promise<{ check: Check; extent: Extent }> {
    const { resolver, previous } = build
    const project = await this.projects(resolver.root).current()
    const graph =
      previous?.project === project
        ? previous.graph
        : this.graphFor(resolver, { ...graphOptionsOf(project), ...this.options.app?.importsIn?.(build.environment) })
    const environments = this.options.app?.environments ?? build.environments
    const extent = { ...build, environments, ...(await build.record(graph)) }
    return { check: await runSteps(project, graph, extent), extent }
  }
}
