// Puts the nodes of a graph in the order in which the least weight points backwards.
export interface WeightedArc {
  from: number
  to: number
  weight: number
}

const MAX_PASSES = 20

/**
 * The best order is too costly to find. This starts with the nodes that the rest import least, then moves one
 * node at a time to its best place. Ties keep the order of the indexes, so that a drawing does not change without cause.
 */
export function inLayers(count: number, arcs: WeightedArc[]): number[] {
  /** For each node, by how much it imports each other node more than it is imported by it. */
  const leads = Array.from({ length: count }, () => new Map<number, number>())
  for (const { from, to, weight } of arcs) {
    leads[from]!.set(to, (leads[from]!.get(to) ?? 0) + weight)
    leads[to]!.set(from, (leads[to]!.get(from) ?? 0) - weight)
  }
  const incoming = leads.map((lead) => [...lead.values()].reduce((sum, each) => sum - Math.min(each, 0), 0))
  const order: number[] = []
  for (const left = new Set(leads.keys()); left.size > 0;) {
    const next = [...left].reduce((best, node) => (incoming[node]! < incoming[best]! ? node : best))
    left.delete(next)
    order.push(next)
    for (const [node, lead] of leads[next]!) incoming[node]! -= Math.max(lead, 0)
  }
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
