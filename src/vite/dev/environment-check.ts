import type { Build, Checker } from '../../core/check/checker.ts'
import type { Outcome } from '../../core/check/outcome.ts'
import { realPath, statOf } from '../../core/disk/files.ts'
import type { Graph } from '../../core/graph/graph.ts'
import type { Edge, Loaded } from '../../core/graph/types.ts'
import { isStylesheet } from '../../core/shared/file-types.ts'
import { measured } from '../../core/shared/measure.ts'
import { contains } from '../../core/shared/paths.ts'
import { looksLikePackage, quotes, withoutQuery } from '../../core/shared/specifiers.ts'
import { LiveCheck } from '../../live/live-check.ts'
import { withoutStubs } from '../../rollup/bundler.ts'
import { Observer } from '../../rollup/observer.ts'
import { isSourceAsString } from '../../rollup/text-modules.ts'
import type { DevEnvironment, DevModule, DevOutput } from './environments.ts'

/** A transform that fails never finishes, so the wait for one has an end. */
const PATIENCE_MS = 5000

interface Transformed extends Loaded {
  output: DevOutput
  /** Its place in the order in which Vite met the modules. */
  rank: number
  isDeleted?: boolean
}

export interface ServerFacts {
  key: string
  cacheDir: string
  environments: string[]
}

/**
 * Keeps one environment's graph in step with Vite's, which grows as modules are asked for. Vite never drops a module,
 * so the check starts from roots: modules that were asked for while nothing known imported them.
 */
export class EnvironmentCheck {
  readonly observer = new Observer()
  readonly live = new LiveCheck()
  private readonly loaded = new Map<string, Transformed>()
  /** What each module's last transform started from. */
  private readonly inputs = new Map<string, string>()
  private readonly edited = new Set<string>()
  private readonly idsByUrl = new Map<string, string>()
  private readonly roots = new Set<string>()
  private readonly transforming = new Map<string, number>()
  private readonly formerRoots = new Set<string>()
  private askedFor = new Set<string>()

  constructor(
    private readonly checker: Checker,
    readonly environment: DevEnvironment,
    private readonly server: ServerFacts,
  ) {}

  transformStarted(id: string, code: string): void {
    this.observer.forget(id)
    if (!this.isPrebundled(id)) this.inputs.set(id, code)
    this.transforming.set(id, Date.now() + PATIENCE_MS)
  }

  /** Vite has no hook for the end of a transform, which is when a module's edges are known. */
  get awaitsTransforms(): boolean {
    return [...this.transforming.values()].some((deadline) => deadline > Date.now())
  }

  /** A timestamp marks a hot update, which is no sign of a root. But a page also puts one on its own edited script. */
  urlRequested(url: string): boolean {
    const bare = url.replace(/\bt=\d+&?/, '').replace(/[?&]$/, '')
    const id = this.idsByUrl.get(bare)
    if (id === undefined || (bare !== url && !this.formerRoots.has(id))) return false
    this.askedFor.add(id)
    return true
  }

  fileChanged(path: string): void {
    const isDeleted = !statOf(path)
    for (const [id, loaded] of this.loaded) {
      if (!id.startsWith(path) || withoutQuery(id) !== path) continue
      // Until Vite has the new text, the edges are void. What a transform took out of the old one stays out.
      const { edges, stillImports } = loaded
      const input = this.inputs.get(id) ?? ''
      const wasTakenOut = (specifier: string): boolean =>
        quotes(input, specifier) && !edges.some((edge) => edge.specifier === specifier) && !stillImports!(specifier)
      Object.assign(loaded, { edges: [], isDeleted, stillImports: (specifier: string) => !wasTakenOut(specifier) })
      this.edited.add(id)
    }
    this.live.edited(realPath(path))
  }

  /** The scripts that a page still has are asked for again when it reloads. */
  pageChanged(): void {
    for (const id of this.roots) this.formerRoots.add(id)
    this.roots.clear()
  }

  async check(project: object): Promise<Outcome | undefined> {
    const { server, roots, live } = this
    const { name, resolver } = this.environment
    const changed = await measured(async () => this.takeTransformedModules())
    if (this.loaded.size === 0) return undefined
    if (live.outcome?.check?.project === project && changed.length + this.askedFor.size === 0) return live.outcome

    const record: Build['record'] = async (graph) => {
      for (const id of graph === live.graph ? changed : this.loaded.keys()) {
        const loaded = this.loaded.get(id)!
        if (!loaded.isDeleted) graph.record(id, loaded)
      }
      await this.findRoots(graph)
      return { roots, entries: roots }
    }
    const place = { key: `${server.key} ${name}`, environment: name, environments: server.environments }
    return live.check(this.checker, { by: 'dev', ...place, resolver, record })
  }

  private takeTransformedModules(): string[] {
    const changed = [...this.edited]
    this.edited.clear()
    let rank = 0
    for (const module of this.environment.modules()) {
      rank++
      const { id } = module
      const output = this.environment.outputOf(module)
      const before = id === null ? undefined : this.loaded.get(id)
      if (id === null || !output || before?.output === output) continue
      const edges = isStylesheet(id) || this.isPrebundled(id) ? [] : this.edgesOf(module, output)
      const isText = isSourceAsString(id, output.code) || undefined
      this.loaded.set(id, { output, edges, rank, isText, stillImports: (specifier) => quotes(output.code, specifier) })
      this.transforming.delete(id)
      this.idsByUrl.set(module.url, id)
      if (this.isPrebundled(id)) continue
      // After an edit, Vite also rewrites the timestamps in every importer above it.
      const isSame =
        before?.edges.length === edges.length && before.edges.every((edge, index) => edge.id === edges[index]!.id)
      if (!isSame || before.isDeleted || edges.length === 0) changed.push(id)
      if (!before) this.askedFor.add(id)
      // Vite transforms imports ahead of time, so one may be done before its importer and be taken for a root.
      for (const edge of edges) if ((this.loaded.get(edge.id)?.rank ?? 0) > rank) this.roots.delete(edge.id)
    }
    return changed
  }

  private async findRoots(graph: Graph): Promise<void> {
    let candidates = [...this.askedFor].filter((id) => !this.isPrebundled(id))
    this.askedFor = new Set()
    while (candidates.length > 0) {
      const reached = new Set(await graph.walk(this.roots))
      candidates = candidates.filter((id) => {
        const module = graph.moduleFor(id)
        return module && module.type !== 'package' && !reached.has(module) && !this.roots.has(id)
      })
      const imported = new Set(candidates.flatMap((id) => this.loaded.get(id)!.edges.map((edge) => edge.id)))
      const unimported = candidates.filter((id) => !imported.has(id))
      // If a cycle leads back to the entry, it is the one that was asked for first.
      for (const id of unimported.length > 0 ? unimported : candidates.slice(0, 1)) this.roots.add(id)
    }
  }

  private isPrebundled(id: string): boolean {
    return contains(this.server.cacheDir, id)
  }

  /** Vite also lists the files that a plugin asked it to watch. A real import leaves its address in the code. */
  private edgesOf(module: DevModule, { code, deps = [] }: DevOutput): Edge[] {
    const targets = [...this.environment.importsOf(module)].flatMap(({ id, url }) => {
      const address = JSON.stringify(withoutQuery(url).replace('\0', '__x00__')).slice(1, -1)
      return id !== null && code.includes(address) ? id : []
    })
    const edges = withoutStubs(this.observer.edgesOf(module.id!, targets), this.environment.setup)
    // A prebundled package is known by its specifier, as an external is.
    const named = edges.flatMap((edge) =>
      this.isPrebundled(edge.id) ? (edge.specifier ? { ...edge, id: edge.specifier } : []) : edge,
    )
    return [...named, ...deps.filter(looksLikePackage).map((id) => ({ id }))]
  }
}
