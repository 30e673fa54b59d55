// All that an adapter needs of the core, besides the helpers in `shared` and `disk`.
export { Checker, type Build } from './checker.ts'
export { joinOutcomes, type Outcome } from './outcome.ts'

// To describe a resolver and a graph.
export { stylePathsIn } from '../graph/address-finder.ts'
export { applyAliases, everywhere, mayRedirectPaths, webpackStyleAliases, type Alias } from '../graph/aliases.ts'
export { compilerOptionsIn } from '../graph/disk-resolver.ts'
export type { Graph } from '../graph/graph.ts'
export type { Edge, Loaded, Resolution, Resolver } from '../graph/types.ts'

// To show an outcome where one text will not do.
export { overlayOf, problemsOf, type Problem } from '../report/problems.ts'
export { NewsFilter, terminalStyle } from '../report/terminal.ts'
export { formatSummary } from '../report/text.ts'
