// Puts the nodes of a graph in the order in which the least weight points backwards.
export interface WeightedArc {
  from: number
  to: number
  weight: number
}

const MAX_PASSES = 20

/**
 * The best order is too costly to find. This starts from each node's outgoing weight less its incoming, then moves one
 * node at a time to its best place. Ties keep the order of the indexes, so that a drawing does not change without cause.
 */
export function inLayers(count: number, arcs: WeightedArc[]): number[] {
  /** For each node, by how much it imports each other node more than it is imported by it. */
  const leads = Array.from({ length: count }, () => new Map<number, number>())
  for (const { from, to, weight } of arcs) {
    leads[from]!.set(to, (leads[from]!.get(to) ?? 0) + weight)
    leads[to]!.set(from, (leads[to]!.get(from) ?? 0) - weight)
  }
  const totals = leads.map((lead) => [...lead.values()].reduce((sum, each) => sum + each, 0))
  const order = [...leads.keys()].sort((a, b) => totals[b]! - totals[a]!)

  for (let pass = 0, hasMoved = true; hasMoved && pass < MAX_PASSES; pass++) {
    hasMoved = false
    for (const [node, lead] of leads.entries()) {
      const was = order.indexOf(node)
      order.splice(was, 1)
      let cost = 0
      const costs = [0, ...order.map((above) => (cost += lead.get(above) ?? 0))]
      const best = costs.reduce((soFar, each, place) => (each < costs[soFar]! ? place : soFar), was)
      order.splice(best, 0, node)
      hasMoved ||= best !== was
    }
  }
  return order
}
