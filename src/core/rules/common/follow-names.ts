import type { Field } from '../../config/field.ts'
import { leadingTo } from '../../graph/chains.ts'
import { handingImportsOf, type Hop, Names, stepsTo, takenBy } from '../../graph/names.ts'
import { isBuilt } from '../../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { unwrittenSite } from '../../scan/types.ts'
import { closureOf, getOrAdd, groupsOf, memoize } from '../../shared/collections.ts'
import { listed } from '../../shared/text.ts'
import type { ImportCheck, Refusal, RuleBody, RuleContext, Verdict, WholeGraph } from '../types.ts'
import { arrivalAt, compileChainPatterns, readChainPatterns } from './chain-patterns.ts'
import { pathsAmong, type TargetPattern } from './target-patterns.ts'

// `followNames`: an importer is judged as if it made each step by which a name that it takes enters a place.

/** The files that are meant as fronts for what they hand on. Undefined if names are not to be followed. */
export function readFronts(option: Field, context: RuleContext): TargetPattern[] | undefined {
  if (!option.isOn) return undefined
  return option.value === true
    ? []
    : (option
        .object(['stopAt'])
        .get('stopAt')
        .optional((field) => readChainPatterns(field, context)) ?? [])
}

export const nameTaken = (name: string): string =>
  name === '*' ? 'all' : name === 'default' ? 'the default' : `"${name}"`

/** The step as the importer would have written it. */
function asMadeBy({ from, site }: Import, { step, name, isType }: Hop): Import {
  const { specifier } = step.site
  const names = (): string[] => (name === 'default' ? [] : [name])
  const kind = isType ? 'type' : site.kind
  return {
    ...step,
    from,
    site: { ...unwrittenSite(specifier, site.offset), nodeKind: site.nodeKind, kind, names, taken: names },
  }
}

/** `enters` says whether a step leads into a place from outside it. */
export function followingNames(
  rule: RuleBody,
  option: Field,
  context: RuleContext,
  enters: (step: Import, facts: GraphFacts) => boolean,
): RuleBody {
  const fronts = readFronts(option, context)
  if (!fronts) return rule
  const isListed = compileChainPatterns(fronts, context.classifier)

  function judgeIn(graph: WholeGraph): (anImport: Import, check: ImportCheck | undefined) => Refusal[] {
    const names = new Names()
    const isFront = memoize((file: Module) => isListed(arrivalAt(file), graph))
    const handingOf = memoize((file: Module) => (isFront(file) ? [] : handingImportsOf(file)))
    const steps = graph.files.flatMap(handingOf)
    const entering = new Set(steps.filter((step) => enters(step, graph)))
    const barrels = leadingTo(
      [...entering].map(({ from }) => from),
      steps,
    )
    const doubted = new Map<ImportCheck, Set<Module>>()

    function tellDoubt(barrel: Module, anImport: Import, check: ImportCheck): void {
      const told = getOrAdd(doubted, check, () => new Set())
      if (!barrels.has(barrel) || told.has(barrel)) return
      told.add(barrel)
      const behind = [...closureOf([barrel], (file) => handingOf(file).map(({ to }) => to))].flatMap(handingOf)
      const isRefused = (step: Import): unknown =>
        check(asMadeBy(anImport, { step, name: '*', taken: '*', isType: false }))?.refusal
      if (!behind.some((step) => entering.has(step) && isRefused(step))) return
      const message = `Some names of ${barrel.name} cannot be followed, and may come from what ${rule.label} forbids. Export them by name, or list the file in "stopAt".`
      graph.tell({ code: 'unfollowed-name', file: barrel.name, message })
    }

    return (anImport, check) => {
      if (!check || !barrels.has(anImport.to) || check(anImport)?.refusal !== undefined) return []
      const found: { hop: Hop; verdict: Verdict }[] = []
      for (const taken of takenBy(anImport)) {
        const refused = new Map<Hop | undefined, (typeof found)[number]>()
        const visit = (hop: Hop): boolean => {
          const earlier = refused.get(hop.before)
          if (!earlier && !barrels.has(hop.step.from)) return false
          const verdict = !earlier && entering.has(hop.step) ? check(asMadeBy(anImport, hop)) : undefined
          if (verdict?.refusal !== undefined) refused.set(hop, (found[found.length] = { hop, verdict }))
          // A refused name is followed on to where it is declared.
          if (earlier) refused.set(hop, Object.assign(earlier, { hop }))
          return !refused.has(hop) || hop.name !== '*'
        }
        names.follow(anImport.to, taken, {
          visit,
          doubt: (barrel, _, before) => refused.has(before) || tellDoubt(barrel, anImport, check),
        })
      }
      return groupsOf(found, ({ hop }) => hop.step.to).map((same) => {
        const [{ hop, verdict }] = same as [(typeof found)[number]]
        const what = listed([...new Set(same.map((each) => nameTaken(each.hop.taken)))])
        const refusal = `This takes ${what} from ${anImport.to.name}, which hands on from ${hop.step.to.name}. ${verdict.refusal}`
        const advice = hop.taken === '*' ? 'Take only the names that are needed.' : `Do without ${what}.`
        return { ...verdict, refusal, advice, file: anImport.from, anImport, chain: [anImport, ...stepsTo(hop)] }
      })
    }
  }

  function check(graph: WholeGraph): Refusal[] {
    const judge = judgeIn(graph)
    return graph.files.flatMap((file) => {
      const ofFile = graph.isChecked(file) && !isBuilt(file) ? rule.onImports!(file, graph) : undefined
      return ofFile ? file.imports.flatMap((anImport) => judge(anImport, ofFile)) : []
    })
  }

  function wouldRefuse(graph: WholeGraph): (anImport: Import) => boolean {
    const judge = judgeIn({ ...graph, tell: () => {} })
    return (anImport) => judge(anImport, rule.onImports!(anImport.from, graph)).length > 0
  }

  // A build that reaches a file reaches all that its names come through.
  const patterns = [...(rule.patterns ?? []), ...pathsAmong(fronts)]
  return { ...rule, patterns, onGraph: { check, wouldRefuse, couldRefuse: () => false } }
}
