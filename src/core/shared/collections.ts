export const toList = <Item>(value: Item | readonly Item[]): Item[] =>
  Array.isArray(value) ? (value as Item[]) : [value as Item]

interface Store<Key, Value> {
  get(key: Key): Value | undefined
  set(key: Key, value: Value): unknown
}

export function getOrAdd<Key, Value>(store: Store<Key, Value>, key: Key, create: (key: Key) => Value): Value {
  let value = store.get(key)
  if (value === undefined) store.set(key, (value = create(key)))
  return value
}

export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>()
  return (key) => {
    let value = values.get(key)
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(key)))
    return value as Value
  }
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) getOrAdd(groups, keyOf(item), (): Item[] => []).push(item)
  return groups
}

export const groupsOf = <Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] => [
  ...groupBy(items, keyOf).values(),
]

export const uniqueBy = <Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] =>
  Array.from(groupBy(items, keyOf).values(), (group) => group[0]!)

/** By code unit, so that the order does not depend on the machine's locale. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof RegExp)

/** Whether the value, or anything in it at any depth, passes the test. */
export function someEntry(value: unknown, test: (key: string, value: unknown) => boolean, key = ''): boolean {
  const entries = Array.isArray(value) || isRecord(value) ? Object.entries(value) : []
  return value !== undefined && (test(key, value) || entries.some(([name, item]) => someEntry(item, test, name)))
}

/** The starts, and all that `next` leads to from them. */
export function closureOf<Item>(starts: Iterable<Item>, next: (item: Item) => Item[]): Set<Item> {
  const met = new Set(starts)
  for (const item of met) for (const each of next(item)) met.add(each)
  return met
}

/**
 * Finds the items that may fit some keys, in their order, without a look at the others.
 * An item fits only the keys that `keysOf` gives, or any if that gives undefined.
 */
export function shortlister<Item>(
  items: Item[],
  keysOf: (item: Item) => string[] | undefined,
): (keys: string[]) => Item[] {
  const places = new Map<string | undefined, number[]>()
  items.forEach((item, place) => {
    for (const key of keysOf(item) ?? [undefined]) getOrAdd(places, key, (): number[] => []).push(place)
  })
  return (keys) => {
    const found = new Set(places.get(undefined))
    for (const key of keys) for (const place of places.get(key) ?? []) found.add(place)
    return [...found].sort((a, b) => a - b).map((place) => items[place]!)
  }
}
