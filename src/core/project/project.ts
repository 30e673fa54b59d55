// Everything that the options and their files say, compiled.
import { type Baseline, baselineOf, readBaseline } from '../baseline/file.ts'
import { optionsField } from '../config/field.ts'
import { defaultRoot } from '../disk/files.ts'
import type { Inputs } from '../disk/inputs.ts'
import type { Classifier } from '../elements/classifier.ts'
import type { Module } from '../graph/types.ts'
import type { Rule } from '../rules/types.ts'
import { BoundariesError } from '../shared/errors.ts'
import { makeLibrariesLoadable } from '../shared/libraries.ts'
import { findOptions, inFile } from '../sources/own/find-options.ts'
import { hintAtSources, SOURCE_KINDS } from '../sources/registry.ts'
import { hasDescriptors, readRuleSet, RULE_SET_KEYS, type RuleSet } from '../sources/rule-set.ts'
import type { RuleSource } from '../sources/types.ts'
import { readRunConfig, RUN_KEYS, type RunConfig } from './run-options.ts'

export interface Project {
  run: RunConfig
  /** The rules in the options. They apply to every file. */
  own: RuleSet
  /** The own options first, then the other tools' configs that they ask for. */
  sources: RuleSource[]
  /** Undefined if there is no baseline file. */
  baseline?: Baseline
  skipsBaseline?: boolean
}

export interface LeftOut {
  /** For replacing a baseline that cannot be read. */
  skipsBaseline?: boolean
  /** For a check within that tool, which reports by itself what it can see. */
  within?: string
}

export interface LoadRequest extends LeftOut {
  inline: unknown
  bundlerRoot: string
  inputs: Inputs
  /** Called when all is well but for the other tools' configs, which are slow to load. */
  onSlowPart: () => void
}

export const OPTION_KEYS = ['config', 'root', ...RULE_SET_KEYS, ...RUN_KEYS, ...Object.keys(SOURCE_KINDS)]

export async function loadProject(request: LoadRequest): Promise<Project> {
  const { inline, bundlerRoot, inputs, skipsBaseline, within, onSlowPart } = request
  await makeLibrariesLoadable()
  const { options, configFile, start, root: givenRoot } = await findOptions(inline, bundlerRoot, inputs, OPTION_KEYS)
  const field = optionsField(options)
  const found = Object.entries(SOURCE_KINDS).flatMap(([name, { find }]) =>
    field.get(name).isOn ? { name, ...find(field.get(name), start, givenRoot) } : [],
  )
  const root = givenRoot ?? found.find((each) => each.root)?.root ?? defaultRoot(start)
  const run = inFile(configFile, () => readRunConfig(field, root))
  let own = inFile(configFile, () => readRuleSet(field, { root, inputs }))

  if (run.baseline) inputs.note('path', run.baseline.path)
  const entries = run.baseline && !skipsBaseline ? readBaseline(run.baseline.path) : undefined
  const baseline = entries && baselineOf(entries)

  const wantsDescriptors = options.elements === undefined && own.rules.some(({ needsElements }) => needsElements)
  const isAlone = own.rules.length === 0 && found.length === 1
  const sources: RuleSource[] = []
  try {
    for (const { name, open } of found) {
      onSlowPart()
      const source = await open({
        options,
        own,
        root,
        inputs,
        wantsDescriptors,
        isAlone,
        isWithinTool: name === within,
      })
      sources.push(source)
      if (wantsDescriptors && source.lends)
        own = readRuleSet(optionsField({ ...source.lends.options, ...options }, true), {
          root,
          inputs,
          elementsRoot: source.lends.root,
        })
    }
    inFile(configFile, () => requireRules(own, found.length > 0, start))
  } catch (error) {
    closeSources({ sources })
    throw error
  }
  const ofOptions: RuleSource = { setsFor: () => [own], graphRules: own.rules.filter(({ onGraph }) => onGraph) }
  return { run, own, sources: [ofOptions, ...sources], baseline, skipsBaseline }
}

function requireRules(own: RuleSet, hasOthers: boolean, start: string): void {
  if (!hasOthers && own.rules.length === 0) {
    throw new BoundariesError(
      'No rule is set, so nothing would be checked. Add zones, layers, dependencies or another rule to the ' +
        `options or to boundaries.config.ts, or run \`npx boundaries init\`.${hintAtSources(start)}`,
    )
  }
  const rule = own.rules.find(({ needsElements }) => needsElements)
  if (rule && !hasDescriptors(own))
    throw new BoundariesError(`${rule.name} needs "elements" to tell files apart, but none are defined.`)
}

export function closeSources({ sources }: Pick<Project, 'sources'>): void {
  for (const source of sources) source.close?.()
}

export function setsFor({ sources }: Project, file: Pick<Module, 'path' | 'source'>): RuleSet[] {
  const sets: RuleSet[] = []
  for (const source of sources) for (const set of source.setsFor(file)) sets.push(set)
  return sets
}

/** The first set of rules for these files that has elements. */
export const classifierFor = (project: Project, files: Module[]): Classifier | undefined =>
  files.flatMap((file) => setsFor(project, file)).find(({ settings }) => settings.elements.length > 0)?.classifier

/** Whether a verdict on one file may depend on any other. */
export const followsChains = (project: Project): boolean =>
  graphRulesOf(project).length > 0 || project.sources.some(({ survey }) => survey)

export const graphRulesOf = ({ sources }: Project): Rule[] => sources.flatMap(({ graphRules = [] }) => graphRules)
