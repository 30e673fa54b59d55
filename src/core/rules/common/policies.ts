// The engine behind `dependencies`, `external` and `entryPoint`: the last policy that matches decides.
import type { Clause, Settings, SideTest } from '../../config/model.ts'
import type { Classifier } from '../../elements/classifier.ts'
import {
  compileDependencies,
  compileDependency,
  compileSide,
  compileSides,
  hasTemplate,
  readsOnlyElement,
  typesRequiredBy,
} from '../../elements/selector-tests.ts'
import type { Dependency, Element, Side } from '../../elements/types.ts'
import type { Scope, Test } from '../../elements/value-tests.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { type ImportSite, unwrittenSite } from '../../scan/types.ts'
import { getOrAdd, shortlister } from '../../shared/collections.ts'
import type { RuleBody, Verdict } from '../types.ts'
import { type DependencyCheck, elementRule } from './element-rule.ts'
import { compileMessage, type DecidingRule } from './message.ts'
import type { Policy, PolicySet } from './read-policies.ts'

interface Case {
  policy: Policy
  clause: Clause
  /** Set if the clause allows. */
  allowance?: Verdict
  scope: Scope
  /** The test on the importer, if it has no template and so can run once per file. */
  importer?: Test<Side>
  matches: (dependency: Dependency) => boolean
}

function compileCase(policy: Policy, clause: Clause, allows: boolean, settings: Settings): Case {
  const { dialect, legacyTemplates } = settings
  const scope: Scope = {
    dot: dialect.dot,
    legacyTemplates,
    bareCaptures: policy.bareCaptures,
    tested: 'to',
    allows,
    knowsSpecifiers: dialect.widensPatterns,
  }
  const from = clause.from && compileSides(clause.from, { ...scope, tested: 'from' })
  const to = clause.to && compileSides(clause.to, scope)
  const how = clause.dependency && compileDependencies(clause.dependency, scope)
  const variesByImport = hasTemplate(clause.from)
  return {
    policy,
    clause,
    scope,
    allowance: allows ? { decidedBy: policy.label } : undefined,
    importer: variesByImport ? undefined : from,
    matches: (it) => (!how || how(it, it)) && (!to || to(it.to, it)) && (!variesByImport || from!(it.from, it)),
  }
}

/** `{{rule.selector.to.type}}` and `{{rule.selector.to.element.type}}` both work. */
function selectorData(side: SideTest | undefined): object | undefined {
  const [element, file, module] = [side?.element?.[0], side?.file?.[0], side?.module?.[0]]
  const flat = { ...element, elementPath: element?.path, path: file?.path ?? element?.path, origin: module?.origin }
  return side && { ...flat, parent: element?.parent?.[0], internalPath: side.internalPath, element, file, module }
}

function decidingRule({ policy, clause, scope }: Case, it: Dependency): DecidingRule {
  const matched = (tested: 'from' | 'to'): object | undefined =>
    selectorData(clause[tested]?.find((side) => compileSide(side, { ...scope, tested })(it[tested], it)))
  const dependency = clause.dependency?.find((test) => compileDependency(test, scope)(it, it))
  return { index: policy.index, selector: { from: matched('from'), to: matched('to'), dependency } }
}

interface Subject {
  /** Whether the import is this rule's business. */
  isChecked: (dependency: Dependency) => boolean
  /** The start of the default message. */
  describeRefusal: (dependency: Dependency) => string
  describe?: (anImport: Import, facts: GraphFacts) => Dependency
}

export function policyRule(set: PolicySet, classifier: Classifier, subject: Subject): RuleBody {
  const { isChecked, describeRefusal, describe } = subject
  const { settings } = classifier
  const lastFirst = set.policies
    .toReversed()
    .flatMap((policy) => [
      ...policy.disallow.map((clause) => compileCase(policy, clause, false, settings)),
      ...policy.allow.map((clause) => compileCase(policy, clause, true, settings)),
    ])
  const byDefault: Verdict = { decidedBy: `${set.label}.default` }
  const casesOfTypes = shortlister(lastFirst, ({ clause }) => typesRequiredBy(clause.from))
  const casesOf = ({ element, built }: Side): Case[] => casesOfTypes([element?.type ?? '', built?.element?.type ?? ''])
  const blockMessage = compileMessage(set.message)
  const messages = set.policies.map(({ message }) => compileMessage(message) ?? blockMessage)

  function refuse(dependency: Dependency, deciding: Case | undefined, cases: Case[]): Verdict {
    const decidedBy = deciding?.policy.label ?? byDefault.decidedBy
    const custom = deciding ? messages[deciding.policy.index] : blockMessage
    if (custom)
      return { decidedBy, refusal: custom(dependency, { rule: deciding && decidingRule(deciding, dependency) }) }

    const { site } = dependency
    const flipped: ImportSite = Object.create(site, { kind: { value: site.kind === 'type' ? 'value' : 'type' } })
    const otherKind = { ...dependency, site: flipped }
    const kindMattered = cases.find(({ matches }) => matches(otherKind)) !== deciding
    const kind = kindMattered ? ` as a ${site.kind}` : ''
    const reason = deciding ? `${decidedBy} disallows it` : `no rule allows it, and ${decidedBy} is "disallow"`
    return { decidedBy, refusal: `${describeRefusal(dependency)}${kind}: ${reason}.` }
  }

  function createCheck(importer: Side): DependencyCheck {
    let cases: Case[] | undefined
    return (dependency) => {
      if (!isChecked(dependency)) return undefined
      cases ??= casesOf(importer).filter((each) => each.importer?.(importer, dependency) ?? true)
      for (const each of cases) if (each.matches(dependency)) return each.allowance ?? refuse(dependency, each, cases)
      return set.allowsByDefault ? byDefault : refuse(dependency, undefined, cases)
    }
  }

  const isByElement = lastFirst.every(({ clause }) => readsOnlyElement(clause.from ?? []))
  const checks = new Map<Element | null, DependencyCheck>()
  const checkFor = (importer: Side): DependencyCheck =>
    importer.built || !isByElement
      ? createCheck(importer)
      : getOrAdd(checks, importer.element, () => createCheck(importer))

  function watches(file: Module): boolean {
    if (!set.allowsByDefault) return true
    const from = classifier.describeImporter(file)
    const alone = { from, to: from, site: unwrittenSite('') }
    return casesOf(from).some(({ allowance, importer }) => !allowance && (importer?.(from, alone) ?? true))
  }

  const deciders = [...set.policies.map(({ label }) => label), byDefault.decidedBy]
  return { ...elementRule(set, classifier, checkFor, describe), watches, deciders }
}
