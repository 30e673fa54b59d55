// Restates a webpack or Rspack config for the resolver, with the defaults that its target brings.
import type { NapiResolveOptions } from 'oxc-resolver'
import type { Configuration } from 'webpack'
import { realPath } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/address-finder.ts'
import { webpackStyleAliases } from '../core/graph/aliases.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { SCRIPT_EXTENSIONS } from '../core/shared/file-types.ts'
import { resolvePath } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'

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

export async function fromWebpackConfig(config: Configuration, folder: string): Promise<BundlerConfig> {
  const { context = '.', resolve = {}, output, entry = './src' } = config
  const root = realPath(resolvePath(folder, context))
  const conditions = conditionsOf(config)
  const browser = conditions.includes('browser') && !conditions.includes('electron') ? ['browser'] : []
  const listed = (list: unknown[] = ['...'], defaults: string[]): string[] =>
    list.flatMap((item) => (item === '...' ? defaults : String(item)))
  const tsconfig = resolve.tsconfig ?? (resolve as { tsConfig?: unknown }).tsConfig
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
    roots: listed(resolve.roots, [root]),
    alias: aliasTable(resolve.alias),
    fallback: aliasTable(resolve.fallback),
    preferRelative: resolve.preferRelative ?? false,
    ...(resolve.extensionAlias && { extensionAlias: aliasTable(resolve.extensionAlias) as Record<string, string[]> }),
    ...(typeof configFile === 'string' && {
      tsconfig: { configFile: resolvePath(root, configFile), references: 'auto' },
    }),
  }
  return {
    root,
    resolver,
    aliases: webpackStyleAliases(resolve.alias),
    stylePaths: stylePathsIn(config.module?.rules),
    entries: await requestsOf(entry),
    outputFolders: [resolvePath(root, output?.path ?? 'dist')],
  }
}
