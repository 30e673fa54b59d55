import { Workspace } from '../packages/workspace.ts'
import { erasedSites } from '../scan/erasure.ts'
import { exportsOnlyTypes, type ImportSite, isReference, isStatement, unwrittenSite } from '../scan/types.ts'
import type { Awaitable } from '../shared/awaitable.ts'
import { getOrAdd, groupBy } from '../shared/collections.ts'
import { isPage, isScanned, styleSyntaxOf } from '../shared/file-types.ts'
import { forEachPaced, type Pace } from '../shared/pace.ts'
import { resolvePath } from '../shared/paths.ts'
import { isBuiltin } from '../shared/specifiers.ts'
import { BundlerGraph } from './bundler-graph.ts'
import { createDiskResolver } from './disk-resolver.ts'
import { FolderIndex } from './folder-index.ts'
import { LinkedPackages } from './linked-packages.ts'
import { Linker } from './linker.ts'
import { Rivals } from './rivals.ts'
import type { SourceCache } from './sources.ts'
import { TargetFinder } from './target-finder.ts'
import type { GraphFacts, GraphOptions, Import, Loaded, Module, Resolver, Source } from './types.ts'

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
  /** Recorded ids that have not been given to their module yet. */
  private readonly unassigned: string[] = []
  private readonly linked = new Set<Module>()
  private readonly erased = new WeakMap<Source, Set<ImportSite>>()
  private readonly keptByTarget = new WeakMap<Import[], Map<unknown, Import[]>>()
  readonly packages: LinkedPackages
  readonly rivals: Rivals
  readonly workspace: Workspace
  private readonly bundled: BundlerGraph
  private readonly finder: TargetFinder
  private readonly linker: Linker

  constructor(
    resolver: Resolver,
    private readonly sources: SourceCache,
    readonly options: GraphOptions,
  ) {
    this.workspace = new Workspace(options.root)
    const folders = new FolderIndex(resolver.extensions)
    this.bundled = new BundlerGraph(options.root, folders, resolver.keepsLinks)
    this.finder = new TargetFinder(resolver, this.bundled.table, folders, createDiskResolver(), options.isVirtual)
    const linkPackages = () => new LinkedPackages(this.finder, sources, options.keepsResolved ?? false)
    this.packages = linkPackages()
    this.rivals = new Rivals(this.finder, linkPackages())
    this.linker = new Linker(this.bundled, this.finder, this.packages, options, this.isErased)
  }

  /** Says that the bundler loaded this module. */
  record(id: string, loaded: Loaded): void {
    const used = this.options.usedByName?.(id).map((path) => ({ id: path, isInjected: true }))
    this.bundled.record(id, used?.length ? { ...loaded, edges: [...loaded.edges, ...used] } : loaded)
    this.unassigned.push(id)
  }

  /** Says that the file was edited. */
  forget(path: string): void {
    const module = this.bundled.table.atPath(path)
    if (!module) return
    module.source = undefined
    this.linked.delete(module)
  }

  /** Says that an editor holds this file, which is not on disk. */
  assume(path: string): void {
    this.bundled.table.assume(path)
  }

  /** Whether the file has an `import` or `export` statement that is not for types alone. */
  importsValues(path: string): boolean {
    return this.sources.read(path).sites.some((site) => site.kind === 'value' && isStatement(site))
  }

  wasLoaded(module: Module): boolean {
    return this.bundled.has(module)
  }

  moduleFor(id: string): Module | undefined {
    return this.bundled.table.find(id)
  }

  /** What reports call by that name. One that is no file or built-in is taken for a package. */
  moduleNamed(name: string): Module {
    const id = isBuiltin(name) ? name : resolvePath(this.options.root, name)
    return this.moduleFor(id) ?? this.bundled.table.named('package', name)
  }

  /** The project files and virtual modules that the roots lead to by imports, each with its own. */
  async walk(rootIds: Iterable<string>, options: WalkOptions = {}): Promise<Module[]> {
    await forEachPaced(this.unassigned.splice(0), options.pace, (id) => this.linked.delete(this.bundled.assign(id)!))
    const roots = [...rootIds].map((id) => (this.bundled.isText(id) ? undefined : this.moduleFor(id)))
    return this.explore(roots, new Set(), (site) => options.follows !== false && !isReference(site), options.pace)
  }

  /** The further modules that only references lead to. */
  walkReferences(imported: Module[]): Promise<Module[]> {
    const starts = imported
      .filter((module) => this.linker.referrers.has(module))
      .flatMap(({ imports }) => imports.filter(({ site }) => isReference(site)).map(({ to }) => to))
    return this.explore(starts, new Set(starts.length > 0 ? imported : []), () => true)
  }

  /** Asks the bundler about every shortcut in these files that a plugin could have undone. Returns whether there was one. */
  async confirm(modules: Module[]): Promise<boolean> {
    const unconfirmed = [...new Set(modules)].filter((module) => this.linker.unconfirmed.has(module))
    await Promise.all(unconfirmed.map((module) => this.link(module, false)))
    return unconfirmed.length > 0
  }

  /** Where the imports of these files lead, in a form that the graph of another build can record. */
  async answersIn(modules: Module[]): Promise<[id: string, Loaded][]> {
    await this.confirm(modules)
    return modules.map((module) => {
      const known = module.imports.filter(
        ({ origin, site, to }) => origin !== 'declaration' && !isReference(site) && to.type !== 'unresolved',
      )
      const edges = known.map(({ to: source, resolved: to = source, site, origin, hasEdge, runsTarget }) => ({
        id: runsTarget ? to.id : `${to.id}?raw`,
        // A static import of the same specifier may lead elsewhere.
        [site.nodeKind === 'dynamic-import' ? 'redirected' : 'specifier']: site.specifier,
        isRequire: site.nodeKind === 'require',
        isInjected: origin !== 'written',
        mayBeErased: !hasEdge,
      }))
      return [module.id, { edges, stillImports: () => true }]
    })
  }

  /** The import that the file would have if it said `import 'specifier'`. */
  async imagineImport(from: Module, specifier: string): Promise<Import> {
    const to = await this.finder.ask(specifier, from, 'import')
    const site = unwrittenSite(specifier)
    const destination = this.packages.destinationOf(site, from, to, this.finder)
    return { from, to, site, origin: 'injected', runsTarget: true, ...destination }
  }

  /** Where the build enters project code. A page's script tags and a framework's packages only lead there. */
  entriesFor(entryIds: Iterable<string>): Module[] {
    const entries = [...entryIds].flatMap((id) => this.moduleFor(id) ?? []).filter(({ type }) => type !== 'package')
    const pages = entries.filter(({ path }) => path && isPage(path))
    const scripts = pages.flatMap(({ imports }) => imports.filter(({ origin }) => origin === 'internal'))
    return [...new Set([...entries, ...scripts.map(({ to }) => to), ...this.bundled.entriesFromPackages()])]
  }

  /** Paths that are not there, and that an import would lead to if they were. */
  get awaitedPaths(): Iterable<string> {
    return this.finder.awaited
  }

  /** The manifests and tsconfigs of the files met so far, with all that those extend or refer to. */
  get directingPaths(): Set<string> {
    const { disk, folders } = this.finder
    const met = new Set<string>()
    for (const { path, folder } of this.linked) if (path) met.add(folder)
    const manifests = [...met]
      .flatMap((folder) => folders.packageIn(folder) ?? [])
      .map(({ folder }) => `${folder}/package.json`)
    return new Set([...manifests, ...[...met].flatMap(disk.tsconfigFilesFor)])
  }

  /** The paths that a watcher must add to the bundler's own: files that it never loaded, and files not there yet. */
  unwatchedPaths(modules: Module[]): string[] {
    const files = modules.filter((module) => module.path && !this.bundled.has(module)).map(({ path }) => path!)
    return [...files, ...this.awaitedPaths, ...this.workspace.paths, ...this.directingPaths]
  }

  /** An edge outranks the tsconfig, unless another import of the same target explains it. */
  isErased = ({ from, to, site, origin, hasEdge }: Import): boolean => {
    // Of the references, only a stylesheet's and a URL ship their target.
    if (site.kind === 'type' || isReference(site)) return site.kind === 'type' || !site.lookup
    if (origin !== 'written') return false
    if (!hasEdge || (this.finder.resolver.listsErasedExports && exportsOnlyTypes(site)))
      return this.erasedIn(from).has(site)
    const byTarget = getOrAdd(this.keptByTarget, from.imports, (all) => groupBy(all, (each) => each.hasEdge && each.to))
    // Advice asks about imports that the file does not have.
    const sharers = byTarget.get(to) ?? []
    return (
      sharers.length > 1 && this.erasedIn(from).has(site) && sharers.some((each) => !this.erasedIn(from).has(each.site))
    )
  }

  isTakenOut = ({ from, site, origin, hasEdge }: Import): boolean =>
    origin === 'written' && !hasEdge && isStatement(site) && this.bundled.lacks(from, site.specifier)

  packageOf = (module: Module): string | undefined => this.finder.packageOf(module)?.name

  private async explore(
    starts: (Module | undefined)[],
    seen: Set<Module>,
    follows: (site: ImportSite) => boolean,
    pace?: Pace,
  ): Promise<Module[]> {
    const found: Module[] = []
    const visit = (module: Module | undefined): void => {
      if (!module || seen.has(module) || module.isMissing || (module.type !== 'file' && module.type !== 'virtual'))
        return
      seen.add(module)
      found.push(module)
    }
    starts.forEach(visit)
    for (let done = 0; done < found.length;) {
      const wave = found.slice(done, (done = found.length))
      const waiting: Promise<void>[] = []
      await forEachPaced(wave, pace, (module) => {
        const linking = this.linked.has(module) ? undefined : this.link(module, true)
        if (linking) waiting.push(linking)
      })
      await Promise.all(waiting)
      for (const { imports } of wave) {
        for (const anImport of imports) {
          if (!anImport.runsTarget || !follows(anImport.site)) continue
          visit(anImport.to)
          if (anImport.built) visit(anImport.built)
        }
      }
    }
    return found
  }

  private erasedIn({ path, source }: Module): Set<ImportSite> {
    const { resolver, disk } = this.finder
    const options = () => resolver.compilerOptions?.(path!) ?? disk.tsconfigOf(path!)?.compilerOptions ?? {}
    return getOrAdd(this.erased, source!, ({ text, sites }) => erasedSites(path!, text, sites, options))
  }

  private link(module: Module, mayShortcut: boolean): Awaitable<void> {
    const { path } = module
    const isRead = path && (isScanned(path) || (this.options.linksReferences && styleSyntaxOf(path)))
    if (path && (isRead || this.bundled.edgesOf(module).length > 0)) module.source ??= this.sources.read(path)
    this.linked.add(module)
    return this.linker.link(module, mayShortcut)
  }
}
