// Validates the options and turns them into the internal form.
import { realPath } from '../disk/files.ts'
import { BoundariesError } from '../shared/errors.ts'
import { resolvePath } from '../shared/paths.ts'
import { Field } from './field.ts'
import { readNoCycles, readReach } from './graph-rules.ts'
import { readLayer } from './layers.ts'
import type { RulesConfig, RunConfig } from './model.ts'
import type { Options } from './options.ts'
import { readPath } from './path-patterns.ts'
import { readDependencies, readEntryPoint, readExternal } from './policies.ts'
import { readRestrictedImports } from './restricted-imports.ts'
import { readRuleBlock } from './rule-block.ts'
import { createSelectorReader } from './selectors.ts'
import { readSettings } from './settings.ts'
import { readZone } from './zones.ts'

export const SETTING_KEYS = [
  'elements',
  'files',
  'elementsSingleMatch',
  'filesSingleMatch',
  'include',
  'ignore',
  'flagAsExternal',
  'dependencyNodes',
  'legacyTemplates',
  'references',
] as const satisfies (keyof Options)[]

export const ELEMENT_RULES = [
  'dependencies',
  'external',
  'entryPoint',
  'noPrivate',
  'noUnknown',
  'noIgnored',
  'noUnknownFiles',
] as const satisfies (keyof Options)[]

export const RULE_NAMES = [...ELEMENT_RULES, 'zones', 'layers', 'reach', 'noCycles', 'restrictedImports'] as const
export type RuleName = (typeof RULE_NAMES)[number]

const RUN_KEYS = ['config', 'root', 'severity', 'overlay', 'strict', 'vitest', 'baseline', 'eslint', 'compat', 'report']
const OPTION_KEYS = [...SETTING_KEYS, ...RULE_NAMES, 'basePath', ...RUN_KEYS]

export const optionsField = (options: unknown, isLenient = false): Field =>
  new Field(options, '', { notices: [], isLenient }).object(OPTION_KEYS)

export const isOn = (field: Field): boolean => field.isSet && field.value !== false

export function readRunConfig(options: Field, root: string): RunConfig {
  const path = (field: Field): string => resolvePath(root, readPath(field))
  const baseline = options.get('baseline')
  const report = options.get('report')
  if (report.isSet) report.object(['json', 'sarif'])
  return {
    root,
    severity: options.get('severity').oneOf(['error', 'warn'], 'error'),
    overlay: options.get('overlay').boolean(true),
    strict: options.get('strict').boolean(false),
    vitest: options.get('vitest').boolean(false),
    baseline:
      baseline.value === false
        ? undefined
        : { path: baseline.optional(path) ?? resolvePath(root, 'boundaries.baseline.json'), isNamed: baseline.isSet },
    report: { json: report.get('json').optional(path), sarif: report.get('sarif').optional(path) },
  }
}

export interface RulesContext {
  root: string
  /** Where descriptors start from, if not from `root`. */
  elementsRoot?: string
  isVersion7?: boolean
}

export function readRules(
  options: Field,
  { root, elementsRoot = root, isVersion7 = false }: RulesContext,
): RulesConfig {
  const compat = options.get('compat')
  const isCompat = compat.isSet ? isOn(compat) && compat.oneOf(['eslint']) === 'eslint' : isOn(options.get('eslint'))
  const mirrorsEslint = isCompat && compat.isSet
  if (!mirrorsEslint) options.reading.root = root
  const settings = readSettings(options, { root: elementsRoot, isCompat, mirrorsEslint, isVersion7 })
  if (options.get('restrictedImports').value === 'eslint' && !isOn(options.get('eslint')))
    options.get('restrictedImports').fail('is "eslint", which needs the option "eslint" too.')
  const selectors = createSelectorReader(settings)
  const basePath = realPath(resolvePath(root, options.get('basePath').optional(readPath) ?? '.'))

  const block = <Config>(key: RuleName, read: (field: Field) => Config): Config | undefined =>
    isOn(options.get(key)) ? read(options.get(key)) : undefined
  const list = <Config>(key: RuleName, read: (field: Field) => Config): Config[] =>
    block(key, (field) => field.list().map(read)) ?? []

  return {
    settings,
    dependencies: block('dependencies', (field) => readDependencies(field, selectors)),
    external: block('external', (field) => readExternal(field, selectors)),
    entryPoint: block('entryPoint', (field) => readEntryPoint(field, selectors)),
    noPrivate: block('noPrivate', (field) => ({
      ...readRuleBlock(field, ['allowUncles']),
      allowUncles: field.get('allowUncles').boolean(false),
    })),
    noUnknown: block('noUnknown', (field) => ({
      ...readRuleBlock(field, ['require']),
      require: field.get('require').oneOf(['any', 'element', 'file', 'all'], 'any'),
    })),
    noIgnored: block('noIgnored', readRuleBlock),
    noUnknownFiles: block('noUnknownFiles', readRuleBlock),
    zones: list('zones', (zone) => readZone(zone, { root, basePath, isCompat })),
    layers: list('layers', (layer) => readLayer(layer, root)),
    reach: list('reach', (rule) => readReach(rule, selectors, root)),
    noCycles: block('noCycles', readNoCycles),
    restrictedImports: block('restrictedImports', readRestrictedImports),
    notices: options.reading.notices,
  }
}

/** The first rule that is of no use without descriptors. */
export function ruleThatNeedsElements(config: RulesConfig): string | undefined {
  const selectsElements = config.reach.some(({ from = [], disallow, stopAt }) =>
    [...from, ...disallow, ...stopAt].some(({ type }) => type === 'element'),
  )
  if (selectsElements) return 'reach'
  return config.noCycles?.between === 'elements' ? 'noCycles' : ELEMENT_RULES.find((name) => config[name])
}

export const hasRules = (config: RulesConfig): boolean =>
  RULE_NAMES.some((name) => [config[name] ?? []].flat().length > 0)

/** `hint` says where else the rules may be. */
export function requireRules(config: RulesConfig, hasEslint: boolean, hint: () => string): void {
  if (!hasEslint && !hasRules(config)) {
    throw new BoundariesError(
      'No rule is set, so nothing would be checked. Add zones, layers, dependencies or another rule to the ' +
        'options or to boundaries.config.ts, or run `npx boundaries init`.' +
        hint(),
    )
  }
  const rule = ruleThatNeedsElements(config)
  if (rule && config.settings.elements.length + config.settings.files.length === 0) {
    throw new BoundariesError(`${rule} needs "elements" to tell files apart, but none are defined.`)
  }
}
