import { repositoryAbove } from '../../disk/files.ts'
import { groupBy } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { contains } from '../../shared/paths.ts'
import type { RuleSource, SourceKind, SourceRequest } from '../types.ts'
import { EslintCompiler, type EslintFileRules } from './compile.ts'
import { ruleSettingsIn } from './directives.ts'
import { EslintRules } from './eslint-rules.ts'
import { isSeenByEslint, reviewAsEslint } from './review.ts'
import { findEslintConfigNear, mentionsRules, readEslintSetup } from './setup.ts'
import type { EslintSetup } from './types.ts'

/** The rules of the first file that has boundary rules. Looking also brings a faulty config out before the build. */
async function sampleRules(
  rules: EslintRules,
  folders: string[],
  needsElements: boolean,
): Promise<EslintFileRules | undefined> {
  // Where any file will do, one from the cache saves a search, which may come upon new output files.
  const known = needsElements ? undefined : (await rules.remembered()).find((each) => each?.sets.length)
  if (known) return known
  for await (const each of rules.survey(folders))
    if (needsElements ? each?.translation.settings.elements : each?.sets.length) return each
  return undefined
}

export interface EslintSource extends RuleSource {
  rules: EslintRules
}

async function open(setup: EslintSetup, start: string, request: SourceRequest): Promise<EslintSource> {
  const { options, own, root, inputs, wantsDescriptors, isAlone, isWithinTool } = request
  const ownNeedsElements = own.rules.some(({ needsElements }) => needsElements)
  const compiler = new EslintCompiler(options, ownNeedsElements, inputs)
  const rules = new EslintRules(setup, compiler, inputs)
  // The app's own config may have no rules, where that of the workspace code which it bundles has.
  const folders = [start, setup.folder, ...(isAlone || wantsDescriptors ? [repositoryAbove(start) ?? root] : [])]
  let sample: EslintFileRules | undefined
  try {
    sample = await sampleRules(rules, folders, wantsDescriptors)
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
  const obeysComments = (path: string): boolean => rules.rulesFor(path)?.config.allowsComments ?? false
  return {
    rules,
    lends: sample && { options: { elements, files, elementsSingleMatch }, root: sample.setup.folder },
    prepare: (paths) => rules.prepare(paths),
    setsFor: (file) => rules.rulesWith(file.path!, ruleSettingsIn(file))?.sets ?? [],
    needsText: obeysComments,
    noticesOnFile(file) {
      const setsOptions = [...ruleSettingsIn(file)].some(
        ([id, { hasOptions }]) => hasOptions && /boundaries\/|no-restricted-(?:paths|imports)$/.test(id),
      )
      const message = `${file.name} sets a rule's options in a comment. The config's options were used.`
      return setsOptions && obeysComments(file.path!) ? [{ code: 'unsupported', file: file.name, message }] : []
    },
    noticesOnConfig: (paths) => [
      ...[...new Set(paths.map((path) => rules.rulesFor(path)))].flatMap((each) => each?.translation.notices ?? []),
      ...rules.unreadable.values(),
    ],
    review(findings, excuses) {
      const standing = groupBy(
        reviewAsEslint(findings, rules, excuses),
        (each) => isWithinTool && isSeenByEslint(each, rules),
      )
      for (const finding of standing.get(true) ?? []) excuses.known.push(finding)
      return standing.get(false) ?? []
    },
    lacksRules: () => rules.unreadable.size > 0,
    close: () => rules.close(),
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
