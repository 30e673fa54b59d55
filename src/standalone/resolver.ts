import type { Inputs } from '../core/disk/inputs.ts'
import { compilerOptionsFor } from '../core/disk/tsconfig.ts'
import {
  type Alias,
  applyAliases,
  everywhere,
  matches,
  mayLeadBelow,
  mayRedirectPaths,
  withPaths,
} from '../core/graph/aliases.ts'
import { mayRedirectFiles } from '../core/graph/resolve-options.ts'
import type { Resolver, StandIn } from '../core/graph/types.ts'
import { isRecord, memoize } from '../core/shared/collections.ts'
import { lazy } from '../core/shared/libraries.ts'
import { contains, folderOf, resolvePath } from '../core/shared/paths.ts'
import { isBuiltin, packageNameOf } from '../core/shared/specifiers.ts'
import { createOrderedResolver } from './alias-order.ts'
import { BundlerConfigs, noBundlerConfig, type BundlerConfig } from './bundler-config.ts'

/** `aliasesFor` follows a named tsconfig, but cannot tell which of its references has a file. */
const isPlain = ({ aliases, resolver }: BundlerConfig): boolean =>
  !mayRedirectPaths(aliases) &&
  !mayLeadBelow(resolver.roots, aliases) &&
  !mayRedirectFiles(resolver, ['alias', 'hasFixedConditions', 'tsconfig']) &&
  !(isRecord(resolver.tsconfig) && resolver.tsconfig.references)

const standInsFor = ({ otherBuilds = {}, ...config }: BundlerConfig): [string, StandIn][] =>
  Object.entries(otherBuilds).map(([name, { aliases = config.aliases, ...options }]) => [
    name,
    resolverFor({ ...config, aliases, resolver: { ...config.resolver, ...options } }, new Map()),
  ])

const otherAliasesOf = ({ otherBuilds = {} }: BundlerConfig): Alias[][] =>
  Object.values(otherBuilds).flatMap(({ aliases }) => (aliases ? [aliases] : []))

/** Stands in for a bundler. A file is resolved with the config in the nearest folder above it, or else with `main`. */
export function resolverFor(main: BundlerConfig, byFolder: Map<string, BundlerConfig>): StandIn {
  const toolsOf = memoize((config: BundlerConfig) => ({
    ...config,
    disk: createOrderedResolver(config.resolver),
    aliasesOnly: createOrderedResolver({ ...config.resolver, tsconfig: undefined }),
    expand: everywhere(config.aliases)(),
    expandWithPaths: withPaths(config.aliases),
    otherStandIns: lazy(() => standInsFor(config)),
    otherAliases: otherAliasesOf(config),
  }))
  const deepestFirst = [...byFolder].sort(([a], [b]) => b.length - a.length)
  const toolsIn = memoize((folder: string) => toolsOf(deepestFirst.find(([top]) => contains(top, folder))?.[1] ?? main))
  const configs = [main, ...byFolder.values()]

  function isAliasedByBuild(specifier: string, folder: string): boolean {
    const { aliases, otherAliases } = toolsIn(folder)
    return otherAliases.some((others) => applyAliases(others, specifier) !== applyAliases(aliases, specifier))
  }

  return {
    root: main.root,
    extensions: configs.flatMap(({ resolver }) => resolver.extensions ?? []),
    stylePaths: configs.flatMap(({ root, stylePaths = [] }) => stylePaths.map((path) => resolvePath(root, path))),
    isPlain: configs.every(isPlain),
    aliasesFor(importer, folder) {
      const { disk, expandWithPaths } = toolsIn(folder)
      return expandWithPaths(disk.tsconfigOf(importer))
    },
    aliasesIn: (folder) => toolsIn(folder).expand,
    entryChoiceIn: (folder) => toolsIn(folder).resolver,
    otherBuildsIn: (folder) => toolsIn(folder).otherStandIns(),
    isAliasedByBuild: configs.flatMap(otherAliasesOf).length > 0 ? isAliasedByBuild : undefined,
    publicFolderFor: (folder) => toolsIn(folder).publicFolder,
    hasDeepTemplates: (folder) => toolsIn(folder).hasDeepTemplates,
    compilerOptions(file) {
      const { compilesWith } = toolsIn(folderOf(file))
      return compilesWith ? compilerOptionsFor(file, compilesWith) : undefined
    },
    resolve(specifier, importer, nodeKind) {
      const isRequire = nodeKind === 'require'
      const { root, aliases, disk, aliasesOnly, hasPathsFirst, dedupe } = toolsIn(folderOf(importer))
      const written = specifier.slice(specifier.lastIndexOf('!') + 1)
      const aliased = applyAliases(aliases, written)
      const request = aliased ?? written
      // The disk's resolver knows the aliases with several targets too, but asks the tsconfig first.
      const isLeftToDisk = aliased === undefined && aliases.some((alias) => matches(alias, written))
      const isFromRoot = dedupe?.includes(packageNameOf(request)) && disk.mappedPaths(request, importer).length === 0
      const path =
        (hasPathsFirst ? disk.file(written, importer, isRequire) : undefined) ??
        (isLeftToDisk ? aliasesOnly.file(written, importer, isRequire) : undefined) ??
        (isFromRoot ? aliasesOnly.file(request, `${root}/index.js`, isRequire) : undefined) ??
        disk.file(request, importer, isRequire) ??
        (request[0] === '/' ? disk.file(root + request, importer) : undefined)
      const id = path ?? aliased ?? (isBuiltin(request) ? request : undefined)
      return id === undefined ? undefined : { id }
    },
  }
}

/** For a linked package with a build of its own. If its first config cannot be run, what only that resolves gets a notice. */
export async function resolverOfPackage(folder: string, inputs?: Inputs): Promise<Resolver> {
  return resolverFor((await new BundlerConfigs(inputs).read(folder, 1)) ?? noBundlerConfig(folder), new Map())
}
