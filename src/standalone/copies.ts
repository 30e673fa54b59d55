// A bundler may resolve one file in several ways. Each is tried in a graph of its own, and the check hears all answers.
import type { Checker } from '../core/check/checker.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Loaded, Resolver } from '../core/graph/types.ts'
import { foldersUpFrom } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'
import { resolverFor } from './resolver.ts'

export interface Pass {
  resolver: Resolver
  starts: string[]
  /** Whether the files that those import are resolved in the same way. */
  follows: boolean
}

/** Where a package has several configs, each resolves what its own entries reach. */
export function passesOfLists(configs: Map<string, BundlerConfig>, files: string[]): Pass[] {
  const homeOf = (path: string): string | undefined => foldersUpFrom(path).find((folder) => configs.has(folder))
  return [...configs].flatMap(([folder, first]) =>
    (first.siblings?.length ? [first, ...first.siblings] : []).map((config): Pass => {
      const resolver = resolverFor(config, new Map(configs).set(folder, config))
      const starts =
        config.entries?.flatMap((entry) => resolver.resolve(entry, `${config.root}/index.js`, 'import')?.id ?? []) ??
        files.filter((path) => homeOf(path) === folder)
      return { resolver, starts, follows: true }
    }),
  )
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
