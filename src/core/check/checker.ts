import { EventEmitter } from 'node:events'
import { absolutePath, defaultRoot, isFile, repositoryAbove } from '../disk/files.ts'
import { Fresh } from '../disk/fresh.ts'
import type { Inputs } from '../disk/inputs.ts'
import { Graph } from '../graph/graph.ts'
import { SourceCache } from '../graph/sources.ts'
import type { FrameworkImports, GraphOptions, Resolver } from '../graph/types.ts'
import type { App, Extent } from '../project/extent.ts'
import { closeSources, type LeftOut, loadProject, type Project } from '../project/project.ts'
import type { Awaitable } from '../shared/awaitable.ts'
import { getOrAdd } from '../shared/collections.ts'
import { BoundariesError } from '../shared/errors.ts'
import { measured } from '../shared/measure.ts'
import { contains } from '../shared/paths.ts'
import { type Outcome, outcomeOf, outcomeOfFault } from './outcome.ts'
import { Publisher } from './publisher.ts'
import { type Check, runSteps } from './steps.ts'
export interface Build extends Omit<Extent, 'roots' | 'entries'> {
  /** Tells this build from the others of the same plugin instance. A rebuild has the same key. */
  key: string
  resolver: Resolver
  /** Records the modules that the bundler loaded, and says where to start. */
  record: (graph: Graph) => Awaitable<Pick<Extent, 'roots'> & Partial<Extent>>
  /** A graph that has taken in every edit since an earlier check. It is used again if the project is the same. */
  reuse?: Pick<Check, 'project' | 'graph'>
  /** Set if no report or baseline may be written. */
  isDry?: boolean
  /** Set when the bundler gave up, so that its graph may lack parts. */
  hasFailed?: boolean
}

export interface CheckerOptions extends Pick<GraphOptions, 'resolverOfPackage'>, LeftOut {
  /** The scans of an earlier checker. */
  sources?: SourceCache
  /** Set if all builds are of one app. A warning that one has printed is then not printed by the next. */
  app?: App
}

const graphOptionsOf = ({ run, own }: Project, framework?: FrameworkImports): Partial<GraphOptions> => ({
  ...framework,
  isVirtual: (specifier) => run.isVirtual(specifier) || Boolean(framework?.isVirtual?.(specifier)),
  root: run.root,
  linksReferences: own.settings.references !== 'off',
  keepsResolved: !own.settings.dialect.followsPackages,
})

function isBaselineUpdateAsked(): boolean {
  const wish = process.env.BOUNDARIES_BASELINE
  if (wish && wish !== 'update') throw new BoundariesError(`BOUNDARIES_BASELINE must be "update", but is "${wish}".`)
  return Boolean(wish)
}

/** One plugin instance. Its builds share the compiled options, the scanned files and the report, and nothing else. */
export class Checker {
  private readonly projects = new Map<string, Fresh<Project>>()
  /** Emits `slow` when only another tool's config is left to load. */
  private readonly loading = new EventEmitter().setMaxListeners(0)
  private readonly sources: SourceCache
  private readonly publishers = new Map<string, Publisher>()

  constructor(
    readonly inline: unknown,
    readonly options: CheckerOptions,
  ) {
    this.sources = options.sources ?? new SourceCache()
  }

  project(root: string): Promise<Project> {
    return this.projectAt(root).current()
  }

  /** All that the project was made from, even if loading it failed. */
  inputs(root: string): Inputs {
    return this.projectAt(root).inputs
  }

  /** Those for a bundler's watcher. A folder that holds the root holds the output too, and would never come to rest. */
  configPaths(root: string): string[] {
    const { files, folders } = this.inputs(root).watchable()
    const top = repositoryAbove(absolutePath(root)) ?? defaultRoot(absolutePath(root))
    return [
      ...files.filter((path) => contains(top, path) || isFile(path)),
      ...folders.filter((folder) => !contains(folder, absolutePath(root))),
    ]
  }

  /**
   * Loads the options before the bundler starts, and gives an outcome only if they are at fault. A bundler that writes
   * nothing before its check need not wait for another tool's config, whose faults the check then reports.
   */
  async prepare(root: string, { waitsForAll = true } = {}): Promise<Outcome | undefined> {
    let goOn: (nothing: undefined) => void = () => {}
    const early = new Promise<undefined>((resolve) => waitsForAll || this.loading.once('slow', (goOn = resolve)))
    const failure = this.project(root).then(
      () => undefined,
      (fault: unknown) => this.failure(root, fault),
    )
    return Promise.race([early, failure]).finally(() => this.loading.off('slow', goOn))
  }

  /** Checks a build, and writes the reports of all builds so far. It never throws. */
  check({ reuse, record, resolver, ...build }: Build): Promise<Outcome> {
    const { app } = this.options
    return measured(async () => {
      const project = await this.project(resolver.root)
      const graph =
        reuse?.project === project
          ? reuse.graph
          : this.graphFor(resolver, graphOptionsOf(project, app?.importsIn?.(build.environment)))
      const { isForBuild = build.by === 'build' } = build
      const extent = {
        isForBuild,
        writesBaseline: isForBuild && !build.hasFailed && isBaselineUpdateAsked(),
        missesAutoImports: app?.missesAutoImports,
        ...build,
        environments: app?.environments ?? build.environments,
        ...(await record(graph)),
      }
      const check = await runSteps(project, graph, extent)
      const publisher = getOrAdd(this.publishers, project.run.root, (root) => new Publisher(root, app))
      const news = build.isDry ? check.report : publisher.publish(build.key, check, extent)
      const watch = (): string[] => [
        ...graph.unwatchedPaths(check.modules),
        ...check.surveyed,
        ...this.configPaths(resolver.root),
      ]
      return { ...outcomeOf(check.report, news, watch), check }
    }).catch((fault: unknown) => this.failure(resolver.root, fault))
  }

  /** A graph that shares this checker's scans. */
  graphFor(resolver: Resolver, options?: Partial<GraphOptions>): Graph {
    const all = { root: resolver.root, ...this.options, ...options }
    return new Graph({ ...resolver, root: absolutePath(resolver.root) }, this.sources, all)
  }

  /** Adapters call this after the bundle is written, since cleaning the output folder may have taken the reports. */
  writeReports(): void {
    for (const publisher of this.publishers.values()) publisher.writeReports()
  }

  /** Says that the builds whose keys start with this have ended for good. */
  release(keyStart: string): void {
    for (const publisher of this.publishers.values()) publisher.release(keyStart)
  }

  close(): void {
    for (const project of this.projects.values()) project.close()
  }

  private failure(root: string, fault: unknown): Outcome {
    return outcomeOfFault(fault, () => this.configPaths(root))
  }

  private projectAt(root: string): Fresh<Project> {
    const bundlerRoot = absolutePath(this.options.app?.root ?? root)
    const request = { ...this.options, inline: this.inline, bundlerRoot, onSlowPart: () => this.loading.emit('slow') }
    const load = (inputs: Inputs): Promise<Project> => loadProject({ ...request, inputs })
    return getOrAdd(this.projects, bundlerRoot, () => new Fresh(load, closeSources))
  }
}
