/** A seeded source of choices (mulberry32), so that a failure can be run again. */
export function createRandom(seed) {
  let state = seed
  const next = () => {
    state = (state + 0x6d2b79f5) | 0
    let mixed = Math.imul(state ^ (state >>> 15), state | 1)
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61)
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32
  }
  const below = (limit) => Math.floor(next() * limit)
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item)
  return {
    below,
    shuffled,
    chance: (probability) => next() < probability,
    pick: (items) => items[below(items.length)],
    some: (items, most) => shuffled(items).slice(0, 1 + below(most)),
    times: (most, make) => Array.from({ length: 1 + below(most) }, make),
  }
}
