// Runs the project's own ESLint.
import { createRequire } from 'node:module'
import { normalize } from 'node:path'
import { serve } from '../../isolation/serve.ts'
import { valueAt } from '../../patterns/template.ts'
import { getOrAdd, toList } from '../../shared/collections.ts'
import { attempt, messageOf } from '../../shared/errors.ts'
import { SCRIPT_EXTENSIONS } from '../../shared/file-types.ts'
import { type Answers, type EslintSetup, type FileConfig, levelOf, usualNameOf, type WorkerRequest } from './types.ts'

interface CalculatedConfig {
  rules?: Record<string, unknown>
  settings?: Record<string, unknown>
  plugins?: string[] | Record<string, { meta?: { name?: string; version?: string } }>
  noInlineConfig?: boolean
  linterOptions?: { noInlineConfig?: boolean }
}

interface Linter {
  calculateConfigForFile: (path: string) => Promise<CalculatedConfig | undefined>
  isPathIgnored: (path: string) => Promise<boolean>
}

type LinterClass = (new (options: object) => Linter) & { version: string }

const require = createRequire(import.meta.url)
const PLUGIN = 'eslint-plugin-boundaries'

const locate = (name: string, setup: EslintSetup): string | undefined =>
  attempt(() => require.resolve(name, { paths: setup.searchFolders.map((folder) => normalize(folder)) }))

function createLinter(setup: EslintSetup): Linter {
  const main = locate('eslint', setup)
  if (!main) throw new Error(`ESLint is not installed in ${setup.searchFolders[0]}.`)
  const { ESLint } = require(main) as { ESLint: LinterClass }
  const major = Number.parseInt(ESLint.version)
  const { FlatESLint = ESLint, LegacyESLint } = require(locate('eslint/use-at-your-own-risk', setup) ?? main) as Record<
    string,
    LinterClass | undefined
  >
  const Class = setup.isFlat ? FlatESLint : major <= 8 ? ESLint : major === 9 ? LegacyESLint : undefined
  if (!Class) throw new Error(`ESLint ${ESLint.version} does not read this kind of config.`)
  return new Class({
    cwd: normalize(setup.folder),
    ...((setup.isNamed || setup.isFlat) && { overrideConfigFile: normalize(setup.configFile) }),
  })
}

function installedVersion(setup: EslintSetup): string | undefined {
  const main = locate(PLUGIN, setup)
  if (!main) return undefined
  const folder = main.slice(0, main.lastIndexOf(PLUGIN) + PLUGIN.length)
  const { meta } = require(main) as { meta?: { version?: string } }
  return meta?.version ?? (require(`${folder}/package.json`) as { version: string }).version
}

function endingsOf(resolver: unknown): string[] {
  if (resolver === 'typescript' || valueAt(resolver, ['typescript'])) return SCRIPT_EXTENSIONS
  if (resolver === undefined) return ['.js', '.json']
  return toList(valueAt(resolver, ['node', 'extensions']) ?? []).map(String)
}

function extract(
  { rules = {}, settings = {}, plugins = [], noInlineConfig, linterOptions }: CalculatedConfig,
  setup: EslintSetup,
): FileConfig {
  // A flat config may give a plugin any prefix.
  const registered = Array.isArray(plugins) ? {} : plugins
  const usualPrefix = (prefix: string): string =>
    /^eslint-plugin-(boundaries|import|import-x)$/.exec(registered[prefix]?.meta?.name ?? '')?.[1] ?? prefix

  const found = Object.entries(rules).flatMap(([id, entry]) => {
    const [level, ...options] = [entry].flat()
    const severity = levelOf(level)
    const slash = id.lastIndexOf('/')
    const name = usualNameOf(usualPrefix(id.slice(0, Math.max(slash, 0))) + id.slice(slash)) ?? usualNameOf(id)
    return name ? { id, name, severity, options } : []
  })
  const isOn = (id: string): boolean => levelOf([rules[id]].flat()[0]) !== 'off'
  const prefix = found.find(({ name }) => name.startsWith('boundaries/'))?.id.replace(/\/[^/]*$/, '')
  const version = prefix && (registered[prefix]?.meta?.version ?? installedVersion(setup))
  const ours = Object.entries(settings).filter(([key]) => key.startsWith('boundaries/'))
  return {
    rules: found,
    settings: Object.fromEntries(ours.map(([key, value]) => [key.slice('boundaries/'.length), value])),
    pluginMajor: version ? Number.parseInt(version) : undefined,
    resolvedEndings: endingsOf(settings['import/resolver']),
    readsMarkupComments: isOn('vue/comment-directive') || isOn('svelte/comment-directive'),
    allowsComments: !(noInlineConfig ?? linterOptions?.noInlineConfig),
  }
}

const linters = new Map<string, Linter>()
const extracted = new WeakMap<object, string>()

async function configFor(path: string, setup: EslintSetup): Promise<string | null> {
  const linter = getOrAdd(linters, setup.configFile, () => createLinter(setup))
  if (!setup.isFlat && (await linter.isPathIgnored(path))) return null
  const config = await linter.calculateConfigForFile(path)
  // Under eslintrc each file gets a new object, but those with one config share its parts.
  return config
    ? getOrAdd(extracted, setup.isFlat ? config : config.rules!, () => JSON.stringify(extract(config, setup)))
    : null
}

serve(async (request: WorkerRequest, recorder) => {
  // Else Nx's plugin asks git for this folder as it loads, and a config that starts a process is never cached.
  process.env.NX_CACHE_DIRECTORY ??= '.nx/cache'
  const answers: Answers = []
  for (const { setup, paths } of request) {
    const configs: (string | null)[] = []
    try {
      for (const path of paths) configs.push(await configFor(normalize((recorder.subject = path)), setup))
      answers.push(configs)
    } catch (error) {
      answers.push(messageOf(error).split('\nRequire stack:')[0]!)
    }
  }
  return answers
})
