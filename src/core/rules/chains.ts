import type { Import, Module } from '../graph/types.ts'

/**
 * Walks breadth first, so that each module is reached by a shortest chain. `step` is given every import of every
 * module reached, with a function that builds the chain ending in it, and says whether to go on through it.
 * The imports that `waits` accepts are taken only when there are no others left. With `entersBuilt`, so are the built files
 * of linked packages, which may ship what their sources do not import.
 */
export function walkChains(
  starts: Module[],
  step: (edge: Import, chain: () => Import[]) => boolean,
  waits: (edge: Import) => boolean,
  entersBuilt = false,
): void {
  const reachedBy = new Map<Module, Import | undefined>(starts.map((module) => [module, undefined]))
  const chainTo = (last: Import): Import[] => {
    const chain: Import[] = []
    for (let edge: Import | undefined = last; edge; edge = reachedBy.get(edge.from)) chain.push(edge)
    return chain.reverse()
  }
  const queue = [...starts]
  const intoBuilt: Import[] = []
  const enter = (edge: Import): void => {
    if (reachedBy.has(edge.to)) return
    reachedBy.set(edge.to, edge)
    queue.push(edge.to)
  }
  const take = (edge: Import): void => {
    if (!step(edge, () => chainTo(edge)) || !edge.runsTarget) return
    enter(edge)
    if (entersBuilt && edge.built) intoBuilt.push({ ...edge, to: edge.built })
  }
  while (queue.length + intoBuilt.length > 0) {
    if (queue.length === 0) intoBuilt.splice(0).forEach(enter)
    const waiting: Import[] = []
    for (const { imports } of queue) for (const edge of imports) void (waits(edge) ? waiting.push(edge) : take(edge))
    queue.length = 0
    waiting.forEach(take)
  }
}
