// What a check has to say about itself.
import { type BaselineEntry, isOfKnownRule } from '../baseline/file.ts'
import { staleNotice } from '../baseline/match.ts'
import type { Graph } from '../graph/graph.ts'
import type { Module } from '../graph/types.ts'
import type { Extent } from '../project/extent.ts'
import { type Project, setsFor } from '../project/project.ts'
import { lazy } from '../shared/libraries.ts'
import type { Notice } from '../shared/notice.ts'
import { resolvePath } from '../shared/paths.ts'
import { findDeadPatterns } from './dead-patterns.ts'
import { findUnmappedPackages } from './unmapped-packages.ts'
import { findUnwatchedFolders } from './unwatched-folders.ts'

interface Facts {
  project: Project
  graph: Graph
  modules: Module[]
  files: { file: Module; notices: Notice[] }[]
  stale: BaselineEntry[]
  coverage: Map<string, boolean>
}

/** Looking for dead patterns may search the disk, so it is done once for a graph and its sets of rules. */
const deadPatterns = new WeakMap<Graph, { sizes: string; notices: Notice[] }>()

function aboutConfig({ project, graph, modules }: Facts): Notice[] {
  const files = modules.filter(({ type }) => type === 'file')
  const met = new Set([project.own])
  for (const { path } of files) for (const set of setsFor(project, { path })) met.add(set)
  const sets = [...met]
  const sizes = `${sets.length} ${graph.packages.outputs.size}`
  if (deadPatterns.get(graph)?.sizes !== sizes)
    deadPatterns.set(graph, {
      sizes,
      notices: [...findDeadPatterns(sets, files), ...findUnmappedPackages(sets, graph, files)],
    })
  return [
    ...sets.flatMap(({ notices }) => notices),
    ...project.sources.flatMap((source) => source.noticesOnConfig?.(files.map(({ path }) => path!)) ?? []),
    ...deadPatterns.get(graph)!.notices,
    ...sets.flatMap(({ rules }) => rules.flatMap((rule) => rule.notices?.(graph) ?? [])),
    ...graph.workspace.notices.values(),
  ]
}

function aboutBaseline({ project: { run, baseline }, stale }: Facts, { writesBaseline }: Extent): Notice[] {
  const later = new Set([...(baseline?.values() ?? [])].flatMap((entry) => (isOfKnownRule(entry) ? [] : entry.rule)))
  const onLater = [...later].map((rule): Notice => ({
    code: 'unsupported',
    message: `The baseline has entries of "${rule}", a rule that this release does not know. They are kept.`,
  }))
  if (writesBaseline) return onLater
  if (baseline || !run.baseline?.isNamed) return [...onLater, ...stale.map(staleNotice)]
  const message = `There is no baseline at ${run.baseline.path}. \`boundaries baseline\` writes it.`
  return [{ code: 'missing-baseline', message }]
}

function aboutEmptiness({ files, modules }: Facts, { by, environment, concerns = () => true }: Extent): Notice[] {
  // A framework may run a named build that holds none of the project's code, as Next.js does for the edge runtime.
  const isIdleBuild = environment !== undefined && !modules.some(({ type }) => type === 'file')
  if (by === 'dev' || isIdleBuild || files.some(({ file }) => concerns(file.path!))) return []
  return [{ code: 'no-files', message: 'No file was checked. Look at "root", "include" and "ignore".' }]
}

export function gatherNotices(
  facts: Facts,
  extent: Extent,
  isQuiet: (file: Module) => boolean,
  ofSteps: Notice[],
): Notice[] {
  const { concerns, notices = [] } = extent
  const quiet = lazy(() => new Set(facts.modules.filter((each) => each.path && isQuiet(each)).map(({ name }) => name)))
  const isWanted = (file: string): boolean =>
    !quiet().has(file) && (!concerns || concerns(resolvePath(facts.project.run.root, file)))
  return [
    ...notices,
    ...aboutConfig(facts),
    ...findUnwatchedFolders(facts.project.own, facts.modules, facts.coverage),
    ...facts.files.filter((file) => file.notices.length > 0).flatMap((file) => file.notices),
    ...ofSteps,
    ...aboutBaseline(facts, extent),
    ...aboutEmptiness(facts, extent),
  ].filter(({ file }) => !file || isWanted(file))
}
