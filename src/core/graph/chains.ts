import { closureOf, groupBy } from '../shared/collections.ts'
import type { Arc } from './strong-components.ts'
import type { Import, Module } from './types.ts'

/**
 * Walks breadth first, so that each module is reached by a shortest chain. `step` is given every import of every
 * module reached, with a function that builds the chain ending in it, and says whether to go on through it.
 * The imports that `waits` accepts are taken only when there are no others left. With `entersBuilt`, so are the built files
 * of linked packages, which may ship what their sources do not import.
 */
export function walkChains(
  starts: Module[],
  step: (anImport: Import, chain: () => Import[]) => boolean,
  waits: (anImport: Import) => boolean,
  entersBuilt = false,
  importsOf = (module: Module): Import[] => module.imports,
): void {
  const reachedBy = new Map<Module, Import | undefined>(starts.map((module) => [module, undefined]))
  const chainTo = (last: Import): Import[] => {
    const chain: Import[] = []
    for (let anImport: Import | undefined = last; anImport; anImport = reachedBy.get(anImport.from))
      chain.push(anImport)
    return chain.reverse()
  }
  const queue = [...starts]
  const intoBuilt: Import[] = []
  const enter = (anImport: Import): void => {
    if (reachedBy.has(anImport.to)) return
    reachedBy.set(anImport.to, anImport)
    queue.push(anImport.to)
  }
  const take = (anImport: Import): void => {
    if (!step(anImport, () => chainTo(anImport)) || !anImport.runsTarget) return
    enter(anImport)
    if (entersBuilt && anImport.built) intoBuilt.push({ ...anImport, to: anImport.built })
  }
  while (queue.length + intoBuilt.length > 0) {
    if (queue.length === 0) intoBuilt.splice(0).forEach(enter)
    const waiting: Import[] = []
    for (const module of queue)
      for (const anImport of importsOf(module)) void (waits(anImport) ? waiting.push(anImport) : take(anImport))
    queue.length = 0
    waiting.forEach(take)
  }
}

export function reachedFrom(starts: Module[], follows: (anImport: Import) => boolean): Set<Module> {
  const reached = new Set(starts)
  for (const { imports } of reached)
    for (const anImport of imports) if (!reached.has(anImport.to) && follows(anImport)) reached.add(anImport.to)
  return reached
}

/** The ends, and every node from which the arcs lead to one of them. */
export function leadingTo<Node>(ends: Node[], arcs: Arc<Node>[]): Set<Node> {
  const arriving = groupBy(arcs, ({ to }) => to)
  return closureOf(ends, (node) => arriving.get(node)?.map(({ from }) => from) ?? [])
}
