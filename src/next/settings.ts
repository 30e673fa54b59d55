// Reads what a Next.js config says of Turbopack.
import type { Options } from '../core/config/options.ts'
import { findIn, foldersInRepository, readText, realPath } from '../core/disk/files.ts'
import { stylePathsIn } from '../core/graph/style-names.ts'
import type { Module } from '../core/graph/types.ts'
import { compileGlobs } from '../core/patterns/glob.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { isScript } from '../core/shared/file-types.ts'
import type { Notice } from '../core/shared/notice.ts'
import { nameOf, relativePath, resolvePath } from '../core/shared/paths.ts'
import { isAtLeast } from '../core/shared/text.ts'
import { KNOWN_SETTINGS } from './known-settings.ts'
import type { NextApp, NextSettings, TurbopackSettings } from './types.ts'

const LOCKFILES = ['pnpm-lock.yaml', 'package-lock.json', 'yarn.lock', 'bun.lock', 'bun.lockb']
const BABEL_CONFIGS = ['', '.json', '.js', '.mjs', '.cjs'].flatMap((end) => [`.babelrc${end}`, `babel.config${end}`])

/** Next.js 15 lays the newer key over the older. */
export const turbopackOf = ({ turbopack, experimental }: NextSettings): TurbopackSettings => ({
  ...experimental?.turbo,
  ...turbopack,
})

function unknownIn(settings: NextSettings): string[] {
  const all: Record<string, unknown> = { ...settings, '': settings, turbopack: turbopackOf(settings) }
  return Object.entries(KNOWN_SETTINGS).flatMap(([group, names]) =>
    Object.entries(all[group] ?? {})
      .filter(([name, value]) => value && !names.split(/\s+/).includes(name))
      .map(([name]) => (group ? `${group}.${name}` : name)),
  )
}

function unfollowedIn(settings: NextSettings, folder: string): string[] {
  const { compiler, experimental, adapterPath = experimental?.adapterPath } = settings
  const babel = findIn([folder], BABEL_CONFIGS)
  return [
    adapterPath && 'adapterPath',
    compiler?.relay && 'compiler.relay',
    experimental?.swcPlugins?.length && 'experimental.swcPlugins',
    babel && readText(babel).includes('plugins') && `the plugins of ${nameOf(babel)}`,
    ...unknownIn(settings),
  ].filter((name) => typeof name === 'string')
}

function loaderRulesIn(rules: Record<string, unknown>): NextApp['loaderRules'] {
  return Object.entries(rules).flatMap(([glob, value]) =>
    toList(value).map((rule) => {
      const condition = isRecord(rule) && isRecord(rule.condition) ? rule.condition : {}
      const path = [condition, condition.all].flat().map((each) => isRecord(each) && each.path)
      return { glob, path: path.find((each) => each instanceof RegExp) }
    }),
  )
}

export function appOf(
  settings: NextSettings,
  folder: string,
  options: Options,
  isDev: boolean,
  version: string,
): NextApp {
  const { experimental = {}, images, cacheHandler } = settings
  const turbopack = turbopackOf(settings)
  const { root = settings.outputFileTracingRoot, resolveAlias = {}, resolveExtensions, rules = {} } = turbopack
  const asPath = (path: string | undefined): string[] => (path ? [resolvePath(folder, path)] : [])
  const handlers = Object.values({ ...experimental.cacheHandlers, ...settings.cacheHandlers })
  return {
    folder,
    // Next.js takes a lockfile's folder, which is this one or one further up.
    readableRoot: root
      ? realPath(resolvePath(folder, root))
      : (foldersInRepository(folder).find((each) => findIn([each], LOCKFILES)) ?? folder),
    options,
    distDir: settings.distDir ?? '.next',
    pageExtensions: settings.pageExtensions ?? ['tsx', 'ts', 'jsx', 'js'],
    tsconfig: settings.typescript?.tsconfigPath ?? (isAtLeast(version, '15.3') ? 'tsconfig.json' : undefined),
    extensions: resolveExtensions,
    stylePaths: stylePathsIn({ sassOptions: settings.sassOptions }),
    conditions: [
      'module',
      isDev ? 'development' : 'production',
      ...((settings.cacheComponents ?? experimental.cacheComponents) ? ['next-js'] : []),
    ],
    aliases: resolveAlias,
    modularizeImports: settings.modularizeImports ?? {},
    namedEntries: {
      client: [...asPath(images?.loaderFile), ...(settings.instrumentationClientInject ?? [])],
      server: [...[cacheHandler, ...handlers].flatMap(asPath), ...(settings.instrumentationInject ?? [])],
    },
    loaderRules: loaderRulesIn(rules),
    unfollowed: unfollowedIn(settings, folder),
  }
}

/** A loader for other files than scripts, such as SVG's, hides no import that the check would have judged. */
export function noticesOn({ folder, unfollowed, loaderRules }: NextApp, files: Module[]): Notice[] {
  const scripts = loaderRules.length > 0 ? files.filter(({ path }) => isScript(path!)) : []
  const onScripts = loaderRules.filter(({ glob, path: condition }) => {
    const matches = compileGlobs([glob.includes('/') ? glob : `**/${glob}`], true)
    return scripts.some(
      ({ path }) => matches(relativePath(folder, path!)) && (!condition || path!.search(condition) >= 0),
    )
  })
  return [...unfollowed, ...onScripts.map(({ glob }) => `turbopack.rules["${glob}"]`)].map((name) => ({
    code: 'unsupported',
    message: `With Turbopack, an import that is added or redirected by ${name} is not seen. A build with webpack checks it.`,
  }))
}
