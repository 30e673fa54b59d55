import { Field, optionsField } from '../../config/field.ts'
import type { Severity } from '../../config/options.ts'
import { foldersInRepository, isFile } from '../../disk/files.ts'
import type { Inputs } from '../../disk/inputs.ts'
import { DEPENDENCY_FIELDS } from '../../packages/dependency-fields.ts'
import { manifestIn } from '../../packages/names.ts'
import type { Workspace } from '../../packages/workspace.ts'
import { valueAt } from '../../patterns/template.ts'
import type { Rule, Verdict } from '../../rules/types.ts'
import { getOrAdd, memoize } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import type { Notice } from '../../shared/notice.ts'
import { folderOf } from '../../shared/paths.ts'
import { isAtLeast } from '../../shared/text.ts'
import { type ConfiguredFile, EslintConfigs } from '../eslint/configs.ts'
import { withoutDisabled, withoutSuppressed } from '../eslint/excuses.ts'
import { findEslintConfigNear, mentionsRules, readEslintSetup } from '../eslint/setup.ts'
import type { EslintSetup, FileConfig } from '../eslint/types.ts'
import { inFile } from '../own/find-options.ts'
import { readRuleSet, type RuleSet } from '../rule-set.ts'
import type { RuleSource, SourceKind, SourceRequest } from '../types.ts'
import { type NxVersion, refusalOf } from './checks.ts'
import { readNxOptions } from './options.ts'
import { ProjectGraph } from './project-graph.ts'
import { NxProjects } from './projects.ts'

const RULE = 'enforce-module-boundaries'

const topAbove = (start: string): string | undefined =>
  foldersInRepository(start).find((folder) => isFile(`${folder}/nx.json`))

/** The installed version, or else the one that the workspace asks for. */
function versionIn(top: string, inputs: Inputs): NxVersion {
  const [installed, own] = [`${top}/node_modules/nx`, top].map(
    (folder) => (inputs.note('path', `${folder}/package.json`), manifestIn(folder)),
  )
  const written = installed?.version ?? DEPENDENCY_FIELDS.map((field) => valueAt(own, [field, 'nx'])).find(Boolean)
  const version = /\d+(?:\.\d+)*/.exec(String(written))?.[0] ?? '21'
  return { judgesRequire: isAtLeast(version, '22.7'), checksNested: isAtLeast(version, '23.2') }
}

async function open(
  top: string,
  setup: EslintSetup,
  start: string,
  { inputs, root }: SourceRequest,
): Promise<RuleSource> {
  const version = versionIn(top, inputs)
  const graphs = new WeakMap<Workspace, ProjectGraph>()
  const graphOf = (workspace: Workspace): ProjectGraph =>
    getOrAdd(graphs, workspace, () => new ProjectGraph(new NxProjects(top, workspace)))
  const blank = readRuleSet(optionsField({ references: 'error' }), { root, inputs })

  function setOf({ id, severity, options: [given = {}] }: FileConfig['rules'][number]): RuleSet {
    const field = new Field(given, id, { notices: [], isLenient: true })
    const options = readNxOptions(field)
    const allowance: Verdict = { decidedBy: id }
    const onImports: Rule['onImports'] = (file, { workspace }) => {
      const graph = graphOf(workspace)
      const source = graph.projects.at(folderOf(file.path!))
      return (
        source &&
        ((anImport) => {
          const refusal = refusalOf({ anImport, source, options, graph, version })
          // ESLint's comments go by where the statement starts.
          return refusal ? { ...refusal, offsets: [anImport.site.start] } : allowance
        })
      )
    }
    const notices: Rule['notices'] = ({ workspace }) =>
      graphOf(workspace).projects.lacksTargets ? [LACKS_TARGETS] : []
    const rule: Rule = {
      name: 'nx',
      label: id,
      origin: id,
      severity: severity as Severity,
      classifier: blank.classifier,
      onImports,
      notices,
    }
    return { ...blank, rules: [rule], notices: field.reading.notices }
  }

  const sets = memoize((json: string) => setOf(JSON.parse(json) as FileConfig['rules'][number]))
  const compile = (config: FileConfig, from: EslintSetup): ConfiguredFile => {
    const rules = config.rules.filter(({ name, severity }) => name === RULE && severity !== 'off')
    return { config, setup: from, sets: inFile(from.configFile, () => rules.map((rule) => sets(JSON.stringify(rule)))) }
  }
  const configs = new EslintConfigs(setup, compile, inputs)
  try {
    if (!(await configs.find([start, top], (file) => file.sets.length)))
      throw new BoundariesError(`${setup.configFile} does not turn @nx/${RULE} on for any source file.`)
  } catch (error) {
    configs.close()
    throw error
  }

  const isOwn = ({ name }: Rule): boolean => name === 'nx'
  return {
    ...configs.asSource(),
    survey: (reached, { workspace }) => graphOf(workspace).update(reached),
    review: (findings, excuses) =>
      withoutSuppressed(withoutDisabled(findings, configs, isOwn, excuses), configs, isOwn, excuses),
  }
}

const LACKS_TARGETS: Notice = {
  code: 'skipped-rule',
  message:
    'enforceBuildableLibDependency was skipped for the projects whose build target only an Nx plugin could infer. ' +
    'Run `npx nx show projects` once, so that Nx caches its graph.',
}

export const nx: SourceKind = {
  tool: 'Nx',
  find(option, start, givenRoot) {
    const top = topAbove(start) ?? option.fail(`is set, but there is no nx.json at or above ${start}.`)
    const setup = readEslintSetup(option, typeof option.value === 'string' ? start : top, [givenRoot ?? start, start])
    return { root: top, open: (request) => open(top, setup, start, request) }
  },
  unusedIn(start) {
    const top = topAbove(start)
    const file = top && findEslintConfigNear(top)
    return file && mentionsRules(file, new RegExp(RULE)) ? file : undefined
  },
}
