// Resolves as Node and TypeScript do. The CLI relies on it. A build uses it only where its bundler has no file to offer.
import { normalize } from 'node:path'
import type { NapiResolveOptions, ResolverFactory, TsconfigCompilerOptions } from 'oxc-resolver'
import { memoize } from '../shared/collections.ts'
import { SCRIPT_EXTENSIONS } from '../shared/file-types.ts'
import { oxcResolver } from '../shared/libraries.ts'
import { resolvePath, toPosix } from '../shared/paths.ts'
import { withoutQuery } from '../shared/specifiers.ts'

export interface DiskResolver {
  file: (specifier: string, importer: string, isRequire?: boolean) => string | undefined
  /** Finds declaration files too. */
  types: (specifier: string, importer: string) => string | undefined
  folder: (specifier: string, importer: string) => string | undefined
  compilerOptions: (file: string) => TsconfigCompilerOptions
  /** Where tsconfig's `paths` would look, whether or not anything is there. */
  mappedPaths: (specifier: string, importer: string) => string[]
}

export function createDiskResolver(options: NapiResolveOptions = {}): DiskResolver {
  const { conditionNames = ['node', 'module', 'browser'], ...rest } = options
  const resolverFor = memoize((use: 'import' | 'require' | 'folder' | 'no tsconfig'): ResolverFactory => {
    return new (oxcResolver().ResolverFactory)({
      extensions: [...SCRIPT_EXTENSIONS, '.json'],
      extensionAlias: {
        '.js': ['.js', '.ts', '.tsx'],
        '.jsx': ['.jsx', '.tsx'],
        '.mjs': ['.mjs', '.mts'],
        '.cjs': ['.cjs', '.cts'],
      },
      mainFields: ['module', 'main'],
      nodePath: false,
      ...(use !== 'no tsconfig' && { tsconfig: 'auto' }),
      ...rest,
      conditionNames: [use === 'require' ? 'require' : 'import', ...conditionNames],
      resolveToContext: use === 'folder',
    })
  })

  function resolve(use: 'import' | 'require' | 'folder', specifier: string, importer: string): string | undefined {
    const attempt = (resolver: ResolverFactory) =>
      resolver.resolveFileSync(normalize(importer), withoutQuery(specifier))
    const result = attempt(resolverFor(use))
    // A tsconfig that extends a file which is not there yet must not take relative imports down with it.
    const { path } =
      use !== 'folder' && /tsconfig/i.test(result.error ?? '') ? attempt(resolverFor('no tsconfig')) : result
    return path && toPosix(path)
  }

  function compilerOptions(file: string): TsconfigCompilerOptions {
    try {
      return resolverFor('import').findTsconfigSync(normalize(file))?.tsconfig.compilerOptions ?? {}
    } catch {
      // The bundler or the compiler reports a broken tsconfig.
      return {}
    }
  }

  return {
    file: (specifier, importer, isRequire) => resolve(isRequire ? 'require' : 'import', specifier, importer),
    folder: (specifier, importer) => resolve('folder', specifier, importer),
    types(specifier, importer) {
      const { path } = resolverFor('import').resolveDtsSync(normalize(importer), specifier)
      return path && toPosix(path)
    },
    compilerOptions,
    mappedPaths: (specifier, importer) =>
      Object.entries(compilerOptions(importer).paths ?? {}).flatMap(([key, targets]) => {
        const [start = '', end] = key.split('*')
        const matches = end === undefined ? key === specifier : specifier.startsWith(start) && specifier.endsWith(end)
        const middle = specifier.slice(start.length, specifier.length - (end?.length ?? 0))
        return matches
          ? targets.map((target) =>
              resolvePath(
                '/',
                target.replace('*', () => middle),
              ),
            )
          : []
      }),
  }
}
