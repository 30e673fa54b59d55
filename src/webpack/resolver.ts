import { dirname } from 'node:path'
import type { Compiler } from 'webpack'
import { stylePathsIn } from '../core/graph/address-finder.ts'
import { everywhere, mayRedirectPaths, webpackStyleAliases } from '../core/graph/aliases.ts'
import { forScripts, mayRedirectFiles } from '../core/graph/resolve-options.ts'
import type { Resolver } from '../core/graph/types.ts'
import { memoize } from '../core/shared/collections.ts'

export function resolverFor(compiler: Compiler): Resolver {
  const { resolve: options } = compiler.options
  const aliases = webpackStyleAliases(options.alias)
  const ofType = memoize((dependencyType: string) => compiler.resolverFactory.get('normal', { dependencyType }))
  return {
    root: compiler.context,
    extensions: [options, ...forScripts(options.byDependency)].flatMap((each) => each.extensions ?? []),
    stylePaths: stylePathsIn(compiler.options.module.rules),
    // webpack's `tsconfig` has its say after the aliases, and Rspack's `tsConfig` before them.
    isPlain: !mayRedirectPaths(aliases) && !mayRedirectFiles(options, ['alias', 'tsconfig']),
    aliasesIn: everywhere(aliases),
    resolve: (specifier, importer, isRequire) =>
      new Promise((settle) => {
        const withoutLoaders = specifier.slice(specifier.lastIndexOf('!') + 1)
        ofType(isRequire ? 'commonjs' : 'esm').resolve({}, dirname(importer), withoutLoaders, {}, (error, path) => {
          // `false` is an alias that stands for an empty module.
          if (error || path === undefined) settle(undefined)
          else settle({ id: path === false ? `\0empty:${specifier}` : path.replaceAll('\0#', '#') })
        })
      }),
  }
}
