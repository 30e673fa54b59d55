import type { Field } from '../../config/field.ts'
import type { Clause } from '../../config/model.ts'
import { noticeIdleNegation } from '../../config/patterns.ts'
import type { SelectorReader } from '../../config/selectors.ts'
import { type Dependency, specifiersOf } from '../../elements/types.ts'
import type { GraphFacts, Import } from '../../graph/types.ts'
import { isRecord, toList } from '../../shared/collections.ts'
import { followingNames } from '../common/follow-names.ts'
import { policyRule } from '../common/policies.ts'
import { type PolicySet, type PolicySyntax, readPolicySet } from '../common/read-policies.ts'
import { nameSide } from '../common/wording.ts'
import type { RuleBody, RuleContext, RuleKind } from '../types.ts'

function readExternal(block: Field, selectors: SelectorReader): PolicySet {
  const clausesOf: PolicySyntax['clausesOf'] = (rule, isNewer) => {
    const from = rule.get('from').optional(selectors.side)
    const readSubPath = (field: Field): Clause['to'] => {
      const paths = toList(selectors.pattern(field))
      if (isNewer) return [{ module: [{ internalPath: paths.map((path) => path && path.replace(/^(!?)\//, '$1')) }] }]
      if (paths.some((path) => /^\w/.test(path ?? '')))
        field.notice('idle-rule', 'never matches without a leading "/".')
      return [{ internalPath: paths }]
    }
    const readEntry = (entry: Field): Clause => {
      const [name = entry, details] = entry.oneOrMany()
      details?.object(['specifiers', 'path'])
      const specifiers = details?.get('specifiers').optional(selectors.pattern)
      return {
        from,
        to: details?.get('path').optional(readSubPath),
        dependency: [{ module: selectors.pattern(name), ...(specifiers && { specifiers }) }],
      }
    }
    return (entries) => {
      if (Array.isArray(entries.value) && isRecord(entries.value[1])) return [readEntry(entries)]
      noticeIdleNegation(entries)
      return entries.oneOrMany().map(readEntry)
    }
  }
  return readPolicySet(block, selectors, { blockKeys: ['followNames'], ruleKeys: ['from'], clausesOf })
}

function describeRefusal(dependency: Dependency): string {
  const { from, to } = dependency
  const names = specifiersOf(dependency)
  const what = names[0] === '*' ? 'everything from ' : names.length > 0 ? `{ ${names.join(', ')} } from ` : ''
  return `${nameSide(from)} may not import ${what}${nameSide(to)}`
}

const isChecked = ({ to }: Dependency): boolean => to.origin !== 'local'

/** A linked package is local, so only a ban that names it or its scope holds for it. */
function byNameOnly(config: PolicySet): PolicySet {
  const isNamed = ({ dependency }: Clause): boolean =>
    toList(dependency![0]!.module ?? []).some((name) => /^(?!@?[*?]|!)/.test(name ?? '*'))
  const policies = config.policies.map((each) => ({ ...each, disallow: each.disallow.filter(isNamed) }))
  return { ...config, allowsByDefault: true, policies }
}

function externalRule(option: Field, { classifier, selectors, settings }: RuleContext): RuleBody {
  const config = readExternal(option, selectors)
  const subject = { isChecked, describeRefusal }
  const rule = policyRule(config, classifier, subject)
  if (!settings.dialect.followsPackages) return rule

  const forLinked = policyRule(byNameOnly(config), classifier, {
    ...subject,
    describe: (anImport, { packageOf }) => classifier.describeAsPackage(anImport, packageOf(anImport.to)!),
  })
  const onImports: RuleBody['onImports'] = (file, facts) => {
    const [check, checkLinked] = [rule.onImports!(file, facts), forLinked.onImports!(file, facts)]
    const owner = check && facts.packageOf(file)
    const isLinked = ({ to }: Import): boolean => to.type === 'file' && (facts.packageOf(to) ?? owner) !== owner
    return check && ((anImport) => check(anImport) ?? (isLinked(anImport) ? checkLinked!(anImport) : undefined))
  }
  return { ...rule, onImports }
}

const entersPackage = ({ from, to }: Import, { packageOf }: GraphFacts): boolean =>
  to.type !== 'file' || packageOf(to) !== packageOf(from)

export const external: RuleKind = {
  read: (option, context) =>
    followingNames(externalRule(option, context), option.get('followNames'), context, entersPackage),
}
