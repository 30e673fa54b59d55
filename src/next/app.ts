// A Next.js app, as the checker sees it without a bundler.
import type { Graph } from '../core/graph/graph.ts'
import { getOrAdd } from '../core/shared/collections.ts'
import type { CheckoutRequest } from '../standalone/checkout.ts'
import { configOf } from './layers.ts'
import { noticesOn } from './settings.ts'
import { TurbopackStandIn } from './stand-in.ts'
import type { NextApp } from './types.ts'

export function requestFor(app: NextApp): CheckoutRequest {
  const standIns = new WeakMap<Graph, TurbopackStandIn>()
  return {
    cwd: app.folder,
    options: app.options,
    framework: {
      bundler: configOf(app, 'rsc'),
      async record(graph, sources) {
        const standIn = getOrAdd(standIns, graph, () => new TurbopackStandIn(app, graph))
        const roots = [...new Set([...sources, ...(await standIn.walk(sources))])]
        const files = roots.flatMap((path) => graph.moduleFor(path) ?? [])
        const notices = noticesOn(app, files)
        return { roots, notices, imagineEnvironments: () => standIn.environments() }
      },
    },
  }
}
