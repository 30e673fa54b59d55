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
  anImport: Import,
  layer: LayerConfig,
  { packageOf }: GraphFacts,
  isNamed: (path: string) => boolean,
): Identity | undefined {
  const { from, to, site } = anImport
  // An unresolved path has a notice already, and there is no telling whether it is free.
  if (to.type === 'unresolved' && !looksLikePackage(site.specifier)) return undefined
  if (to.type !== 'file') return { names: packageNamesOf(anImport) }

  const [owner, twin] = [packageOf(to), builtTargetOf(anImport)]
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
  const isAllowed = (anImport: Import, facts: GraphFacts): boolean => {
    const identity = identify(anImport, layer, facts, coversPath ?? Boolean)
    return !identity || isListed(identity)
  }
  const allowance: Verdict = { decidedBy: label }

  function checkReachedPackages(graph: WholeGraph): Refusal[] {
    const findings: Refusal[] = []
    const starts = graph.files.filter((file) => covers(file, graph) && graph.isChecked(file) && !isBuilt(file))
    walkChains(
      starts,
      (anImport, chain) => {
        if (anImport.origin === 'internal') return false
        graph.watch(anImport.from)
        if (isAllowed(anImport, graph)) return anImport.to.type === 'file'
        if (anImport.origin !== 'declaration' && !covers(anImport.from, graph) && graph.isChecked(anImport.from)) {
          const message =
            `Layer "${name}" is pure and does not allow "${anImport.site.specifier}", ` +
            `which it reaches through ${graph.packageOf(anImport.from)} (${label}).`
          findings.push({ decidedBy: label, refusal: message, file: anImport.from, anImport, chain: chain() })
        }
        return false
      },
      graph.isWeak,
    )
    return findings
  }

  function wouldRefuse(graph: WholeGraph): (anImport: Import) => boolean {
    const bound = reachedFrom(
      graph.files.filter((file) => covers(file, graph)),
      (anImport) => isAllowed(anImport, graph),
    )
    const imports = graph.files.flatMap(({ imports }) => imports).filter(({ origin }) => origin !== 'internal')
    const impure = leadingTo(
      imports.filter((anImport) => !isAllowed(anImport, graph) && !bound.has(anImport.from)).map(({ from }) => from),
      imports,
    )
    return (anImport) => bound.has(anImport.from) && (!isAllowed(anImport, graph) || impure.has(anImport.to))
  }

  return {
    label,
    severity: layer.severity,
    patterns: target.type === 'path' ? [{ ...target.path, isOfImporter: true }, ...pathsAmong(layer.allows)] : [],
    packages: target.type === 'package' ? [target] : [],
    onImports(file, facts) {
      if (!covers(file, facts)) return undefined
      return (anImport) =>
        isAllowed(anImport, facts)
          ? allowance
          : { decidedBy: label, refusal: `Layer "${name}" does not allow "${anImport.site.specifier}" (${label}).` }
    },
    onGraph: layer.isTransitive
      ? { check: checkReachedPackages, couldRefuse: (anImport, graph) => !isAllowed(anImport, graph), wouldRefuse }
      : undefined,
  }
}

export const layers: RuleKind = {
  read: (option, context) =>
    option.list().map((layer) => layerRule(readLayer(layer, context), context.settings.dialect.dot)),
}
