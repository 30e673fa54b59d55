// webpack takes the first alias that matches, where oxc-resolver takes any one, and not the same on each run.
import { matches, webpackStyleAliases } from '../core/graph/aliases.ts'
import { createDiskResolver, type DiskOptions, type DiskResolver } from '../core/graph/disk-resolver.ts'
import { getOrAdd } from '../core/shared/collections.ts'

/** Gives the table's entries less those that an earlier one hides from a specifier. Undefined if none is hidden. */
function narrowerOf(table: DiskOptions['alias'] = {}): (specifier: string) => typeof table | undefined {
  const aliases = webpackStyleAliases(table)
  return (specifier) => {
    const hidden = aliases.filter((alias) => matches(alias, specifier)).slice(1)
    if (hidden.length === 0) return undefined
    return Object.fromEntries(Object.entries(table).filter((_, at) => !hidden.includes(aliases[at]!)))
  }
}

export function createOrderedResolver(options: DiskOptions): DiskResolver {
  const whole = createDiskResolver(options)
  const [narrowAlias, narrowFallback] = [narrowerOf(options.alias), narrowerOf(options.fallback)]
  const narrowed = new Map<string, DiskResolver>()
  function resolverFor(specifier: string): DiskResolver {
    const [alias, fallback] = [narrowAlias(specifier), narrowFallback(specifier)]
    if (!alias && !fallback) return whole
    const tables = { alias: alias ?? options.alias, fallback: fallback ?? options.fallback }
    return getOrAdd(narrowed, JSON.stringify(tables), () => createDiskResolver({ ...options, ...tables }))
  }
  return { ...whole, file: (specifier, ...rest) => resolverFor(specifier).file(specifier, ...rest) }
}
