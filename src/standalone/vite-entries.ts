// The production builds of a Vite config, and how each chooses among the entries of a package.
import type { ResolvedConfig } from 'vite'
import { findIn, isFile, readText } from '../core/disk/files.ts'
import type { DiskOptions } from '../core/graph/disk-resolver.ts'
import { runsOf } from '../core/packages/scripts.ts'
import { readMarkup } from '../core/scan/components/markup.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { isPage } from '../core/shared/file-types.ts'
import { folderOf, resolvePath } from '../core/shared/paths.ts'

type Choices = Pick<ResolvedConfig['resolve'], 'conditions' | 'mainFields'>

/** Vite 5 lists only the user's own conditions, and has one list of fields for both sides. */
function inVite5({ resolve, ssr }: ResolvedConfig, isServer: boolean): Choices {
  const isForWeb = !isServer || ssr.target === 'webworker'
  const own = (isServer && ssr.resolve?.conditions) || resolve.conditions
  const platform = isForWeb && !own.includes('node') ? 'browser' : 'node'
  return {
    conditions: [...own.filter((name) => name !== 'development'), 'module', platform, 'production'],
    mainFields: resolve.mainFields.filter((name) => isForWeb || name !== 'browser'),
  }
}

export function entryOptionsOf(config: ResolvedConfig, side: string): DiskOptions {
  const { conditions, mainFields } = config.environments?.[side]?.resolve ?? inVite5(config, side === 'ssr')
  return {
    conditionNames: conditions.map((name) => (name === 'development|production' ? 'production' : name)),
    mainFields: [...mainFields, 'main'],
    aliasFields: mainFields.includes('browser') ? ['browser'] : [],
  }
}

/** Those that seem to be built too. Every config has a client, and in Vite 5 a server, whether or not it uses them. */
export function environmentsBeside(side: string, { environments, builder, appType, ssr }: ResolvedConfig): string[] {
  const isOfFramework = Boolean(builder) || appType === 'custom'
  const hasServer = isOfFramework || Boolean(ssr.noExternal ?? ssr.external ?? ssr.resolve)
  const names = environments ? Object.keys(environments) : ['client', ...(hasServer ? ['ssr'] : [])]
  return names.filter((name) => name !== side && (name !== 'client' || isOfFramework))
}

/** Whether a script builds the server with a command of its own, or the config expects one. */
export function hasSsrCommand({ configFileDependencies }: ResolvedConfig, folder: string): boolean {
  return (
    runsOf(['vite'], folder).some(({ words }) => words.some((word) => /^--ssr\b/.test(word))) ||
    configFileDependencies.some((path) => isFile(path) && /\b(?:isSsr|ssr)Build\b/.test(readText(path)))
  )
}

function withScripts(page: string, root: string): string[] {
  const sources = readMarkup(readText(page), 'html').blocks.flatMap(
    ({ attributes }) => attributes.get('src')?.value ?? [],
  )
  return [page, ...sources.map((source) => (source[0] === '/' ? root + source : resolvePath(folderOf(page), source)))]
}

/** The files that a build starts from. Vite takes some of these paths from the root, and some from the working folder. */
export function inputsOf({ root, build, input, environments = {} }: ResolvedConfig, folder: string): string[] {
  const given = [{ build, input }, ...Object.values(environments)]
    .flatMap((each) => [
      each.input,
      each.build.rollupOptions.input,
      each.build.lib && each.build.lib.entry,
      each.build.ssr,
    ])
    .flatMap((option) => (isRecord(option) ? Object.values(option) : toList(option)))
    .filter((name) => typeof name === 'string')
  return [...new Set(given.length > 0 ? given : ['index.html'])].flatMap((name) => {
    const path = findIn([root, folder], [name])
    return path && isPage(path) ? withScripts(path, root) : (path ?? name)
  })
}
