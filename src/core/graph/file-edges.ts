import type { ImportSite } from '../scan/types.ts'
import { asksForContent } from '../shared/specifiers.ts'
import type { BundlerGraph } from './bundler-graph.ts'
import { isPolyfill, type Edge, type Module } from './types.ts'

export interface UnclaimedEdge {
  edge: Edge
  target: Module | undefined
}

/** What is known of one target. */
const [AS_TEXT, AS_CODE, KEPT, CLAIMED] = [1, 2, 4, 8]

const keyOf = (specifier: string, isRequire?: boolean): string => (isRequire ? `\0${specifier}` : specifier)

/** One file's edges in the bundler's graph. */
export class FileEdges {
  /** Where each edge leads. Undefined for an external. */
  readonly targets: (Module | undefined)[] = []
  readonly hasRedirects: boolean = false
  private readonly edges: Edge[]
  /** A file has few targets, and a list of them is quicker to make and to search than a map. */
  private readonly subjects: (Module | string)[] = []
  private readonly facts: number[] = []
  private hasExternals = false
  private bySpecifier: Map<string, Module[]> | undefined

  constructor(from: Module, bundled: BundlerGraph) {
    this.edges = bundled.edgesOf(from)
    for (const { id, specifier, isRequire, redirected, isInjected, mayBeErased } of this.edges) {
      const target = bundled.table.find(id)
      this.targets.push(target)
      this.hasExternals ||= !target
      this.hasRedirects ||= redirected !== undefined
      // An external has no module, so it is known by its specifier.
      this.note(target ?? specifier ?? id, (bundled.isText(id) ? AS_TEXT : AS_CODE) | (mayBeErased ? 0 : KEPT))
      if (specifier !== undefined && !isInjected) this.pair(keyOf(specifier, isRequire), target)
    }
    if (this.edges.length > 0) this.note(from, CLAIMED)
  }

  /**
   * Empty for an external, and longer than one where each of a file's copies has its own answer.
   * `import` and `require` of one specifier may differ. But a transform may also turn one into the other.
   */
  pairedWith(specifier: string, isRequire: boolean): Module[] | undefined {
    return this.bySpecifier?.get(keyOf(specifier, isRequire)) ?? this.bySpecifier?.get(keyOf(specifier, !isRequire))
  }

  /** The id that the bundler left an import external under, if that is not its specifier. */
  renamed(specifier: string): string | undefined {
    return this.edges.find(
      (edge, index) => edge.specifier === specifier && edge.id !== specifier && !this.targets[index],
    )?.id
  }

  /** The ids that a plugin sent an `import()` to. It may have seen the specifier after an alias. */
  redirectsOf(specifier: string, aliased = specifier): string[] {
    const edges = this.edges.filter(({ redirected }) => redirected === specifier || redirected === aliased)
    return [...new Set(edges.map(({ id }) => id))]
  }

  leadTo(target: Module): boolean {
    return this.has(target, AS_TEXT | AS_CODE)
  }

  /** Says whether an edge shows that the compiler kept the import. A type import leaves no edge, and claims no module. */
  claim(module: Module, { specifier, kind }: ImportSite): boolean {
    if (this.edges.length === 0) return false
    const target = module.type === 'builtin' && !this.leadTo(module) ? (this.polyfillOf(module) ?? module) : module
    if (this.hasExternals && this.subjects.includes(specifier) && (kind === 'value' || !this.has(specifier, KEPT)))
      this.note(specifier, CLAIMED)
    if (kind === 'type' && (this.has(target, KEPT) || !this.leadTo(target))) return false
    return (
      (this.note(target, CLAIMED) & KEPT) > 0 || (this.hasExternals && kind === 'value' && this.has(specifier, KEPT))
    )
  }

  isClaimed(target: Module | string): boolean {
    return this.has(target, CLAIMED)
  }

  /** The spelling decides only where the edges do not: there is none, or the file is imported in both ways. */
  runs(target: Module, site: ImportSite): boolean {
    const how = this.factsOn(target) & (AS_CODE | AS_TEXT)
    return how === AS_CODE || (how !== AS_TEXT && !site.isText && !asksForContent(site.specifier))
  }

  unclaimed(): UnclaimedEdge[] {
    const unclaimed: UnclaimedEdge[] = []
    for (let index = 0; index < this.edges.length; index++) {
      const edge = this.edges[index]!
      const target = this.targets[index]
      if (!this.isClaimed(target ?? edge.specifier ?? edge.id)) unclaimed.push({ edge, target })
    }
    return unclaimed
  }

  private polyfillOf(builtin: Module): Module | undefined {
    return this.targets.find((target) => target && isPolyfill(target, builtin.name))
  }

  private pair(key: string, target: Module | undefined): void {
    const paired = (this.bySpecifier ??= new Map()).get(key)
    if (!paired) this.bySpecifier.set(key, target ? [target] : [])
    else if (target && !paired.includes(target)) paired.push(target)
  }

  private has(target: Module | string, facts: number): boolean {
    return (this.factsOn(target) & facts) > 0
  }

  private factsOn(target: Module | string): number {
    const place = this.subjects.indexOf(target)
    return place < 0 ? 0 : this.facts[place]!
  }

  private note(target: Module | string, facts: number): number {
    const place = this.subjects.indexOf(target)
    if (place >= 0) return (this.facts[place]! |= facts)
    this.subjects.push(target)
    this.facts.push(facts)
    return facts
  }
}
