// Restates a webpack or Rspack config for the resolver, with the defaults that its target brings.
import type { NapiResolveOptions } from 'oxc-resolver'
import type { Configuration } from 'webpack'
import { realPath } from '../core/disk/files.ts'
import { installedVersion } from '../core/disk/libraries.ts'
import { stylePathsIn } from '../core/graph/style-names.ts'
import { webpackStyleAliases } from '../core/graph/aliases.ts'
import { aliasesInExternals } from '../core/graph/externals.ts'
import { IDLE_KEYS, resolveOptionsIn } from '../core/graph/resolve-options.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { attempt } from '../core/shared/errors.ts'
import { SCRIPT_EXTENSIONS } from '../core/shared/file-types.ts'
import { folderOf, nameOf, resolvePath } from '../core/shared/paths.ts'
import { isAtLeast } from '../core/shared/text.ts'
import type { BundlerConfig } from './bundler-config.ts'

const FOLLOWED_KEYS =
  `alias aliasFields conditionNames enforceExtension exportsFields extensionAlias extensions fallback
  importsFields mainFields mainFiles modules preferAbsolute preferRelative roots tsconfig tsConfig`.split(/\s+/)

/** The keys of `resolve` that are followed, or that change no answer. A test holds them against webpack's schema. */
export const KNOWN_RESOLVE_KEYS = [...FOLLOWED_KEYS, ...IDLE_KEYS]

function unfollowedIn({ resolve = {}, module, plugins = [] }: Configuration): string[] {
  const classOf = (plugin: unknown): string => (plugin ? plugin.constructor.name : '')
  // The nearest tsconfig is followed anyway, and so is Plug'n'Play.
  const resolvers = resolve.plugins?.filter(
    (each) => isRecord(each) && !/TsconfigPaths|ModuleScope|Pnp/i.test(classOf(each)),
  )
  const ofRules = resolveOptionsIn(module?.rules)
    .flatMap(Object.keys)
    .filter((key) => !IDLE_KEYS.includes(key))
  return [
    ...Object.entries({ ...resolve, plugins: resolvers?.length })
      .filter(([key, value]) => value && !KNOWN_RESOLVE_KEYS.includes(key))
      .map(([key]) => `resolve.${key}`),
    ...new Set(ofRules.map((key) => `${key === 'alias' ? 'the aliases' : `resolve.${key}`} in module.rules`)),
    ...new Set(plugins.map(classOf).filter((name) => /^(?:NormalModule|Context)ReplacementPlugin$/.test(name))),
  ]
}

function conditionsOf({ target, mode }: Configuration): string[] {
  const targets = toList(target || 'web').filter((name) => !/^es\d/.test(name))
  const holds = (pattern: RegExp): boolean => targets.length > 0 && targets.every((name) => pattern.test(name))
  return [
    'webpack',
    'module',
    mode === 'development' ? 'development' : 'production',
    ...(holds(/^(?:web|browserslist|nwjs|node-webkit|electron.*-(?:renderer|preload)$)/) ? ['browser'] : []),
    ...(holds(/^webworker/) ? ['worker'] : []),
    ...(holds(/node|nwjs|electron/) ? ['node'] : []),
    ...(holds(/electron/) ? ['electron'] : []),
  ]
}

function externalsTypeOf({ externalsType, output = {} }: Configuration): string {
  const ofLibrary = isRecord(output.library) ? output.library.type : undefined
  return String(externalsType ?? ofLibrary ?? output.libraryTarget ?? (output.module ? 'module' : 'var'))
}

/** Wildcards and lists of targets are left to the resolver. */
function aliasTable(option: unknown): NapiResolveOptions['alias'] {
  const entries = Array.isArray(option)
    ? option.map(({ name, alias, onlyModule }) => [onlyModule ? `${name}$` : name, alias])
    : Object.entries(option || {})
  return Object.fromEntries(entries.map(([key, to]) => [key, toList(to).map((path) => path || null)]))
}

async function requestsOf(entry: unknown): Promise<string[]> {
  const value: unknown = await (typeof entry === 'function' ? entry() : entry)
  if (!isRecord(value)) return toList(value).map(String)
  return Object.values(value).flatMap((each) => toList(isRecord(each) ? each.import : each).map(String))
}

function isForRspack2(configFile: string): boolean {
  if (!nameOf(configFile).startsWith('rspack')) return false
  return isAtLeast(attempt(() => installedVersion('@rspack/core', folderOf(configFile))) ?? '2', '2')
}

export async function fromWebpackConfig(config: Configuration, file: string): Promise<BundlerConfig> {
  const { context = '.', resolve = {}, output, entry = './src' } = config
  const root = realPath(resolvePath(folderOf(file), context))
  const conditions = conditionsOf(config)
  const browser = conditions.includes('browser') && !conditions.includes('electron') ? ['browser'] : []
  const listed = (list: unknown[] = ['...'], defaults: string[]): string[] =>
    list.flatMap((item) => (item === '...' ? defaults : String(item)))
  const { tsConfig: ofRspack } = resolve as { tsConfig?: unknown }
  const tsconfig = resolve.tsconfig ?? ofRspack
  const configFile = isRecord(tsconfig) ? tsconfig.configFile : tsconfig
  const resolver: NapiResolveOptions = {
    extensions: listed(resolve.extensions, resolve.extensions ? ['.js', '.json'] : [...SCRIPT_EXTENSIONS, '.json']),
    modules: listed(resolve.modules, ['node_modules']),
    conditionNames: listed(resolve.conditionNames, conditions),
    mainFields: listed(resolve.mainFields, [...browser, 'module', 'main']),
    aliasFields: listed(resolve.aliasFields, browser),
    mainFiles: listed(resolve.mainFiles, ['index']),
    exportsFields: listed(resolve.exportsFields, ['exports']),
    importsFields: listed(resolve.importsFields, ['imports']),
    roots: listed(resolve.roots, isForRspack2(file) ? [] : [root]),
    alias: aliasTable(resolve.alias),
    fallback: aliasTable(resolve.fallback),
    enforceExtension: resolve.enforceExtension ? 1 : undefined,
    preferAbsolute: resolve.preferAbsolute ?? false,
    preferRelative: resolve.preferRelative ?? false,
    ...(resolve.extensionAlias && { extensionAlias: aliasTable(resolve.extensionAlias) as Record<string, string[]> }),
    ...(typeof configFile === 'string' && {
      tsconfig: { configFile: resolvePath(root, configFile), references: 'auto' },
    }),
  }
  return {
    root,
    resolver,
    hasDeepTemplates: true,
    hasPathsFirst: Boolean(ofRspack),
    aliases: [...aliasesInExternals(config.externals, externalsTypeOf(config)), ...webpackStyleAliases(resolve.alias)],
    stylePaths: stylePathsIn(config.module?.rules),
    unfollowed: unfollowedIn(config),
    entries: await requestsOf(entry),
    outputFolders: [resolvePath(root, output?.path ?? 'dist')],
  }
}
