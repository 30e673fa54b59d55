import { type Follower, handingImportsOf, type Hop, Names, onlyHandsOn, stepsTo, takenBy } from '../../graph/names.ts'
import type { Import, Module } from '../../graph/types.ts'
import { getOrAdd, memoize } from '../../shared/collections.ts'

/**
 * The graph as `reach` walks it under `followNames`. A re-export is no import of its own file's. It is one of each
 * importer that takes a name through it, as if that led straight to where the re-export does.
 */
export class NamedImports {
  private readonly names = new Names()
  private readonly ways = new Map<Import, { first: Import; hop: Hop }>()

  constructor(
    private readonly starts: ReadonlySet<Module>,
    /** Whether a name is followed through the import. */
    private readonly passes: (anImport: Import) => boolean,
    private readonly isErased: (anImport: Import) => boolean,
  ) {}

  readonly of = memoize((file: Module): Import[] =>
    file.imports
      .filter((each) => this.starts.has(file) || !onlyHandsOn(each))
      .flatMap((first) => [first, ...this.shortcutsOf(first)]),
  )

  /** The real imports behind one, and the name that was taken. */
  wayOf(anImport: Import): { steps: Import[]; taken?: string } {
    const { first = anImport, hop } = this.ways.get(anImport) ?? {}
    return { steps: [first, ...stepsTo(hop)], taken: hop?.taken }
  }

  private shortcutsOf(first: Import): Import[] {
    if (!this.passes(first) || handingImportsOf(first.to).length === 0) return []
    const shortcuts = new Map<Import, Import>()
    const visit = (hop: Hop): boolean => {
      if (hop.isType || this.isErased(hop.step)) return false
      // It has no text in the importer, where nothing can have erased it.
      this.ways.set(
        getOrAdd(shortcuts, hop.step, () => ({ ...hop.step, from: first.from, origin: 'injected' as const })),
        { first, hop },
      )
      return this.passes(hop.step)
    }
    // A name that cannot be followed may come through any of the barrel's re-exports.
    const doubt: Follower['doubt'] = (barrel, _, before) => this.names.follow(barrel, '*', { visit }, before)
    for (const taken of takenBy(first)) this.names.follow(first.to, taken, { visit, doubt })
    return [...shortcuts.values()]
  }
}
