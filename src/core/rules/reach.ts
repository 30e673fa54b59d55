import type { ReachConfig, TargetPattern } from '../config/model.ts'
import type { Classifier } from '../elements/classifier.ts'
import { compileSides } from '../elements/selector-tests.ts'
import { builtTargetOf, type GraphFacts, type Import, type Module } from '../graph/types.ts'
import { unwrittenSite } from '../scan/types.ts'
import { compareText, memoize } from '../shared/collections.ts'
import { packageNameOf } from '../shared/specifiers.ts'
import { leadingTo, reachedFrom, walkChains } from './chains.ts'
import { compileMessage } from './message.ts'
import { compileTargetPatterns, packageNamesOf, type Identity } from './target-patterns.ts'
import type { Finding, Rule, WholeGraph } from './types.ts'

function identify(edge: Import, { packageOf }: GraphFacts): Identity {
  const { to, site } = edge
  if (to.type !== 'file') return { names: packageNamesOf(edge) }
  const owner = packageOf(to)
  const names = owner === undefined ? [] : owner === packageNameOf(site.specifier) ? [owner, site.specifier] : [owner]
  return { names, file: to, twin: builtTargetOf(edge) ?? to.builtFrom, hasPath: true }
}

function compilePatterns(
  patterns: TargetPattern[],
  classifier: Classifier,
): (edge: Import, facts: GraphFacts) => boolean {
  const { isCompat, legacyTemplates } = classifier.settings
  const isListed = compileTargetPatterns(patterns, !isCompat)
  const selectors = patterns.flatMap((pattern) => (pattern.type === 'element' ? pattern.selector : []))
  const isSelected = compileSides(selectors, { dot: !isCompat, legacyTemplates, bareCaptures: 'from', tested: 'to' })
  return (edge, facts) => {
    if (patterns.length === 0) return false
    if (isListed(identify(edge, facts))) return true
    const dependency = selectors.length > 0 && classifier.describeImport(edge)
    return dependency && isSelected(dependency.to, dependency)
  }
}

/** Patterns test imports. To test a file by itself, it stands in as its own importer. */
const arrivalAt = (module: Module): Import => ({
  from: module,
  to: module,
  built: module.builtAs ?? module.builtInto?.[0],
  origin: 'internal',
  runsTarget: true,
  site: unwrittenSite(module.type === 'file' ? '.' : module.name),
})

export function reachRule(config: ReachConfig, classifier: Classifier): Rule {
  const { label, severity, environments } = config
  const isStart = config.from && compilePatterns(config.from, classifier)
  const isForbidden = compilePatterns(config.disallow, classifier)
  const isStop = compilePatterns(config.stopAt, classifier)
  const message = compileMessage(config.message)

  const isOnBuild = environments !== undefined || !isStart

  function findingFor(whole: Import[]): Finding {
    // What a framework puts before the project's code is nothing to its user.
    const chain = whole.slice(
      Math.max(
        whole.findIndex(({ from }) => from.type === 'file'),
        0,
      ),
    )
    const last = chain.at(-1)!
    // Nobody can edit a virtual module, so the blame goes to the import that led into it.
    const edge = chain.findLast(({ from }) => from.type === 'file') ?? last
    const where = environments ? ` in ${environments.join(' or ')}` : ''
    const fault = `${last.to.name} must not be reachable from ${chain[0]!.from.name}${where} (${label}).`
    const text = message ? `${fault} ${message(classifier.describeImport(last))}` : fault
    return { rule, decidedBy: label, message: text, file: edge.from, edge, chain }
  }

  const startsAt = (file: Module, facts: GraphFacts): boolean =>
    Boolean(isStart?.(arrivalAt(file), facts)) && !file.builtFrom && !isForbidden(arrivalAt(file), facts)

  const startsOf = (graph: WholeGraph): Module[] =>
    isStart
      ? graph.files.filter((file) => startsAt(file, graph) && graph.isChecked(file))
      : graph.entries.toSorted((a, b) => compareText(a.name, b.name))

  function wouldRefuse(graph: WholeGraph): (edge: Import) => boolean {
    const follows = (edge: Import): boolean => !graph.isErased(edge) && !isStop(arrivalAt(edge.to), graph)
    // Without a build there is no telling where chains start.
    const reached = isStart || graph.entries.length > 0 ? reachedFrom(startsOf(graph), follows) : undefined
    const edges = graph.files.flatMap(({ imports }) => imports)
    const leaking = leadingTo(
      edges.filter((edge) => couldRefuse(edge, graph) && edge.to.type !== 'virtual').map(({ from }) => from),
      edges.filter(follows),
    )
    return (edge) =>
      edge.site.kind === 'value' &&
      reached?.has(edge.from) !== false &&
      (isForbidden(edge, graph) || (follows(edge) && leaking.has(edge.to)))
  }

  function check(graph: WholeGraph): Finding[] {
    const stopsAt = memoize((module: Module) => isStop(arrivalAt(module), graph))
    const findings: Finding[] = []
    walkChains(
      startsOf(graph).filter((module) => !stopsAt(module)),
      (edge, chain) => {
        if (graph.isErased(edge) || (isOnBuild && graph.isTakenOut(edge))) return false
        if (!isForbidden(edge, graph)) return !stopsAt(edge.to)
        findings.push(findingFor(chain()))
        return false
      },
      graph.isWeak,
      isOnBuild,
    )
    // A transform may add its own import of a package that the file imports anyway, and a built file repeats its source.
    const isEcho = ({ file, edge }: Finding): boolean => edge!.origin === 'internal' || file.builtFrom !== undefined
    const keyOf = ({ file, chain }: Finding): string =>
      `${file.builtFrom || file.builtInto ? graph.packageOf(file) : file.name}\0${(chain!.at(-1)!.to.builtFrom ?? chain!.at(-1)!.to).name}`
    const written = new Set(findings.filter((finding) => !isEcho(finding)).map(keyOf))
    return findings
      .filter((finding) => !isEcho(finding) || !written.has(keyOf(finding)))
      .filter(({ file }) => file.type !== 'file' || graph.isChecked(file.builtFrom ?? file))
  }

  const couldRefuse = (edge: Import, graph: WholeGraph): boolean =>
    !graph.isErased(edge) && (edge.to.type === 'virtual' || isForbidden(edge, graph))
  const rule: Rule = {
    name: 'reach',
    label,
    severity,
    scope: config.scope,
    whole: { check, couldRefuse, wouldRefuse, startsAt, environments, needsEntries: !isStart },
  }
  return rule
}
