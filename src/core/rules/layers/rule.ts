import { leadingTo, reachedFrom, walkChains } from '../../graph/chains.ts'
import { builtTargetOf, isBuilt, pathsOf, twinsOf } from '../../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { compilePathPattern } from '../../patterns/path-pattern.ts'
import { contains, folderOf } from '../../shared/paths.ts'
import { looksLikePackage, packageNameOf } from '../../shared/specifiers.ts'
import { compileTargetPatterns, packageNamesOf, pathsAmong, type Identity } from '../common/target-patterns.ts'
import type { Refusal, RuleBody, RuleKind, Verdict, WholeGraph } from '../types.ts'
import { readLayer, type LayerConfig } from './read.ts'

/** How the layer's list sees the import. Undefined if the import is free. */
function identify(
  edge: Import,
  layer: LayerConfig,
  { packageOf }: GraphFacts,
  isNamed: (path: string) => boolean,
): Identity | undefined {
  const { from, to, site } = edge
  // An unresolved path has a notice already, and there is no telling whether it is free.
  if (to.type === 'unresolved' && !looksLikePackage(site.specifier)) return undefined
  if (to.type !== 'file') return { names: packageNamesOf(edge) }

  const [owner, twin] = [packageOf(to), builtTargetOf(edge)]
  const isOtherPackage = owner !== packageOf(from)
  const isByPackageName = isOtherPackage && owner === packageNameOf(site.specifier)
  if (layer.target.type === 'path') {
    // In a bundle, the sources of one package import nothing of each other.
    const isInOneBundle = !isOtherPackage && !isNamed(from.path!) && twinsOf(from).length > 0
    if (isInOneBundle || contains(folderOf(from.path!), to.path!)) return undefined
    return isByPackageName ? { names: [site.specifier], file: to, twin } : { names: [], file: to, twin, hasPath: true }
  }
  if (!isOtherPackage || owner === layer.name) return undefined
  return { names: isByPackageName ? [site.specifier] : owner ? [owner] : [], file: to, twin }
}

function layerRule(layer: LayerConfig, dot: boolean): RuleBody {
  const { label, name, target } = layer
  const isListed = compileTargetPatterns(layer.allows, dot)
  const coversPath = target.type === 'path' ? compilePathPattern(target.path, dot) : undefined
  const covers = (file: Module, facts: GraphFacts): boolean =>
    coversPath ? pathsOf(file).some(coversPath) : facts.packageOf(file) === name
  const isAllowed = (edge: Import, facts: GraphFacts): boolean => {
    const identity = identify(edge, layer, facts, coversPath ?? Boolean)
    return !identity || isListed(identity)
  }
  const allowance: Verdict = { decidedBy: label }

  function checkReachedPackages(graph: WholeGraph): Refusal[] {
    const findings: Refusal[] = []
    const starts = graph.files.filter((file) => covers(file, graph) && graph.isChecked(file) && !isBuilt(file))
    walkChains(
      starts,
      (edge, chain) => {
        if (edge.origin === 'internal') return false
        if (isAllowed(edge, graph)) return edge.to.type === 'file'
        if (edge.origin !== 'declaration' && !covers(edge.from, graph) && graph.isChecked(edge.from)) {
          const message =
            `Layer "${name}" is pure and does not allow "${edge.site.specifier}", ` +
            `which it reaches through ${graph.packageOf(edge.from)} (${label}).`
          findings.push({ decidedBy: label, refusal: message, file: edge.from, edge, chain: chain() })
        }
        return false
      },
      graph.isWeak,
    )
    return findings
  }

  function wouldRefuse(graph: WholeGraph): (edge: Import) => boolean {
    const bound = reachedFrom(
      graph.files.filter((file) => covers(file, graph)),
      (edge) => isAllowed(edge, graph),
    )
    const edges = graph.files.flatMap(({ imports }) => imports).filter(({ origin }) => origin !== 'internal')
    const impure = leadingTo(
      edges.filter((edge) => !isAllowed(edge, graph) && !bound.has(edge.from)).map(({ from }) => from),
      edges,
    )
    return (edge) => bound.has(edge.from) && (!isAllowed(edge, graph) || impure.has(edge.to))
  }

  return {
    label,
    severity: layer.severity,
    patterns: target.type === 'path' ? pathsAmong([target, ...layer.allows]) : [],
    packages: target.type === 'package' ? [target] : [],
    onImports(file, facts) {
      if (!covers(file, facts)) return undefined
      return (edge) =>
        isAllowed(edge, facts)
          ? allowance
          : { decidedBy: label, refusal: `Layer "${name}" does not allow "${edge.site.specifier}" (${label}).` }
    },
    onGraph: layer.isTransitive
      ? { check: checkReachedPackages, couldRefuse: (edge, graph) => !isAllowed(edge, graph), wouldRefuse }
      : undefined,
  }
}

export const layers: RuleKind = {
  read: (option, context) =>
    option.list().map((layer) => layerRule(readLayer(layer, context), context.settings.dialect.dot)),
}
