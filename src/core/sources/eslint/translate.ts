// Restates one file's ESLint config as options.
import type { RuleName } from '../../config/options.ts'
import { isRecord } from '../../shared/collections.ts'
import type { Notice } from '../../shared/notice.ts'
import type { FileConfig } from './types.ts'

const RULES: Record<string, RuleName> = {
  'boundaries/dependencies': 'dependencies',
  'boundaries/element-types': 'dependencies',
  'boundaries/external': 'external',
  'boundaries/entry-point': 'entryPoint',
  'boundaries/no-private': 'noPrivate',
  'boundaries/no-unknown': 'noUnknown',
  'boundaries/no-unknown-dependencies': 'noUnknown',
  'boundaries/no-ignored': 'noIgnored',
  'boundaries/no-ignored-dependencies': 'noIgnored',
  'boundaries/no-unknown-files': 'noUnknownFiles',
  'import/no-restricted-paths': 'zones',
  'import-x/no-restricted-paths': 'zones',
  'no-restricted-imports': 'restrictedImports',
}

/** Without an options object these check nothing, which is how the plugin's presets leave them. */
const NEED_OPTIONS: RuleName[] = ['dependencies', 'external', 'entryPoint', 'zones', 'restrictedImports']

/** Of the import plugins' other rules, those that one might take for boundary rules. */
const LOOKALIKES = /\/no-(?:cycle|internal-modules|relative-parent-imports)$/

/** Where two names give one option, the later wins. */
const SETTINGS: Record<string, string> = {
  types: 'elements',
  elements: 'elements',
  files: 'files',
  include: 'include',
  ignore: 'ignore',
  'flag-as-external': 'flagAsExternal',
  'dependency-nodes': 'dependencyNodes',
  'legacy-templates': 'legacyTemplates',
  'elements-single-type': 'elementsSingleMatch',
  'elements-single-match': 'elementsSingleMatch',
  'files-single-match': 'filesSingleMatch',
}

/** These have no bearing on a verdict, or are read elsewhere. */
const OTHER_SETTINGS = ['root-path', 'cache', 'debug', 'legacy-warnings']

export interface TranslatedRule {
  id: string
  name: RuleName
  /** The options that state this one rule. */
  options: Record<string, unknown>
}

export interface Translation {
  settings: Record<string, unknown>
  rootPath?: string
  /** Whether `dependencyNodes` is only an old plugin's default. */
  hasOldForms: boolean
  rules: TranslatedRule[]
  notices: Notice[]
}

const unsupported = (what: string, hint = ''): Notice => ({
  code: 'unsupported',
  message: `${what} in the ESLint config is not enforced here.${hint}`,
})

function translateRule({ id, severity, options: all }: FileConfig['rules'][number], name: RuleName): TranslatedRule[] {
  const [first] = all
  // `no-restricted-imports` also takes its paths as they are, one to an argument.
  const isList =
    name === 'restrictedImports' && all.length > 0 && !(isRecord(first) && ('paths' in first || 'patterns' in first))
  const options = isList ? (isRecord(first) && !('name' in first) ? undefined : { paths: all }) : first
  if (!isRecord(options) && NEED_OPTIONS.includes(name)) return []
  const given = isRecord(options) ? options : {}
  const lowered = severity === 'warn' && { severity }
  if (name !== 'zones') return [{ id, name, options: { [name]: { ...given, ...lowered } } }]
  const { zones, ...rest } = given
  const ofZones = Array.isArray(zones) ? zones.map((zone) => ({ ...zone, ...lowered })) : zones
  return [{ id, name, options: { ...rest, zones: ofZones } }]
}

export function translate({ rules, settings, pluginMajor = 6 }: FileConfig, hasCycleRule: boolean): Translation {
  const notices: Notice[] = []
  const translated = rules.flatMap((rule) => {
    if (rule.severity === 'off') return []
    const name = RULES[rule.name]
    if (name) return translateRule(rule, name)
    if (rule.name.endsWith('/no-cycle')) {
      if (!hasCycleRule) notices.push(unsupported(`The rule ${rule.id}`, ' The option "noCycles" does its job.'))
    } else if (rule.name.startsWith('boundaries/') || LOOKALIKES.test(rule.name)) {
      notices.push(unsupported(`The rule ${rule.id}`))
    }
    return []
  })
  for (const [key, value] of Object.entries(settings)) {
    const isEmpty = Array.isArray(value) && value.length === 0
    if (!SETTINGS[key] && !OTHER_SETTINGS.includes(key) && !isEmpty)
      notices.push(unsupported(`The setting boundaries/${key}`))
  }

  const given = Object.entries(SETTINGS).flatMap(([key, option]) =>
    (settings[key] ?? null) === null ? [] : [[option, settings[key]]],
  )
  const rootPath = process.env.ESLINT_PLUGIN_BOUNDARIES_ROOT_PATH || settings['root-path']
  return {
    settings: { ...(pluginMajor < 6 && { dependencyNodes: ['import'] }), ...Object.fromEntries(given) },
    rootPath: typeof rootPath === 'string' ? rootPath : undefined,
    hasOldForms: pluginMajor < 6 && !settings['dependency-nodes'],
    rules: translated,
    notices,
  }
}
