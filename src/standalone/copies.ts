// A bundler may resolve one file in several ways. Each is tried in a graph of its own, and the check hears all answers.
import type { Checker } from '../core/check/checker.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Loaded, Resolver } from '../core/graph/types.ts'
import { whenAll } from '../core/shared/awaitable.ts'
import type { BundlerConfig } from './bundler-config.ts'
import { resolverFor } from './resolver.ts'

export interface Pass {
  resolver: Resolver
  starts: string[]
  /** Whether the files that those import are resolved in the same way. */
  follows: boolean
}

/** In a list of configs, each resolves what its own entries reach. */
export function passesOfLists(configs: Map<string, BundlerConfig>): Promise<Pass[]> {
  const passes = [...configs].flatMap(([folder, first]) =>
    (first.siblings?.length ? [first, ...first.siblings] : []).map(async (config) => {
      const resolver = resolverFor(config, new Map(configs).set(folder, config))
      const entries = await whenAll(
        config.entries!.map((entry) => resolver.resolve(entry, `${config.root}/index.js`, 'import')),
      )
      return { resolver, starts: entries.flatMap((entry) => entry?.id ?? []), follows: true }
    }),
  )
  return Promise.all(passes)
}

export async function recordPasses(graph: Graph, passes: Pass[], checker: Checker): Promise<void> {
  const answers = new Map<string, Loaded>()
  for (const { resolver, starts, follows } of passes) {
    const own = checker.graphFor(resolver, { root: graph.options.root })
    for (const [id, loaded] of await own.answersIn(await own.walk(starts, { follows })))
      answers.set(id, { ...loaded, edges: [...(answers.get(id)?.edges ?? []), ...loaded.edges] })
  }
  for (const [id, loaded] of answers) graph.record(id, loaded)
}
