// Joins the imports written in a file to their targets, asking the bundler as seldom as exactness allows.
import { isBuiltin } from 'node:module'
import type { ImportSite } from '../scan/types.ts'
import { isRelative } from '../shared/paths.ts'
import { asksForContent } from '../shared/specifiers.ts'
import type { DiskResolver } from './disk-resolver.ts'
import { findFileSet } from './file-set-finder.ts'
import type { ModuleTable } from './module-table.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Edge, Import, Module } from './types.ts'
import { isFullyScanned, unwrittenImports, type LeftoverEdge } from './unwritten-imports.ts'

type Targets = Module | Module[]

/** One file's edges in the bundler's graph. */
class BundledEdges {
  readonly targets = new Set<Module>()
  /** The specifiers that the bundler is known to have left out of the bundle. */
  readonly externals = new Set<string>()
  private readonly bySpecifier = new Map<string, Module>()

  constructor(edges: Edge[], table: ModuleTable) {
    for (const { id, specifier, isRequire } of edges) {
      const target = table.find(id)
      if (!target && specifier !== undefined) this.externals.add(specifier)
      if (!target) continue
      this.targets.add(target)
      if (specifier !== undefined) this.bySpecifier.set(isRequire ? `\0${specifier}` : specifier, target)
    }
  }

  /** `import` and `require` of one specifier may differ. But a transform may also turn one into the other. */
  pairedWith(specifier: string, isRequire: boolean): Module | undefined {
    if (this.bySpecifier.size === 0) return undefined
    const own = this.bySpecifier.get(isRequire ? `\0${specifier}` : specifier)
    return own ?? this.bySpecifier.get(isRequire ? specifier : `\0${specifier}`)
  }
}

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
    this.guessed.delete(module)
    const targets = sites.map((site) => this.targetsOf(site, module, bundled, mayGuess))
    const finish = (found: Targets[]): void => {
      module.imports = this.assemble(module, sites, found, edges)
    }
    if (targets.some((target) => target instanceof Promise)) return Promise.all(targets).then(finish)
    finish(targets as Targets[])
    return undefined
  }

  private targetsOf(
    site: ImportSite,
    importer: Module,
    bundled: BundledEdges,
    mayGuess: boolean,
  ): Targets | Promise<Targets> {
    const { finder, table, disk } = this
    if (site.files)
      return findFileSet(site.files, importer, [...bundled.targets], { bundler: finder.bundler, table, disk })
    const { specifier } = site
    const isRequire = site.nodeKind === 'require'
    const paired = bundled.pairedWith(specifier, isRequire)
    if (paired && (paired.type !== 'package' || !isBuiltin(specifier))) return paired

    const named =
      finder.byPath(specifier, importer) ?? (site.isUrl ? finder.byPath(`./${specifier}`, importer) : undefined)
    if (named && (finder.bundler.isPlain || (site.isUrl && !isRelative(specifier)))) return named

    if (bundled.externals.has(specifier)) {
      const answer = finder.ask(specifier, importer, isRequire)
      return answer.then((target) => (target.type === 'unresolved' ? finder.external(specifier, importer) : target))
    }

    // A guess counts only if the bundler's graph has an edge from this very file to that target.
    const accept = (guess: Module | undefined): Module | Promise<Module> => {
      if (!guess || !bundled.targets.has(guess)) return finder.ask(specifier, importer, isRequire)
      this.guessed.add(importer)
      return guess
    }
    if (!mayGuess || site.kind === 'type' || bundled.targets.size === 0) return accept(undefined)
    if (named || isRelative(specifier)) return accept(named)
    if (isBuiltin(specifier)) return accept(table.find(specifier))

    const earlier = this.firstAnswers.get(specifier)
    if (earlier) return earlier.then(accept)
    const answer = finder.ask(specifier, importer, isRequire)
    this.firstAnswers.set(specifier, answer)
    return answer
  }

  private assemble(from: Module, sites: ImportSite[], found: Targets[], edges: Edge[]): Import[] {
    const imports: Import[] = []
    // A type import leaves no edge, so it cannot account for one.
    const accountedFor = new Set([from])
    sites.forEach((site, index) => {
      const runsTarget = !site.files?.contentOnly && (site.files !== undefined || !asksForContent(site.specifier))
      const targets = found[index]!
      for (const to of Array.isArray(targets) ? targets : [targets]) {
        imports.push({ from, to, site, origin: 'written', runsTarget })
        if (site.kind === 'value') accountedFor.add(to)
      }
    })

    const leftovers: LeftoverEdge[] = []
    for (const edge of edges) {
      const target =
        this.table.find(edge.id) ?? (isFullyScanned(from) ? undefined : this.finder.external(edge.id, from))
      if (target && !accountedFor.has(target)) leftovers.push({ edge, target })
    }
    return leftovers.length === 0 ? imports : [...imports, ...unwrittenImports(from, leftovers)]
  }
}
