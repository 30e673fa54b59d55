// Joins the imports written in a file to their targets. docs/architecture.md gives the order of the evidence.
import { isReference, type ImportSite } from '../scan/types.ts'
import { andThen, type Awaitable } from '../shared/awaitable.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { isRelative } from '../shared/paths.ts'
import { isBuiltin, packageNameOf, withoutQuery } from '../shared/specifiers.ts'
import { findAddress } from './address-finder.ts'
import type { BundlerGraph } from './bundler-graph.ts'
import { FileEdges } from './file-edges.ts'
import { findFileSet } from './file-set-finder.ts'
import { isMadeOf } from './plugin-ids.ts'
import { pairRewritten } from './rewritten-imports.ts'
import type { FileNamer, TargetFinder } from './target-finder.ts'
import type { GraphOptions, Import, Module } from './types.ts'
import { unwrittenImports } from './unwritten-imports.ts'
import type { LinkedPackages } from './linked-packages.ts'

type Targets = Module | Module[]

interface Attempt {
  from: Module
  finder: TargetFinder
  edges: FileEdges
  mayShortcut: boolean
  namedBy: FileNamer
  onlyTargetOf: ReturnType<TargetFinder['onlyTargetsFrom']>
  /** The targets that were not asked for, and that the file's edges must prove. */
  shortcuts: Module[]
  /** Whether one of them is another importer's answer. */
  hasBorrowed: boolean
}

export class Linker {
  /** Files with a shortcut that their edges prove, but which the resolver could have swapped with another. */
  readonly unconfirmed = new Set<Module>()
  /** Files that have had a reference. Few do, so the imports of the rest need not be searched. */
  readonly referrers = new Set<Module>()
  private readonly firstAnswers = new Map<string, Awaitable<Module>>()
  private readonly finderOf = memoize(async (folder: string) =>
    this.finder.with(await this.options.resolverOfPackage(folder)),
  )

  constructor(
    private readonly bundled: BundlerGraph,
    private readonly finder: TargetFinder,
    private readonly packages: LinkedPackages,
    private readonly options: GraphOptions,
    private readonly isErased: (anImport: Import) => boolean,
  ) {}

  /** Sets `from.imports`. */
  link(from: Module, mayShortcut: boolean): Awaitable<void> {
    // The app's aliases are nothing to a package that is built on its own.
    const builder = this.bundled.has(from) ? undefined : this.packages.builderOf(from)
    if (!builder) return this.linkWith(this.finder, from, mayShortcut)
    return this.finderOf(builder).then((finder) => this.linkWith(finder, from, mayShortcut))
  }

  private linkWith(finder: TargetFinder, from: Module, mayShortcut: boolean): Awaitable<void> {
    const edges = new FileEdges(from, this.bundled)
    const namedBy = finder.namesFrom(from.folder)
    const onlyTargetOf = finder.onlyTargetsFrom(from)
    const attempt: Attempt = {
      from,
      finder,
      edges,
      mayShortcut,
      namedBy,
      onlyTargetOf,
      shortcuts: [],
      hasBorrowed: false,
    }
    const all = from.source?.sites ?? []
    // A reference with a template may explain edges, whether or not it is judged.
    const sites = this.options.linksReferences ? all : all.filter((site) => !isReference(site) || site.files)
    const found: Awaitable<Targets>[] = []
    let isPending = false
    for (const site of sites) {
      const targets = this.targetsOf(site, attempt)
      isPending ||= targets instanceof Promise
      found.push(targets)
    }
    if (isPending) return Promise.all(found).then((targets) => this.join(sites, targets, attempt))
    return this.join(sites, found as Targets[], attempt)
  }

  private join(sites: ImportSite[], found: Targets[], attempt: Attempt): Awaitable<void> {
    const { from, finder, edges, shortcuts, hasBorrowed } = attempt
    const written: Import[] = []
    for (let index = 0; index < sites.length; index++) {
      const site = sites[index]!
      const targets = found[index]!
      if (isReference(site)) this.referrers.add(from)
      if (Array.isArray(targets)) for (const target of targets) this.addWritten(written, site, target, attempt)
      else this.addWritten(written, site, targets, attempt)
    }
    const imports = this.withRewritten(written, attempt)
    for (const anImport of unwrittenImports(from, edges, this.bundled, this.finder))
      imports.push(Object.assign(anImport, this.packages.destinationOf(anImport.site, from, anImport.to, finder)))
    from.imports = imports
    if (shortcuts.length > 0 && !areProven(shortcuts, imports)) return this.link(from, false)
    if (hasBorrowed || (shortcuts.length > 0 && !this.finder.resolver.isPlain)) this.unconfirmed.add(from)
    else this.unconfirmed.delete(from)
  }

  private targetsOf(site: ImportSite, attempt: Attempt): Awaitable<Targets> {
    const { from, finder, edges, mayShortcut } = attempt
    const { specifier, nodeKind } = site
    if (site.files) return findFileSet(site, from, edges.targets, finder)
    if (site.lookup && isReference(site)) return findAddress(site, from, finder)

    if (edges.hasRedirects && nodeKind === 'dynamic-import') {
      const ids = edges.redirectsOf(specifier, finder.resolver.aliasesIn(from.folder)(specifier))
      const redirects = ids.map((id) => finder.behindAnswer(specifier, id, from))
      // One that is sent to an address, as to a CDN, still stands for what it names.
      if (redirects.some(({ type }) => type !== 'unresolved')) return redirects
    }

    const paired = edges.pairedWith(specifier, nodeKind === 'require')
    if (paired) {
      // Whether a package under a built-in's name is just its polyfill is for the finder to say.
      if (paired.length > 0 && (paired[0]!.type !== 'package' || !isBuiltin(specifier))) return paired
      const id = edges.renamed(specifier)
      const found = id
        ? finder.follow(specifier, from, nodeKind, { id, isExternal: true })
        : finder.ask(specifier, from, nodeKind)
      return andThen(found, (target) => (target.type === 'unresolved' ? finder.external(specifier, from) : target))
    }
    const beside = site.lookup && !isRelative(specifier) && attempt.namedBy(`./${specifier}`)
    if (beside) return beside

    const leavesEdge = site.kind === 'value' && !isReference(site)
    if (mayShortcut && leavesEdge && finder.resolver.hidesSpecifiers && this.bundled.has(from))
      return this.byShortcut(site, attempt)
    const only = mayShortcut ? attempt.onlyTargetOf(specifier) : undefined
    return andThen(only, (target) => target ?? finder.ask(specifier, from, nodeKind))
  }

  /** The file that a path names, or for a package's name the first importer's answer, if this file has an edge to it. */
  private byShortcut({ specifier, nodeKind }: ImportSite, attempt: Attempt): Awaitable<Module> {
    const { from, finder, edges, shortcuts } = attempt
    const named = isBuiltin(specifier) ? finder.table.find(specifier) : attempt.namedBy(specifier)
    if (named && edges.leadTo(named)) {
      shortcuts.push(named)
      return named
    }
    const ask = (): Awaitable<Module> => finder.ask(specifier, from, nodeKind)
    if (named || isRelative(specifier) || nodeKind === 'require') return ask()
    const first = this.firstAnswers.get(specifier)
    if (!first) return getOrAdd(this.firstAnswers, specifier, ask)
    return andThen(first, (likely) => {
      if (!edges.leadTo(likely)) return ask()
      shortcuts.push(likely)
      attempt.hasBorrowed = true
      return likely
    })
  }

  private addWritten(imports: Import[], site: ImportSite, target: Module, attempt: Attempt): void {
    const { from, finder, edges, namedBy } = attempt
    if (site.files && isReference(site)) {
      // Such a template has edges: in Vite to its files' addresses, and for `require.resolve` in webpack to their code.
      if (!site.lookup || !edges.runs(target, site)) edges.claim(target, site)
      if (!this.options.linksReferences) return
    }
    const to = target.type === 'virtual' ? this.behindStandIn(target, site, from) : target
    // Any other reference has no edge. One that leads to the same file was injected, and must not be taken for it.
    const runsTarget = isReference(site) || edges.runs(target, site)
    const hasEdge = !isReference(site) && edges.claim(target, site)
    const anImport: Import = { from, to, site, origin: 'written', runsTarget, hasEdge }
    const named = to.type === 'virtual' && namedBy(withoutQuery(site.specifier))
    if (named && isMadeOf(to, named)) {
      // The file was only material, so the virtual module's own edges say what runs.
      imports.push({ ...anImport, to: named, runsTarget: false })
      if (hasEdge) imports.push({ ...anImport, origin: 'internal' })
      return
    }
    const destination = this.packages.destinationOf(site, from, to, finder)
    imports.push(destination ? Object.assign(anImport, destination) : anImport)
    const declaration = site.kind === 'type' && finder.declarationOf(anImport.to)
    if (declaration) imports.push({ from, to: declaration, site, origin: 'declaration', runsTarget, hasEdge })
  }

  private withRewritten(written: Import[], attempt: Attempt): Import[] {
    const lost = written.filter(
      ({ to, site }) => to.type === 'unresolved' && site.kind === 'value' && !isReference(site),
    )
    if (lost.length === 0) return written
    const pairs = pairRewritten(lost, attempt.edges.unclaimed(), this.isErased)
    const imports: Import[] = []
    for (const anImport of written) {
      const target = anImport.to.type === 'unresolved' && pairs.get(anImport.site.specifier)
      if (target) this.addWritten(imports, anImport.site, target, attempt)
      else imports.push(anImport)
    }
    return imports
  }

  /** A virtual module that answers for a file on disk and imports it, as Module Federation's do, is that file. */
  private behindStandIn(virtual: Module, { specifier }: ImportSite, from: Module): Module {
    const files = this.bundled.filesBehind(virtual)
    const onDisk = files.length > 0 && this.finder.onDisk(specifier, from)
    if (!onDisk) return virtual
    // The bundler's conditions may choose another of the package's files than those of the disk do.
    const isOfPackage = (file: Module): boolean => this.finder.packageOf(file)?.name === packageNameOf(specifier)
    return files.find((file) => file === onDisk) ?? files.find(isOfPackage) ?? virtual
  }
}

/** No other specifier may claim a shortcut's edge, and no edge may be left that a redirect could explain. */
function areProven(shortcuts: Module[], imports: Import[]): boolean {
  const claims = new Map<Module, string>()
  for (const { to: source, resolved: to = source, site, origin } of imports) {
    if (origin === 'injected') return false
    if (origin !== 'written' || site.kind === 'type' || isReference(site)) continue
    if ((claims.get(to) ?? site.specifier) !== site.specifier && shortcuts.includes(to)) return false
    claims.set(to, site.specifier)
  }
  return true
}
