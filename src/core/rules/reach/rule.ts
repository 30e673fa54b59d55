import type { Classifier } from '../../elements/classifier.ts'
import { leadingTo, reachedFrom, walkChains } from '../../graph/chains.ts'
import { isBuilt, sourceOf, twinsOf } from '../../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { closureOf, compareText, groupBy, memoize } from '../../shared/collections.ts'
import { lazy } from '../../shared/libraries.ts'
import { arrivalAt, compileChainPatterns, tagsAmong } from '../common/chain-patterns.ts'
import { nameTaken } from '../common/follow-names.ts'
import { appending } from '../common/message.ts'
import { pathsAmong } from '../common/target-patterns.ts'
import type { Refusal, RuleBody, RuleKind, WholeGraph } from '../types.ts'
import { NamedImports } from './by-names.ts'
import { type ReachConfig, readReach } from './read.ts'

function reachRule(config: ReachConfig, classifier: Classifier): RuleBody {
  const { label, severity, environments } = config
  const isStart = config.from && compileChainPatterns(config.from, classifier)
  const isForbidden = compileChainPatterns(config.disallow, classifier)
  const isStop = compileChainPatterns(config.stopAt, classifier)
  const isFront = compileChainPatterns(config.fronts ?? [], classifier)
  const withMessage = appending(config.message, classifier)

  const isOnBuild = environments !== undefined || !isStart

  function findingFor(walked: Import[], named?: NamedImports): Refusal {
    const { steps: [taker] = [], taken } = named?.wayOf(walked.at(-1)!) ?? {}
    const whole = named ? walked.flatMap((each) => named.wayOf(each).steps) : walked

    // What a framework puts before the project's code is nothing to its user.
    const firstOwn = whole.findIndex(({ from }) => from.type === 'file')
    const chain = whole.slice(Math.max(firstOwn, 0))
    const last = chain.at(-1)!
    // Nobody can edit a virtual module, so the blame goes to the import that led into it.
    const anImport = taken ? taker! : (chain.findLast(({ from }) => from.type === 'file') ?? last)
    const where = environments
      ? ` in ${environments.join(' or ')}`
      : taken
        ? `, by way of ${nameTaken(taken)} in ${taker!.to.name}`
        : ''
    const fault = `${last.to.name} must not be reachable from ${chain[0]!.from.name}${where} (${label}).`
    return { decidedBy: label, refusal: withMessage(fault, last), file: anImport.from, anImport, chain }
  }

  const startsAt = (file: Module, facts: GraphFacts): boolean =>
    Boolean(isStart?.(arrivalAt(file), facts)) && !isBuilt(file) && !isForbidden(arrivalAt(file), facts)

  const startsOf = (graph: WholeGraph): Module[] =>
    isStart
      ? graph.files.filter((file) => startsAt(file, graph) && graph.isChecked(file))
      : graph.entries.toSorted((a, b) => compareText(a.name, b.name))

  function wouldRefuse(graph: WholeGraph): (anImport: Import) => boolean {
    const follows = (anImport: Import): boolean => !graph.isErased(anImport) && !isStop(arrivalAt(anImport.to), graph)
    // Without a build there is no telling where chains start.
    const reached = isStart || graph.entries.length > 0 ? reachedFrom(startsOf(graph), follows) : undefined
    const imports = graph.files.flatMap(({ imports }) => imports)
    const leaks = imports
      .filter((each) => couldRefuse(each, graph) && each.to.type !== 'virtual')
      .map(({ from }) => from)
    const leaking = leadingTo(leaks, imports.filter(follows))
    return (anImport) =>
      anImport.site.kind === 'value' &&
      reached?.has(anImport.from) !== false &&
      (isForbidden(anImport, graph) || (follows(anImport) && leaking.has(anImport.to)))
  }

  function check(graph: WholeGraph): Refusal[] {
    const stopsAt = memoize((module: Module) => isStop(arrivalAt(module), graph))
    const starts = startsOf(graph).filter((module) => !stopsAt(module))
    const passesNames = (each: Import): boolean =>
      !graph.isErased(each) && !isForbidden(each, graph) && !stopsAt(each.to) && !isFront(arrivalAt(each.to), graph)
    const named = config.fronts && new NamedImports(new Set(starts), passesNames, graph.isErased)
    const walk = (
      from: Module[],
      refuse: (chain: () => Import[], last: Import) => void,
      follow?: (anImport: Import) => void,
    ): void =>
      walkChains(
        from,
        (anImport, chain) => {
          if (graph.isErased(anImport) || (isOnBuild && graph.isTakenOut(anImport))) return false
          if (isForbidden(anImport, graph)) refuse(chain, anImport)
          else if (!stopsAt(anImport.to)) return (follow?.(anImport), true)
          return false
        },
        graph.isWeak,
        isOnBuild,
        named?.of,
      )

    const followed: Import[] = []
    const importersOf = lazy(() =>
      groupBy(
        followed.flatMap((each) => (each.built ? [each, { ...each, to: each.built }] : each)),
        ({ to }) => to,
      ),
    )
    const startsBehind = memoize((file: Module) => {
      const behind = closureOf(
        [file],
        (module) =>
          importersOf()
            .get(module)
            ?.map(({ from }) => from) ?? [],
      )
      return starts.filter((start) => behind.has(start))
    })

    function withStarts(chain: Import[]): Refusal {
      const last = chain.at(-1)!
      const placedOn = (name: string): Refusal => {
        let other = chain
        walk(
          starts.filter((start) => start.name === name),
          (chainTo, each) => each === last && (other = chainTo()),
        )
        return withStarts(other)
      }
      const names = (): string[] => startsBehind(last.from).map(({ name }) => name)
      return { ...findingFor(chain, named), starts: isStart && { names, placedOn } }
    }

    const findings: Refusal[] = []
    walk(
      starts,
      (chain) => findings.push(withStarts(chain())),
      (anImport) => anImport.runsTarget && followed.push(anImport),
    )
    starts.forEach(graph.watch)
    for (const { to } of followed) graph.watch(to)

    // A transform may add its own import of a package that the file imports anyway, and a built file repeats its source.
    const isEcho = ({ file, anImport }: Refusal): boolean => anImport!.origin === 'internal' || isBuilt(file)
    const keyOf = ({ file, chain }: Refusal): string =>
      `${isBuilt(file) || twinsOf(file).length > 0 ? graph.packageOf(file) : file.name}\0${sourceOf(chain!.at(-1)!.to).name}`
    const written = new Set(findings.filter((finding) => !isEcho(finding)).map(keyOf))
    return findings
      .filter((finding) => !isEcho(finding) || !written.has(keyOf(finding)))
      .filter(({ file }) => file.type !== 'file' || graph.isChecked(sourceOf(file)))
  }

  const couldRefuse = (anImport: Import, graph: WholeGraph): boolean =>
    !graph.isErased(anImport) && (anImport.to.type === 'virtual' || isForbidden(anImport, graph))
  const onTargets = [...config.disallow, ...config.stopAt, ...(config.fronts ?? [])]
  const patterns = [...(config.from ?? []), ...onTargets]
  return {
    label,
    severity,
    scope: config.scope,
    patterns: [
      ...pathsAmong(config.from ?? []).map((path) => ({ ...path, isOfImporter: true })),
      ...pathsAmong(onTargets),
    ],
    notices: (facts) => tagsAmong(patterns).flatMap(({ notices }) => notices(facts)),
    needsElements: patterns.some(({ type }) => type === 'element'),
    onGraph: { check, couldRefuse, wouldRefuse, startsAt, environments, needsEntries: !isStart },
  }
}

export const reach: RuleKind = {
  read: (option, context) => option.list().map((rule) => reachRule(readReach(rule, context), context.classifier)),
}
