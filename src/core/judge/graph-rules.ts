// Runs the rules that follow chains of imports.
import { type BaselineEntry, keyOf } from '../baseline/file.ts'
import type { IsUndecided } from '../baseline/stale.ts'
import { suggestionFor } from '../config/field.ts'
import { reachedFrom } from '../graph/chains.ts'
import type { Graph } from '../graph/graph.ts'
import { hasGaps } from '../graph/sources.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Extent, ImaginedEnvironment } from '../project/extent.ts'
import { graphRulesOf } from '../project/project.ts'
import type { Finding, Rule, WholeGraph } from '../rules/types.ts'
import { compareText, getOrAdd, memoize } from '../shared/collections.ts'
import { lazy } from '../shared/libraries.ts'
import type { Notice } from '../shared/notice.ts'
import { listed } from '../shared/text.ts'
import { findingOf } from './judge.ts'
import type { Reviewer } from './reviewer.ts'

export interface GraphFindings {
  found: Finding[]
  notices: Notice[]
  watched: Set<Module>
  isUndecided: IsUndecided
  /** The first of these rules that could refuse an import that is not in the graph yet. */
  wouldRefuse: (anImport: Import) => Rule | undefined
  /** The same, of the rules that ran. */
  wouldRefuseHere: GraphFindings['wouldRefuse']
}

/** True or false, or else why the rule cannot run where its user may expect it to. */
function appliesTo(
  { by, environment, environments: existing, seesAllFiles }: Extent,
  { onGraph }: Rule,
): boolean | string {
  if (onGraph?.needsAllFiles) return Boolean(seesAllFiles)
  const wanted = onGraph?.environments
  if (by === 'standalone' && wanted) return 'only a build has an environment.'
  if (by === 'standalone' && onGraph?.needsEntries) return 'it has no "from", and only a build has entries.'
  if (!wanted) return true
  if (environment === undefined)
    return `it is for the environment "${wanted.join('", "')}", and this build has no name.`
  if (wanted.includes(environment)) return true
  if (!existing || wanted.some((name) => existing.includes(name))) return false
  return `there is no environment "${wanted[0]}".${suggestionFor(wanted[0] ?? '', existing)}`
}

const isFor = (entry: BaselineEntry, { name, scope }: Rule): boolean =>
  entry.rule === name &&
  ((entry.from === undefined && entry.name === undefined) || keyOf({ ...entry, ...scope }) === keyOf(entry))

const isMeantFor = ({ onGraph }: Rule, { name }: ImaginedEnvironment): boolean =>
  onGraph!.environments?.includes(name) ?? true

/** An import that is refused in several environments is found for the first. */
function checkIn(environments: ImaginedEnvironment[], rule: Rule, whole: WholeGraph): Finding[] {
  const byImport = new Map<Import | undefined, Finding>()
  for (const { name, entries, has } of environments) {
    const isTakenOut = (anImport: Import): boolean => !has(anImport)
    const reached = reachedFrom(entries, (anImport) => !whole.isErased(anImport) && !isTakenOut(anImport))
    const files = whole.files.filter((file) => reached.has(file))
    for (const finding of rule.onGraph!.check({ ...whole, files, entries, isTakenOut }))
      getOrAdd(byImport, finding.anImport, () => ({ ...findingOf(rule, finding), environment: name }))
  }
  return [...byImport.values()]
}

/** Whether a manifest may give another build an import that closes a chain, or that leads to files not seen here. */
function hasOpenRival({ rivals }: Graph, modules: Module[], wouldRefuse: GraphFindings['wouldRefuse']): boolean {
  const seen = new Set(modules)
  const isOpen = (rival: Import): unknown => (rival.to.type === 'file' && !seen.has(rival.to)) || wouldRefuse(rival)
  return modules.some(({ imports }) => imports.some((each) => rivals.hasChoices(each) && rivals.of(each).some(isOpen)))
}

export function applyGraphRules(graph: Graph, modules: Module[], reviewer: Reviewer, extent: Extent): GraphFindings {
  const [{ own }, { comments, isWeak }] = [reviewer.project, reviewer]
  const graphRules = graphRulesOf(reviewer.project)
  const watched = new Set<Module>()
  const none = (): undefined => undefined
  if (graphRules.length === 0)
    return { found: [], notices: [], watched, isUndecided: () => false, wouldRefuse: none, wouldRefuseHere: none }
  const told: Notice[] = []
  const whole: WholeGraph = {
    tell: (notice) => void told.push(notice),
    files: modules.filter(({ type }) => type === 'file').sort((a, b) => compareText(a.name, b.name)),
    entries: graph.entriesFor(extent.entries ?? []),
    isWeak,
    variesByBuild: lazy(() => hasOpenRival(graph, modules, wouldRefuse)),
    isErased: graph.isErased,
    isTakenOut: graph.isTakenOut,
    packageOf: graph.packageOf,
    workspace: graph.workspace,
    isChecked: (file) => !own.classifier.isIgnored(file.path!),
    isWaived: (anImport) => comments.waive(anImport.from, anImport),
    watch: (file) => void watched.add(file),
  }
  const testOf = memoize((rule: Rule) => rule.onGraph!.wouldRefuse(whole))
  const firstAgainst = (among: Rule[]) => (anImport: Import) => among.find((rule) => testOf(rule)(anImport))
  const wouldRefuse: GraphFindings['wouldRefuse'] = firstAgainst(graphRules)
  const imagined = extent.imagineEnvironments?.() ?? []
  const rules = graphRules.map((rule) => {
    const applies = appliesTo(extent, rule)
    const standIns =
      applies === true || rule.onGraph!.needsAllFiles ? [] : imagined.filter((each) => isMeantFor(rule, each))
    return { rule, applies, standIns }
  })
  // An import that leads nowhere, or that was not found, may be the one that completes a chain.
  const seesAll = extent.seesAllFiles && !whole.files.some(hasGaps)
  const left = rules
    .filter(({ rule, applies }) => rule.onGraph!.needsAllFiles && !applies)
    .map(({ rule }) => rule.label)
  const onLeft: Notice = {
    code: 'left-to-cli',
    message: `These rules need every file of the project, and are left to \`boundaries check\` at its root: ${listed(left)}.`,
  }
  return {
    watched,
    wouldRefuse,
    wouldRefuseHere: firstAgainst(rules.flatMap(({ rule, applies }) => (applies === true ? rule : []))),
    found: rules.flatMap(({ rule, applies, standIns }) =>
      applies === true
        ? rule.onGraph!.check(whole).map((refusal) => findingOf(rule, refusal))
        : checkIn(standIns, rule, whole),
    ),
    notices: [
      ...told,
      ...(left.length > 0 ? [onLeft] : []),
      ...rules.flatMap(({ rule, applies, standIns }): Notice[] =>
        (standIns.length > 0 ? standIns.map(({ gap }) => gap) : [applies]).flatMap((reason) =>
          typeof reason === 'string' ? { code: 'skipped-rule', message: `${rule.label} was skipped: ${reason}` } : [],
        ),
      ),
    ],
    isUndecided: (anImport, entry) =>
      rules.some(
        ({ rule, applies }) =>
          (!entry || isFor(entry, rule)) &&
          (anImport
            ? rule.onGraph!.couldRefuse(anImport, whole) && (applies !== true || !seesAll || whole.variesByBuild())
            : rule.onGraph!.needsAllFiles && !seesAll),
      ),
  }
}
