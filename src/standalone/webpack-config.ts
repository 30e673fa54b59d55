// Restates a webpack or Rspack config for the resolver.
import type { Configuration } from 'webpack'
import { realPath } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/style-names.ts'
import { webpackStyleAliases } from '../core/graph/aliases.ts'
import type { DiskOptions } from '../core/graph/disk-resolver.ts'
import { aliasesInExternals } from '../core/graph/externals.ts'
import { IDLE_KEYS, resolveOptionsIn } from '../core/graph/resolve-options.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { SCRIPT_EXTENSIONS } from '../core/shared/file-types.ts'
import { resolvePath } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'
import type { ConfigFile } from './config-files.ts'
import { defaultsOf, listed } from './webpack-defaults.ts'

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

function externalsTypeOf({ externalsType, output = {} }: Configuration): string {
  const ofLibrary = isRecord(output.library) ? output.library.type : undefined
  return String(externalsType ?? ofLibrary ?? output.libraryTarget ?? (output.module ? 'module' : 'var'))
}

/** Wildcards and lists of targets are left to the resolver. */
function aliasTable(option: unknown): DiskOptions['alias'] {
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

export async function fromWebpackConfig(config: Configuration, file: ConfigFile): Promise<BundlerConfig> {
  const { context = '.', resolve = {}, output, entry = './src' } = config
  const root = realPath(resolvePath(file.folder, context))
  const defaults = defaultsOf(config, file, root)
  const { tsConfig: ofRspack } = resolve as { tsConfig?: unknown }
  const tsconfig = resolve.tsconfig ?? ofRspack
  const configFile = isRecord(tsconfig) ? tsconfig.configFile : tsconfig
  const resolver: DiskOptions = {
    extensions: listed(resolve.extensions, resolve.extensions ? defaults.extensions : [...SCRIPT_EXTENSIONS, '.json']),
    modules: listed(resolve.modules, ['node_modules']),
    conditionNames: listed(resolve.conditionNames, defaults.conditionNames),
    hasFixedConditions: resolve.conditionNames?.includes('...') === false,
    mainFields: listed(resolve.mainFields, defaults.mainFields),
    aliasFields: listed(resolve.aliasFields, defaults.aliasFields),
    mainFiles: listed(resolve.mainFiles, ['index']),
    exportsFields: listed(resolve.exportsFields, ['exports']),
    importsFields: listed(resolve.importsFields, ['imports']),
    roots: listed(resolve.roots, defaults.roots),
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
    keepsLinks: resolve.symlinks === false,
    hasPathsFirst: Boolean(ofRspack),
    aliases: [...aliasesInExternals(config.externals, externalsTypeOf(config)), ...webpackStyleAliases(resolve.alias)],
    stylePaths: stylePathsIn(config.module?.rules),
    unfollowed: unfollowedIn(config),
    entries: await requestsOf(entry),
    outputFolders: [resolvePath(root, output?.path ?? 'dist')],
  }
}
