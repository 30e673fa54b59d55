// Joins the imports written in a file to their targets, asking the bundler as seldom as exactness allows.
import { isBuiltin } from 'node:module'
import type { ImportSite } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { folderOf, isRelative } from '../shared/paths.ts'
import { asksForContent } from '../shared/specifiers.ts'
import type { DiskResolver } from './disk-resolver.ts'
import { findFileSet } from './file-set-finder.ts'
import type { ModuleTable } from './module-table.ts'
import type { PathFinder, TargetFinder } from './target-finder.ts'
import type { Edge, Import, Module } from './types.ts'
import { mayBeUnscanned, unwrittenImports, type LeftoverEdge } from './unwritten-imports.ts'

type Targets = Module | Module[]

/** One file's edges in the bundler's graph. */
class BundledEdges {
  /** For each edge, where it leads. Undefined for an external. */
  readonly targets: (Module | undefined)[]
  private readonly bySpecifier: Map<string, number> | undefined

  constructor(
    readonly edges: Edge[],
    table: ModuleTable,
  ) {
    this.targets = edges.map(({ id }) => table.find(id))
    for (let index = 0; index < edges.length; index++) {
      const { specifier, isRequire } = edges[index]!
      if (specifier !== undefined) (this.bySpecifier ??= new Map()).set(keyOf(specifier, isRequire), index)
    }
  }

  /** `import` and `require` of one specifier may differ. But a transform may also turn one into the other. */
  pairedWith(specifier: string, isRequire: boolean): Module | 'external' | undefined {
    const index =
      this.bySpecifier?.get(keyOf(specifier, isRequire)) ?? this.bySpecifier?.get(keyOf(specifier, !isRequire))
    return index === undefined ? undefined : (this.targets[index] ?? 'external')
  }
}

const keyOf = (specifier: string, isRequire?: boolean): string => (isRequire ? `\0${specifier}` : specifier)

export class Linker {
  /** Files with an import that was matched to an edge by a guess, which a resolver plugin could have made wrong. */
  readonly guessed = new Set<Module>()
  private readonly firstAnswers = new Map<string, Promise<Module>>()

  constructor(
    private readonly table: ModuleTable,
    private readonly finder: TargetFinder,
    private readonly disk: DiskResolver,
  ) {}

  /** Sets `module.imports`. Returns a promise only if it has to wait, since most files do not. */
  link(module: Module, edges: Edge[], mayGuess: boolean): Promise<void> | undefined {
    const bundled = new BundledEdges(edges, this.table)
    const sites = module.source?.sites ?? []
    const byPath = mayGuess ? this.finder.pathFinderIn(folderOf(module.id)) : () => undefined
    this.guessed.delete(module)
    const found = sites.map(
      (site) => this.knownTarget(site, module, bundled, byPath) ?? this.seek(site, module, bundled, byPath, mayGuess),
    )
    const finish = (all: Targets[]): Promise<void> | undefined => {
      this.assemble(module, sites, all, bundled)
      // Even a plain bundler can redirect a path, by a manifest's `browser` field. That leaves an edge unaccounted for.
      const isInDoubt =
        mayGuess && this.finder.bundler.isPlain && module.imports.some(({ origin }) => origin === 'injected')
      return isInDoubt ? this.link(module, edges, false) : undefined
    }
    return found.some((targets) => targets instanceof Promise)
      ? Promise.all(found).then(finish)
      : finish(found as Targets[])
  }

  private knownTarget(
    { specifier, nodeKind, files, isUrl }: ImportSite,
    importer: Module,
    bundled: BundledEdges,
    byPath: PathFinder,
  ): Module | undefined {
    if (files) return undefined
    const paired = bundled.pairedWith(specifier, nodeKind === 'require')
    // Whether a package under a built-in's name is just its polyfill is for the finder to say.
    if (paired && paired !== 'external' && (paired.type !== 'package' || !isBuiltin(specifier))) return paired
    if (isUrl && !isRelative(specifier)) return this.finder.pathFinderIn(folderOf(importer.id))(`./${specifier}`)
    return this.finder.bundler.isPlain ? byPath(specifier) : undefined
  }

  private seek(
    site: ImportSite,
    importer: Module,
    bundled: BundledEdges,
    byPath: PathFinder,
    mayGuess: boolean,
  ): Targets | Promise<Targets> {
    const { finder, table, disk } = this
    const { specifier, files } = site
    if (files)
      return findFileSet(
        files,
        importer,
        bundled.targets.filter((each) => each !== undefined),
        { bundler: finder.bundler, table, disk },
      )

    const isRequire = site.nodeKind === 'require'
    const ask = (): Promise<Module> => finder.ask(specifier, importer, isRequire)
    if (bundled.pairedWith(specifier, isRequire) === 'external') {
      return ask().then((target) => (target.type === 'unresolved' ? finder.external(specifier, importer) : target))
    }
    if (!mayGuess || site.kind === 'type' || bundled.edges.length === 0) return ask()

    // A guess counts only if the bundler's graph has an edge from this very file to that target.
    const accept = (guess: Module | undefined): Module | Promise<Module> => {
      if (!guess || !bundled.targets.includes(guess)) return ask()
      this.guessed.add(importer)
      return guess
    }
    const named = byPath(specifier)
    if (named || isRelative(specifier)) return accept(named)
    if (isBuiltin(specifier)) return accept(table.find(specifier))
    return this.firstAnswers.get(specifier)?.then(accept) ?? getOrAdd(this.firstAnswers, specifier, ask)
  }

  private assemble(from: Module, sites: ImportSite[], found: Targets[], { edges, targets }: BundledEdges): void {
    const imports: Import[] = []
    // A type import leaves no edge, so it cannot account for one.
    const accountedFor = new Set<Module>().add(from)
    const add = (site: ImportSite, to: Module, runsTarget: boolean): void => {
      imports.push({ from, to, site, origin: 'written', runsTarget })
      if (site.kind === 'value') return void accountedFor.add(to)
      const declaration = this.finder.declarationOf(to)
      if (declaration) imports.push({ from, to: declaration, site, origin: 'declaration', runsTarget })
    }
    sites.forEach((site, index) => {
      const target = found[index]!
      if (!Array.isArray(target)) add(site, target, !asksForContent(site.specifier))
      else for (const each of target) add(site, each, !site.files?.contentOnly)
    })

    const leftovers: LeftoverEdge[] = []
    edges.forEach((edge, index) => {
      const target = targets[index] ?? (mayBeUnscanned(edge, from) ? this.finder.external(edge.id, from) : undefined)
      if (target && !accountedFor.has(target)) leftovers.push({ edge, target })
    })
    from.imports = leftovers.length === 0 ? imports : [...imports, ...unwrittenImports(from, leftovers)]
  }
}
