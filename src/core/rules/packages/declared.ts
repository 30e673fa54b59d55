import type { Field } from '../../config/field.ts'
import type { Import } from '../../graph/types.ts'
import { fieldsListing } from '../../packages/dependency-fields.ts'
import type { Workspace } from '../../packages/workspace.ts'
import { compileGlobs } from '../../patterns/glob.ts'
import { relativePath } from '../../shared/paths.ts'
import { looksLikePackage, packageNameOf } from '../../shared/specifiers.ts'
import { appending } from '../common/message.ts'
import { readRuleBlock } from '../common/rule-block.ts'
import type { RuleBody, RuleContext, Verdict } from '../types.ts'

const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`

/** The names under which the import may be declared. Empty if it takes no installed or linked package by name. */
function packageNamesIn({ from, to, site: { specifier } }: Import, { links }: Workspace): string[] {
  const name = packageNameOf(specifier)
  if (!looksLikePackage(specifier) || name === from.package?.name) return []
  if (to.type === 'package') return [...new Set([name, to.name])]
  return to.package?.name === name && links.linkedFolder(name, from.path!) ? [name] : []
}

export function declaredRule(option: Field, { root, classifier }: RuleContext): RuleBody {
  const { label, severity, message } = readRuleBlock(option, ['devIn', 'root'])
  const devGlobs = option
    .get('devIn')
    .optional((list) => list.oneOrMany().flatMap((item) => item.readingsOf(item.glob())))
  const isForDev = devGlobs && compileGlobs(devGlobs, true)
  const countsRoot = option.get('root').boolean(false)
  const withMessage = appending(message, classifier)
  const allowance: Verdict = { decidedBy: label }

  const onImports: RuleBody['onImports'] = (file, { workspace, isErased }) => {
    const folder = file.package?.folder
    if (folder === undefined || workspace.packageOf(file)?.isDamaged) return undefined
    const manifests = [folder, ...(countsRoot ? [root] : [])].map((each) => workspace.read(`${each}/package.json`))
    const fieldsOf = (name: string): string[] => manifests.flatMap((manifest) => fieldsListing(name, manifest))
    const manifest = relativePath(root, `${folder}/package.json`)

    return (anImport) => {
      const names = packageNamesIn(anImport, workspace)
      if (names.length === 0) return undefined
      const fields = names.flatMap(fieldsOf)
      if (fields.some((field) => field !== 'devDependencies' || (isForDev?.(file.name) ?? true))) return allowance
      const isType = isErased(anImport)
      if (isType && fields.length + names.map(typesPackageOf).flatMap(fieldsOf).length > 0) return allowance

      const name = `"${names[0]}"`
      const field = isType || isForDev?.(file.name) ? 'devDependencies' : 'dependencies'
      const [fault, advice] =
        fields.length > 0
          ? [`${name} is only a dev dependency of ${manifest}`, `Move ${name} to "dependencies" in ${manifest}.`]
          : [`${name} is not declared in ${manifest}`, `Add ${name} to "${field}" in ${manifest}.`]
      return { decidedBy: label, refusal: withMessage(`${fault} (${label}).`, anImport), advice }
    }
  }
  return { label, severity, onImports, scope: { name: 'declared' } }
}
