import { createPackageFinder } from '../disk/package-names.ts'
import { erasedSites } from '../scan/erasure.ts'
import { unwrittenSite, type ImportSite } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { isPage, isSource, isStylesheet } from '../shared/file-types.ts'
import { forEachPaced, type Pace } from '../shared/pace.ts'
import { folderOf } from '../shared/paths.ts'
import { asksForContent } from '../shared/specifiers.ts'
import { createDiskResolver } from './disk-resolver.ts'
import { FolderIndex } from './folder-index.ts'
import { Linker } from './linker.ts'
import { ModuleTable } from './module-table.ts'
import type { SourceCache } from './sources.ts'
import { TargetFinder } from './target-finder.ts'
import type { Bundler, Edge, GraphFacts, Import, Module, Source } from './types.ts'

interface WalkOptions {
  /** False to link the roots only. */
  follows?: boolean
  pace?: Pace
}

/**
 * What the bundler loaded, plus all that it left out: erased imports and the files that only those reach.
 * It assumes that no file is added or removed while it lives. Edits are taken in one file at a time.
 */
export class Graph implements GraphFacts {
  private readonly edgesById = new Map<string, Edge[]>()
  /** Recorded ids that have not been given to their module yet. */
  private readonly unassigned: string[] = []
  private readonly idsOf = new Map<Module, string[]>()
  private readonly linked = new Set<Module>()
  private readonly erased = new WeakMap<Source, Set<ImportSite>>()
  private readonly disk = createDiskResolver()
  private readonly findPackage = createPackageFinder()
  private readonly table: ModuleTable
  private readonly finder: TargetFinder
  private readonly linker: Linker

  constructor(
    readonly root: string,
    bundler: Bundler,
    private readonly sources: SourceCache,
  ) {
    const folders = new FolderIndex(bundler.extensions)
    this.table = new ModuleTable(root, folders, (id) => this.edgesById.has(id))
    this.finder = new TargetFinder(bundler, this.table, folders, this.disk)
    this.linker = new Linker(this.table, this.finder, this.disk)
  }

  /** Says that the bundler loaded this module, with these edges. */
  record(id: string, edges: Edge[]): void {
    // Bundlers disagree on whether `@import` and `url()` are edges, so none of them counts.
    this.edgesById.set(id, isStylesheet(id) ? [] : edges)
    this.unassigned.push(id)
  }

  /** Says that the file was edited. Its edges are void until the bundler has loaded it again. */
  forget(path: string): void {
    const module = this.table.atPath(path)
    if (!module) return
    for (const id of this.idsOf.get(module) ?? []) this.edgesById.set(id, [])
    module.source = undefined
    this.linked.delete(module)
  }

  moduleFor(id: string): Module | undefined {
    return this.table.find(id)
  }

  /** The project files and virtual modules that the roots lead to, each with its imports. */
  async walk(rootIds: Iterable<string>, { follows = true, pace }: WalkOptions = {}): Promise<Module[]> {
    await forEachPaced(this.unassigned.splice(0), pace, (id) => this.assign(id))
    const reached = new Set<Module>()
    let wave: Module[] = []
    const visit = (module: Module | undefined): void => {
      if (!module || reached.has(module) || (module.type !== 'file' && module.type !== 'virtual')) return
      reached.add(module)
      wave.push(module)
    }
    for (const id of rootIds) if (!asksForContent(id)) visit(this.table.find(id))

    while (wave.length > 0) {
      const current = wave
      wave = []
      const waiting: Promise<void>[] = []
      await forEachPaced(current, pace, (module) => {
        const linking = this.linked.has(module) ? undefined : this.link(module, true)
        if (linking) waiting.push(linking)
      })
      await Promise.all(waiting)
      if (!follows) break
      for (const module of current) for (const edge of module.imports) if (edge.runsTarget) visit(edge.to)
    }
    return [...reached]
  }

  /** Has the bundler resolve whatever was guessed in these files. Returns whether there was anything. */
  async confirm(modules: Module[]): Promise<boolean> {
    const guessed = [...new Set(modules)].filter((module) => this.linker.guessed.has(module))
    await Promise.all(guessed.map((module) => this.link(module, false)))
    return guessed.length > 0
  }

  /** The import that the file would have if it said `import 'specifier'`. */
  async imagineImport(from: Module, specifier: string): Promise<Import> {
    const to = await this.finder.ask(specifier, from, false)
    return { from, to, site: unwrittenSite(specifier), origin: 'injected', runsTarget: true }
  }

  /** The first project code behind the entries. A page's script tags and a framework's own entry only lead there. */
  entriesFor(entryIds: Iterable<string>): Module[] {
    const ids = new Set(entryIds)
    const entries = new Set<Module>()
    for (const id of ids) {
      const module = this.table.find(id)
      if (module?.type === 'package') for (const edge of this.edgesById.get(id) ?? []) ids.add(edge.id)
      else if (module) entries.add(module)
      if (module?.path && isPage(module.path)) {
        for (const { origin, to } of module.imports) if (origin === 'plumbing') entries.add(to)
      }
    }
    return [...entries]
  }

  /** The paths that a watcher must add to the bundler's own: files that it never loaded, and files not there yet. */
  unwatchedPaths(modules: Module[]): string[] {
    const files = modules.filter((module) => module.path && !this.idsOf.has(module)).map(({ path }) => path!)
    return [...files, ...this.finder.awaited]
  }

  isErased = ({ from: { path, source }, site, origin }: Import): boolean => {
    if (site.kind === 'type') return true
    if (origin !== 'written' || !path || !source) return false
    const find = (): Set<ImportSite> =>
      erasedSites(path, source.text, source.sites, () => this.disk.compilerOptions(path))
    return getOrAdd(this.erased, source, find).has(site)
  }

  packageOf = ({ path }: Module): string | undefined => (path ? this.findPackage(folderOf(path))?.name : undefined)

  private assign(id: string): void {
    const module = this.table.find(id)
    if (!module || asksForContent(id)) return
    const ids = getOrAdd(this.idsOf, module, (): string[] => [])
    if (!ids.includes(id)) ids.push(id)
    this.linked.delete(module)
  }

  private link(module: Module, mayGuess: boolean): Promise<void> | undefined {
    const ids = this.idsOf.get(module) ?? []
    const edges = ids.length === 1 ? this.edgesById.get(ids[0]!)! : ids.flatMap((id) => this.edgesById.get(id)!)
    const { path } = module
    if (path && (isSource(path) || isPage(path) || edges.length > 0)) module.source ??= this.sources.read(path)
    this.linked.add(module)
    return this.linker.link(module, edges, mayGuess)
  }
}
