import { getOrAdd, groupBy, groupsOf } from '../shared/collections.ts'

export interface Arc<Node> {
  from: Node
  to: Node
}

/**
 * The arcs that lie on a cycle, grouped by strongly connected component, each group in the order given.
 * This is Tarjan's algorithm with its own stack, so that depth has no limit.
 */
export function cyclicGroups<Node, Edge extends Arc<Node>>(arcs: Edge[]): Edge[][] {
  interface Visit {
    targets: Visit[]
    index: number
    lowest: number
    next: number
    component?: Visit
  }
  const visits = new Map<Node, Visit>()
  const visitOf = (node: Node): Visit => getOrAdd(visits, node, () => ({ targets: [], index: -1, lowest: 0, next: 0 }))
  for (const { from, to } of arcs) visitOf(from).targets.push(visitOf(to))

  let count = 0
  const open: Visit[] = []
  const path: Visit[] = []
  const enter = (visit: Visit): void => {
    visit.index = visit.lowest = count++
    open.push(visit)
    path.push(visit)
  }

  for (const start of visits.values()) {
    if (start.index < 0) enter(start)
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const target = visit.targets[visit.next++]
      if (target) {
        if (target.index < 0) enter(target)
        else if (!target.component) visit.lowest = Math.min(visit.lowest, target.index)
        continue
      }
      path.pop()
      const caller = path.at(-1)
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest)
      if (visit.lowest === visit.index) while (!visit.component) open.pop()!.component = visit
    }
  }

  const cyclic = arcs.filter(({ from, to }) => visitOf(from).component === visitOf(to).component)
  return groupsOf(cyclic, ({ from }) => visitOf(from).component)
}

/** A shortest cycle that starts with `first`, which must be one of the group's arcs. */
export function shortestCycle<Node, Edge extends Arc<Node>>(first: Edge, group: Edge[]): Edge[] {
  const leaving = groupBy(group, ({ from }) => from)
  const reachedBy = new Map([[first.to, first]])
  for (const node of reachedBy.keys()) {
    for (const arc of leaving.get(node) ?? []) if (!reachedBy.has(arc.to)) reachedBy.set(arc.to, arc)
  }
  const cycle: Edge[] = []
  for (let node = first.from; node !== first.to; node = cycle.at(-1)!.from) cycle.push(reachedBy.get(node)!)
  return [first, ...cycle.reverse()]
}
