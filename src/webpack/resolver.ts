import { dirname } from 'node:path'
import type { Compilation, Compiler } from 'webpack'
import {
  type Alias,
  applyAliases,
  everywhere,
  matches,
  mayLeadBelow,
  mayRedirectPaths,
  webpackStyleAliases,
} from '../core/graph/aliases.ts'
import { forScripts, mayRedirectFiles, resolveOptionsIn } from '../core/graph/resolve-options.ts'
import { stylePathsIn } from '../core/graph/style-names.ts'
import type { Resolver } from '../core/graph/types.ts'
import { memoize } from '../core/shared/collections.ts'
import { isAbsolute, isInPackage, toPosix } from '../core/shared/paths.ts'
import { unescaped } from './module-graph.ts'

/** Those that only repeat another are left out, and so are a framework's own, which lead to a package. */
const aliasesOfRules = (rules: unknown, others: Alias[]): Alias[] =>
  resolveOptionsIn(rules)
    .flatMap(({ alias }) => webpackStyleAliases(alias))
    .filter(
      ({ find, replacement: to }) =>
        !to || (isAbsolute(to) && !isInPackage(toPosix(to)) && to !== applyAliases(others, String(find))),
    )
    .map((alias) => ({ ...alias, replacement: undefined }))

const OWN_LISTENERS = ['WebpackOptionsApply', 'ResolverCachePlugin']

/** A plugin can change the resolver through these hooks, which the options do not show. Rspack has none. */
const isHookedInto = ({ resolverFactory: { hooks } }: Compiler): boolean =>
  [hooks?.resolveOptions, hooks?.resolver].some((each) =>
    each?.get('normal')?.taps.some(({ name }) => !OWN_LISTENERS.includes(name)),
  )

export function resolverFor({ compiler, fileDependencies, missingDependencies }: Compilation): Resolver {
  const { resolve: options, module } = compiler.options
  const general = webpackStyleAliases(options.alias)
  // The resolver cannot be told which rules hold for a file, so it is not asked about what their aliases match.
  const ofRules = aliasesOfRules(module.rules, general)
  const aliases = [...general, ...ofRules]
  const ofType = memoize((dependencyType: string) => compiler.resolverFactory.get('normal', { dependencyType }))
  // The resolver keeps what it has read until the watcher sees that change.
  const watched = compiler.watchMode ? { fileDependencies, missingDependencies } : {}
  return {
    root: compiler.context,
    extensions: [options, ...forScripts(options.byDependency)].flatMap((each) => each.extensions ?? []),
    keepsLinks: options.symlinks === false,
    stylePaths: stylePathsIn(module.rules),
    hasDeepTemplates: (_, leavesEdges) => !leavesEdges,
    // webpack's `tsconfig` has its say after the aliases, and Rspack's `tsConfig` before them.
    isPlain:
      !isHookedInto(compiler) &&
      !mayRedirectPaths(aliases) &&
      !mayLeadBelow(options.roots, aliases) &&
      !mayRedirectFiles(options, ['alias', 'tsconfig']),
    aliasesIn: everywhere(aliases),
    resolve: (specifier, importer, nodeKind) =>
      new Promise((settle) => {
        const withoutLoaders = specifier.slice(specifier.lastIndexOf('!') + 1)
        if (ofRules.some((alias) => matches(alias, withoutLoaders))) return settle(undefined)
        ofType(nodeKind === 'require' ? 'commonjs' : 'esm').resolve(
          {},
          dirname(importer),
          withoutLoaders,
          watched,
          (error, path) => {
            // `false` is an alias that stands for an empty module.
            if (error || path === undefined) settle(undefined)
            else settle({ id: path === false ? `\0empty:${specifier}` : unescaped(path) })
          },
        )
      }),
  }
}
