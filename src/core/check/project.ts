// Everything that the options and their files say, compiled.
import { keyOf, readBaseline, type Baseline } from '../baseline/file.ts'
import { defaultRoot, findOptions, inFile } from '../config/find-options.ts'
import type { RunConfig } from '../config/model.ts'
import {
  hasRules,
  isOn,
  optionsField,
  readRules,
  readRunConfig,
  requireRules,
  ruleThatNeedsElements,
} from '../config/read-options.ts'
import { repositoryAbove } from '../disk/files.ts'
import type { Inputs } from '../disk/inputs.ts'
import { EslintCompiler, type EslintFileRules } from '../eslint-config/compile.ts'
import { EslintRules } from '../eslint-config/eslint-rules.ts'
import { findEslintConfigNear, mentionsRules, readEslintSetup } from '../eslint-config/setup.ts'
import { compileRules, type RuleSet } from '../rules/index.ts'
import { BoundariesError } from '../shared/errors.ts'
import { makeLibrariesLoadable } from '../shared/libraries.ts'
import { contains } from '../shared/paths.ts'

export interface Project {
  run: RunConfig
  /** The rules in the options. They apply to every file. */
  own: RuleSet
  eslint?: EslintRules
  /** Undefined if there is no baseline file. */
  baseline?: Baseline
  skipsBaseline?: boolean
  /** Set if ESLint's rules were left out, so that nothing can be called unused. */
  lacksRules?: boolean
}

export interface LeftOut {
  /** For replacing a baseline that cannot be read. */
  skipsBaseline?: boolean
  /** For a check within ESLint, which enforces its own rules. */
  skipsEslintRules?: boolean
}

export interface LoadRequest extends LeftOut {
  inline: unknown
  bundlerRoot: string
  inputs: Inputs
  /** Called when all is well but for the ESLint config, which is slow to load. */
  onSlowPart: () => void
}

export async function loadProject(request: LoadRequest): Promise<Project> {
  const { inline, bundlerRoot, inputs, skipsBaseline, skipsEslintRules } = request
  await makeLibrariesLoadable()
  const { options, configFile, start, root: givenRoot } = await findOptions(inline, bundlerRoot, inputs)
  const field = optionsField(options)
  const eslintOption = field.get('eslint')
  const setup = isOn(eslintOption) ? readEslintSetup(eslintOption, start, [givenRoot ?? start, start]) : undefined
  const root = givenRoot ?? (setup && contains(setup.folder, start) ? setup.folder : undefined) ?? defaultRoot(start)
  const run = inFile(configFile, () => readRunConfig(field, root))
  let config = inFile(configFile, () => readRules(field, { root }))

  if (run.baseline) inputs.note('path', run.baseline.path)
  const entries = run.baseline && !skipsBaseline ? readBaseline(run.baseline.path) : undefined
  const baseline = entries && new Map(entries.map((entry) => [keyOf(entry), entry]))

  const needsElements = ruleThatNeedsElements(config) !== undefined
  const borrowsElements = options.elements === undefined && needsElements
  let eslint: EslintRules | undefined
  try {
    if (setup && (borrowsElements || !skipsEslintRules)) {
      eslint = new EslintRules(setup, new EslintCompiler(options, needsElements), inputs)
      // The app's own config may have no rules, where that of the workspace code which it bundles has.
      const folders = [
        start,
        setup.folder,
        ...(hasRules(config) && !borrowsElements ? [] : [repositoryAbove(start) ?? root]),
      ]
      request.onSlowPart()
      const sample = await sampleRules(eslint, folders, borrowsElements)
      if (!sample && !hasRules(config)) {
        throw new BoundariesError(
          `${setup.configFile} turns on no boundaries/* or no-restricted-paths rule, nor no-restricted-imports, for any source file.`,
        )
      }
      if (borrowsElements) {
        const { elements, files, elementsSingleMatch } = sample?.translation.settings ?? {}
        const borrowed = optionsField({ elements, files, elementsSingleMatch, ...options }, true)
        config = readRules(borrowed, { root, elementsRoot: (sample?.setup ?? setup).folder })
      }
    }
    inFile(configFile, () => requireRules(config, setup !== undefined, () => hintAtEslint(start)))
  } catch (error) {
    eslint?.close()
    throw error
  }
  const project = { run, own: compileRules(config), baseline, skipsBaseline }
  if (!setup || !skipsEslintRules) return { ...project, eslint }
  eslint?.close()
  return { ...project, lacksRules: true }
}

export function hintAtEslint(start: string): string {
  const file = findEslintConfigNear(start)
  return file && mentionsRules(file)
    ? ` ${file} has such rules: take them with \`eslint: true\`, or with --eslint on the command line.`
    : ''
}

/** The rules of the first file that has boundary rules. Looking also brings a faulty config out before the build. */
async function sampleRules(
  eslint: EslintRules,
  folders: string[],
  needsElements: boolean,
): Promise<EslintFileRules | undefined> {
  // Where any file will do, one from the cache saves a search, which may come upon new output files.
  const known = needsElements ? undefined : (await eslint.remembered()).find((rules) => rules?.sets.length)
  if (known) return known
  for await (const { rules } of eslint.survey(folders)) {
    if (rules && (needsElements ? rules.translation.settings.elements : rules.sets.length > 0)) return rules
  }
  return undefined
}
