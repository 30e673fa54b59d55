import type { Import, Module } from '../graph/types.ts'

/**
 * Walks breadth first, so that each module is reached by a shortest chain. `step` is given every import of every
 * module reached, with a function that builds the chain ending in it, and says whether to go on through it.
 */
export function walkChains(starts: Module[], step: (edge: Import, chain: () => Import[]) => boolean): void {
  const reachedBy = new Map<Module, Import | undefined>(starts.map((module) => [module, undefined]))
  const chainTo = (last: Import): Import[] => {
    const chain: Import[] = []
    for (let edge: Import | undefined = last; edge; edge = reachedBy.get(edge.from)) chain.push(edge)
    return chain.reverse()
  }
  for (const module of reachedBy.keys()) {
    for (const edge of module.imports) {
      if (step(edge, () => chainTo(edge)) && edge.runsTarget && !reachedBy.has(edge.to)) reachedBy.set(edge.to, edge)
    }
  }
}
