import type { Field } from '../../config/field.ts'
import type { Classifier } from '../../elements/classifier.ts'
import { compileSides } from '../../elements/selector-tests.ts'
import { builtTargetOf } from '../../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { unwrittenSite } from '../../scan/types.ts'
import { isRecord } from '../../shared/collections.ts'
import { packageNameOf } from '../../shared/specifiers.ts'
import type { RuleContext } from '../types.ts'
import { Tags, type TagTest } from './tags.ts'
import {
  compileTargetPatterns,
  type Identity,
  packageNamesOf,
  readListedPattern,
  type TargetPattern,
} from './target-patterns.ts'

// The patterns that say where a chain starts, stops or may not go.

export function readChainPatterns(field: Field, context: RuleContext): TargetPattern[] {
  return field.oneOrMany().map((item): TargetPattern => {
    if (!isRecord(item.value)) return readListedPattern(item, context)
    if (!item.get('tag').isSet) return { type: 'element', selector: context.selectors.side(item) }
    return { type: 'tag', test: new Tags(context).read(item.object(['tag']).get('tag')) }
  })
}

function identify(anImport: Import, { packageOf }: GraphFacts): Identity {
  const { to, site } = anImport
  if (to.type !== 'file') return { names: packageNamesOf(anImport) }
  const owner = packageOf(to)
  const names = owner === undefined ? [] : owner === packageNameOf(site.specifier) ? [owner, site.specifier] : [owner]
  return { names, file: to, twin: builtTargetOf(anImport) ?? to.builtFrom, hasPath: true }
}

export const tagsAmong = (patterns: TargetPattern[]): TagTest[] =>
  patterns.flatMap((each) => (each.type === 'tag' ? each.test : []))

export function compileChainPatterns(
  patterns: TargetPattern[],
  classifier: Classifier,
): (anImport: Import, facts: GraphFacts) => boolean {
  const { dialect, legacyTemplates } = classifier.settings
  const isListed = compileTargetPatterns(patterns, dialect.dot)
  const selectors = patterns.flatMap((pattern) => (pattern.type === 'element' ? pattern.selector : []))
  const isSelected = compileSides(selectors, { dot: dialect.dot, legacyTemplates, bareCaptures: 'from', tested: 'to' })
  const tags = tagsAmong(patterns)
  return (anImport, facts) => {
    if (patterns.length === 0) return false
    const owner = tags.length > 0 && facts.workspace.packageOf(anImport.to)
    if (owner && tags.some(({ matches }) => matches(owner))) return true
    if (isListed(identify(anImport, facts))) return true
    const dependency = selectors.length > 0 && classifier.describeImport(anImport)
    return dependency && isSelected(dependency.to, dependency)
  }
}

/** Patterns test imports. To test a file by itself, it stands in as its own importer. */
export const arrivalAt = (module: Module): Import => ({
  from: module,
  to: module,
  built: module.builtAs ?? module.builtInto?.[0],
  origin: 'internal',
  runsTarget: true,
  site: unwrittenSite(module.type === 'file' ? '.' : module.name),
})
