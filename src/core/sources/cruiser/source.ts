import { Field, optionsField } from '../../config/field.ts'
import { readFilePath } from '../../config/path-patterns.ts'
import { findIn, foldersInRepository } from '../../disk/files.ts'
import { readExactJson } from '../../disk/json.ts'
import { readTsconfig } from '../../disk/tsconfig.ts'
import type { Module } from '../../graph/types.ts'
import type { Workspace } from '../../packages/workspace.ts'
import type { Rule, RuleBody } from '../../rules/types.ts'
import { getOrAdd } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { contains, folderOf, nameOf, relativePath } from '../../shared/paths.ts'
import { inFile } from '../own/find-options.ts'
import { readRuleSet } from '../rule-set.ts'
import type { RuleSource, SourceKind, SourceRequest } from '../types.ts'
import { cruisedBy, CRUISER_CONFIG_NAMES, loadCruiserConfig } from './config-file.ts'
import type { CruiserContext, Named } from './context.ts'
import { type Cruise, cruiseFiles } from './cruise.ts'
import { Dependencies } from './dependencies.ts'
import { allowedRule, forbiddenRule } from './edge-rules.ts'
import { dependentsRule, orphanRule, requiredRule } from './file-rules.ts'
import { readKnown, unknownPartOf } from './known.ts'
import { readCruiseOptions } from './options.ts'
import { reachableRule } from './reach-rules.ts'

const KNOWN_FILE = '.dependency-cruiser-known-violations.json'

/** Undefined for a rule that is off. */
function namedBy(name: string, severity: Field, comment?: string): Named | undefined {
  const level = severity.oneOf(['error', 'warn', 'info', 'ignore'], 'warn')
  return level === 'ignore'
    ? undefined
    : { name, severity: level === 'error' ? level : 'warn', word: (fault) => comment || `${fault} (${name}).` }
}

const isOnFiles = (rule: Field): boolean =>
  rule.get('from').get('orphan').isSet || rule.get('to').get('reachable').isSet

function readRules(config: Field, context: CruiserContext): RuleBody[] {
  const listOf = (key: string): Field[] => config.get(key).optional((list) => list.list()) ?? []
  const readEach = (key: string, readerOf: (rule: Field) => typeof forbiddenRule): RuleBody[] =>
    listOf(key).flatMap((item) => {
      const name = item.get('name').optional((field) => field.string()) ?? 'unnamed'
      const rule = new Field(item.value, `${item.path} (${name})`, item.reading).object([
        'name',
        'severity',
        'comment',
        'scope',
        'from',
        'to',
        'module',
      ])
      const named = namedBy(
        name,
        rule.get('severity'),
        rule.get('comment').optional((field) => field.string()),
      )
      return named ? readerOf(rule)(rule, named, context) : []
    })
  const readerOf = (rule: Field): typeof forbiddenRule => {
    if (rule.get('module').isSet) return dependentsRule
    return rule.get('from').get('orphan').isSet ? orphanRule : isOnFiles(rule) ? reachableRule : forbiddenRule
  }

  for (const rule of listOf('allowed').filter((each) => isOnFiles(each) || each.get('scope').value === 'folder'))
    rule.notice(
      'unsupported',
      'is not enforced here, as it is about "reachable", "orphan" or folders. Write it as a forbidden rule.',
    )
  const allowed = listOf('allowed').filter((rule) => !isOnFiles(rule) && rule.get('scope').value !== 'folder')
  const ofAllowed = allowed.length > 0 && namedBy('not-in-allowed', config.get('allowedSeverity'))
  return [
    ...readEach('forbidden', readerOf),
    ...readEach('required', () => requiredRule),
    ...(ofAllowed ? [allowedRule(allowed, ofAllowed, context)] : []),
  ]
}

async function open(file: string, base: string, { inputs, root }: SourceRequest): Promise<RuleSource> {
  const config = optionsField(await loadCruiserConfig(file, inputs))
  const options = inFile(file, () =>
    readCruiseOptions(
      config.object(['$schema', 'forbidden', 'allowed', 'allowedSeverity', 'required', 'options']).get('options'),
      base,
    ),
  )
  for (const path of options.tsconfig ? readTsconfig(options.tsconfig).files : []) inputs.note('path', path)

  const [described, cruises] = [new WeakMap<Workspace, Dependencies>(), new WeakMap<Module[], Cruise>()]
  const context: CruiserContext = {
    dependenciesOf: (facts) => getOrAdd(described, facts.workspace, () => new Dependencies(options, facts)),
    cruiseOf: (graph) => getOrAdd(cruises, graph.files, () => cruiseFiles(graph, context.dependenciesOf(graph))),
  }
  const bodies = inFile(file, () => readRules(config, context))
  if (bodies.length === 0) throw new BoundariesError(`${file} has no rule that is on, so nothing would be checked.`)
  // As the tool does, these rules judge a linked package's built files, and not its source.
  const blank = readRuleSet(optionsField({ compat: 'eslint', references: 'error' }), { root, inputs })
  const rules = bodies.map((body): Rule => ({
    ...body,
    name: 'dependencyCruiser',
    origin: nameOf(file),
    scope: { name: body.label },
    classifier: blank.classifier,
  }))
  const notices = config.reading.notices.map((notice) => ({
    ...notice,
    message: `In ${nameOf(file)}, ${notice.message}`,
  }))
  const sets = [{ ...blank, rules, notices }]

  const knownFile = inputs.find([base], [KNOWN_FILE])
  const saved = [
    config.get('options').get('knownViolations').value ?? [],
    knownFile ? readExactJson(knownFile) : [],
  ].flat()
  const known = inFile(knownFile ?? file, () => readKnown(new Field(saved, 'knownViolations', config.reading)))

  return {
    graphRules: rules.filter(({ onGraph }) => onGraph),
    setsFor: ({ path }) => (options.reads(relativePath(base, path!)) ? sets : []),
    noticesOnConfig: () => notices,
    review: (findings, excuses, facts) =>
      findings.flatMap((finding) => {
        if (!options.excusesKnown || known.size === 0 || !rules.includes(finding.rule)) return finding
        const fresh = unknownPartOf(finding, known, context.dependenciesOf(facts), root)
        if (!fresh) excuses.known.push(finding)
        return fresh ?? []
      }),
  }
}

const configAbove = (start: string): string | undefined => findIn(foldersInRepository(start), CRUISER_CONFIG_NAMES)

export const dependencyCruiser: SourceKind = {
  tool: 'dependency-cruiser',
  find(option, start, givenRoot) {
    if (typeof option.value !== 'string' && option.value !== true)
      option.expected('true or the path of a dependency-cruiser config')
    const file =
      option.value === true
        ? (configAbove(start) ?? option.fail(`is true, but there is no .dependency-cruiser.js at or above ${start}.`))
        : readFilePath(option, [givenRoot ?? start, start])
    return {
      root: contains(folderOf(file), start) ? folderOf(file) : undefined,
      open: (request) => open(file, contains(folderOf(file), start) ? folderOf(file) : request.root, request),
    }
  },
  unusedIn: configAbove,
  foldersOf: cruisedBy,
}
