import type { Field } from '../../config/field.ts'
import type { Classifier } from '../../elements/classifier.ts'
import type { Import } from '../../graph/types.ts'
import type { Workspace, WorkspacePackage } from '../../packages/workspace.ts'
import { isRelative } from '../../shared/paths.ts'
import { appending } from '../common/message.ts'
import { readRuleBlock, type RuleConfig } from '../common/rule-block.ts'
import { Tags } from '../common/tags.ts'
import type { RuleBody, RuleContext, RuleKind, Verdict } from '../types.ts'
import { declaredRule } from './declared.ts'

type Crossing = (anImport: Import, to: WorkspacePackage) => Omit<Verdict, 'decidedBy'> | undefined

/** A rule on the imports that lead from one workspace package into another. */
function crossingRule(
  { label, severity, message }: RuleConfig,
  classifier: Classifier,
  checkFrom: (from: WorkspacePackage, workspace: Workspace) => Crossing | undefined,
): RuleBody {
  const withMessage = appending(message, classifier)
  const onImports: RuleBody['onImports'] = (file, { workspace }) => {
    const from = workspace.packageOf(file)
    const check = from && checkFrom(from, workspace)
    return (
      check &&
      ((anImport) => {
        const to = workspace.packageOf(anImport.to)
        if (!to || to === from) return undefined
        const fault = check(anImport, to)
        return { decidedBy: label, ...fault, refusal: fault && withMessage(`${fault.refusal} (${label}).`, anImport) }
      })
    )
  }
  return { label, severity, onImports, scope: { name: /\w+(?=\[|$)/.exec(label)![0] } }
}

const byNameRule = (option: Field, { classifier }: RuleContext): RuleBody =>
  crossingRule(readRuleBlock(option), classifier, (from, workspace) => ({ site, origin }, to) => {
    if (origin !== 'written' || !isRelative(site.specifier)) return undefined
    const name = workspace.importNameOf(to)
    return {
      refusal: `${from.name} may not enter ${to.name} by a relative path`,
      advice: name ? `Import it from "${name}", which must export it.` : `Give ${to.name} a name to be imported by.`,
    }
  })

function tagRule(rule: Field, tags: Tags, { classifier }: RuleContext): RuleBody {
  const config = readRuleBlock(rule, ['from', 'allow', 'disallow'])
  const from = tags.read(rule.get('from'))
  const [allow, disallow] = ['allow', 'disallow'].map((key) => rule.get(key).optional((field) => tags.read(field)))
  if (!allow && !disallow) rule.fail('needs "allow" or "disallow".')
  const describe = (owner: WorkspacePackage): string => `${owner.name} (${tags.of(owner).join(', ') || 'no tags'})`
  const open = [allow && `tagged ${allow.names.join(' or ')}`, disallow && `not tagged ${disallow.names.join(' or ')}`]
  const advice = allow?.names.length === 0 ? undefined : `Use a package that is ${open.filter(Boolean).join(', and ')}.`

  const checkFrom =
    (importer: WorkspacePackage): Crossing =>
    (_, to) =>
      allow?.matches(to) === false || disallow?.matches(to)
        ? { refusal: `${describe(importer)} may not import ${describe(to)}`, advice }
        : undefined
  return {
    ...crossingRule(config, classifier, (importer) => (from.matches(importer) ? checkFrom(importer) : undefined)),
    notices: (facts) => [
      ...tags.deadKeys(facts),
      ...[from, allow, disallow].flatMap((test) => test?.notices(facts) ?? []),
    ],
  }
}

export const packages: RuleKind = {
  read(option, context) {
    option.object(['declared', 'byName', 'tags', 'rules'])
    const tags = new Tags(context)
    const [declared, byName] = [option.get('declared'), option.get('byName')]
    return [
      ...(declared.isOn ? [declaredRule(declared, context)] : []),
      ...(byName.isOn ? [byNameRule(byName, context)] : []),
      ...(option.get('rules').optional((list) => list.list()) ?? []).map((rule) => tagRule(rule, tags, context)),
    ]
  },
}
