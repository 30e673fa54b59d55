import type { ImportSite } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { asksForContent } from '../shared/specifiers.ts'
import type { BundlerGraph } from './bundler-graph.ts'
import type { Edge, Module } from './types.ts'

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
  readonly targets: (Module | undefined)[]
  private readonly edges: Edge[]
  private readonly facts = new Map<Module | string, number>()
  private readonly hasExternals: boolean
  private bySpecifier: Map<string, Module[]> | undefined

  constructor(from: Module, bundled: BundlerGraph) {
    this.edges = bundled.edgesOf(from)
    this.targets = this.edges.map(({ id, specifier, isRequire, isInjected, mayBeErased }) => {
      const target = bundled.table.find(id)
      // An external has no module, so it is known by its specifier.
      this.note(target ?? specifier ?? id, (bundled.isText(id) ? AS_TEXT : AS_CODE) | (mayBeErased ? 0 : KEPT))
      if (specifier === undefined || isInjected) return target
      const paired = getOrAdd((this.bySpecifier ??= new Map()), keyOf(specifier, isRequire), (): Module[] => [])
      if (target && !paired.includes(target)) paired.push(target)
      return target
    })
    this.hasExternals = this.targets.includes(undefined)
    this.note(from, CLAIMED)
  }

  /**
   * Empty for an external, and longer than one where each of a file's copies has its own answer.
   * `import` and `require` of one specifier may differ. But a transform may also turn one into the other.
   */
  pairedWith(specifier: string, isRequire: boolean): Module[] | undefined {
    return this.bySpecifier?.get(keyOf(specifier, isRequire)) ?? this.bySpecifier?.get(keyOf(specifier, !isRequire))
  }

  leadTo(target: Module): boolean {
    return this.has(target, AS_TEXT | AS_CODE)
  }

  /** Says whether an edge shows that the compiler kept the import. A type import leaves no edge, and claims no module. */
  claim(target: Module, { specifier, kind }: ImportSite): boolean {
    if (this.edges.length === 0) return false
    if (this.hasExternals && this.facts.has(specifier) && (kind === 'value' || !this.has(specifier, KEPT)))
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
    const asCode = this.has(target, AS_CODE)
    return asCode === this.has(target, AS_TEXT) ? !(site.isText || asksForContent(site.specifier)) : asCode
  }

  unclaimed(): UnclaimedEdge[] {
    const unclaimed: UnclaimedEdge[] = []
    this.edges.forEach((edge, index) => {
      const target = this.targets[index]
      if (!this.isClaimed(target ?? edge.specifier ?? edge.id)) unclaimed.push({ edge, target })
    })
    return unclaimed
  }

  private has(target: Module | string, facts: number): boolean {
    return ((this.facts.get(target) ?? 0) & facts) > 0
  }

  private note(target: Module | string, facts: number): number {
    const all = (this.facts.get(target) ?? 0) | facts
    this.facts.set(target, all)
    return all
  }
}
