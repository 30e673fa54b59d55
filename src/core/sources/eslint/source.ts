import { repositoryAbove } from '../../disk/files.ts'
import { groupBy } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { contains } from '../../shared/paths.ts'
import type { RuleSource, SourceKind, SourceRequest } from '../types.ts'
import { EslintCompiler, type EslintFileRules } from './compile.ts'
import { EslintConfigs } from './configs.ts'
import { isSeenByEslint, reviewAsEslint } from './review.ts'
import { findEslintConfigNear, mentionsRules, readEslintSetup } from './setup.ts'
import type { EslintSetup } from './types.ts'

export interface EslintSource extends RuleSource {
  rules: EslintConfigs<EslintFileRules>
}

async function open(setup: EslintSetup, start: string, request: SourceRequest): Promise<EslintSource> {
  const { options, own, root, inputs, wantsDescriptors, isAlone, isWithinTool } = request
  const ownNeedsElements = own.rules.some(({ needsElements }) => needsElements)
  const compiler = new EslintCompiler(options, ownNeedsElements, inputs)
  const rules = new EslintConfigs(setup, (config, from) => compiler.compile(config, from), inputs)
  // The app's own config may have no rules, where that of the workspace code which it bundles has.
  const folders = [start, setup.folder, ...(isAlone || wantsDescriptors ? [repositoryAbove(start) ?? root] : [])]
  let sample: EslintFileRules | undefined
  try {
    sample = await (wantsDescriptors
      ? rules.find(folders, (each) => each.translation.settings.elements, false)
      : rules.find(folders, (each) => each.sets.length))
    if (!sample && isAlone) {
      throw new BoundariesError(
        `${setup.configFile} turns on no boundaries/* or no-restricted-paths rule, nor no-restricted-imports, for any source file.`,
      )
    }
  } catch (error) {
    rules.close()
    throw error
  }
  const { elements, files, elementsSingleMatch } = sample?.translation.settings ?? {}
  return {
    ...rules.asSource(),
    rules,
    lends: sample && { options: { elements, files, elementsSingleMatch }, root: sample.setup.folder },
    noticesOnConfig: (paths) => [
      ...[...new Set(paths.map((path) => rules.rulesFor(path)))].flatMap((each) => each?.translation.notices ?? []),
      ...rules.unreadable.values(),
    ],
    review(findings, excuses) {
      const standing = groupBy(
        reviewAsEslint(findings, rules, compiler, excuses),
        (each) => isWithinTool && compiler.traits.has(each.rule) && isSeenByEslint(each, rules),
      )
      for (const finding of standing.get(true) ?? []) excuses.known.push(finding)
      return standing.get(false) ?? []
    },
  }
}

export const eslint: SourceKind = {
  tool: 'ESLint',
  find(option, start, givenRoot) {
    const setup = readEslintSetup(option, start, [givenRoot ?? start, start])
    const root = contains(setup.folder, start) ? setup.folder : undefined
    return { root, open: (request) => open(setup, start, request) }
  },
  unusedIn(start) {
    const file = findEslintConfigNear(start)
    return file && mentionsRules(file) ? file : undefined
  },
}
