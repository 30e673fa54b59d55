// Resolves as Node and TypeScript do. The CLI relies on it. A build uses it only where its bundler has no file to offer.
import { normalize } from 'node:path'
import type { NapiResolveOptions, ResolverFactory } from 'oxc-resolver'
import { isFile } from '../disk/files.ts'
import { jsonIn } from '../disk/json.ts'
import { oxcResolver } from '../disk/libraries.ts'
import { filesBehindTsconfig, tsconfigFor, type Tsconfig } from '../disk/tsconfig.ts'
import { USUAL_CONDITIONS } from '../packages/manifest.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { SCRIPT_EXTENSIONS } from '../shared/file-types.ts'
import { folderOf, isInPackage, isRelative, resolvePath, toPosix } from '../shared/paths.ts'
import { looksLikePackage, packageNameOf, readingsOf } from '../shared/specifiers.ts'
import { applyAliases, starAlias, withPaths } from './aliases.ts'
import type { AliasExpander } from './types.ts'

export interface DiskResolver {
  file: (specifier: string, importer: string, isRequire?: boolean) => string | undefined
  /** Finds declaration files too. */
  types: (specifier: string, importer: string) => string | undefined
  folder: (specifier: string, importer: string) => string | undefined
  tsconfigOf: (file: string) => Tsconfig | undefined
  /** Every file that can have a say in the tsconfig of a folder's files. */
  tsconfigFilesFor: (folder: string) => string[]
  /** Expands by the `paths` of the file's tsconfig. Null if `file` is the quicker or the only way to tell. */
  quickPathsFor: (file: string) => AliasExpander | null
  /** Where tsconfig's `paths` would look, whether or not anything is there. */
  mappedPaths: (specifier: string, importer: string) => string[]
}

export interface DiskOptions extends NapiResolveOptions {
  /** Set if `conditionNames` is the whole list, which does not gain `import` or `require`. */
  hasFixedConditions?: boolean
}

/** What a bundler with these conditions usually has. */
export function optionsUnder(conditionNames: string[]): DiskOptions {
  const browser = conditionNames.filter((name) => name === 'browser')
  return { conditionNames, mainFields: [...browser, 'module', 'main'], aliasFields: browser }
}

type Use = 'import' | 'require' | 'folder' | 'declaration' | 'no tsconfig'

/** The id of the empty module that an alias or a `browser` field of `false` gives. */
const TURNED_OFF = '\0empty'

const ONLY_DECLARATIONS = {
  extensions: ['.d.ts'],
  extensionAlias: { '.js': ['.d.ts'], '.mjs': ['.d.mts'], '.cjs': ['.d.cts'] },
}

export function createDiskResolver(options: DiskOptions = {}): DiskResolver {
  const { conditionNames = USUAL_CONDITIONS, hasFixedConditions, ...rest } = options
  const resolverFor = memoize((use: Use): ResolverFactory => {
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
      tsconfig: 'auto',
      ...rest,
      ...(use === 'no tsconfig' && { tsconfig: undefined }),
      ...(use === 'declaration' && ONLY_DECLARATIONS),
      conditionNames: hasFixedConditions
        ? conditionNames
        : [use === 'require' ? 'require' : 'import', ...conditionNames],
      resolveToContext: use === 'folder',
    })
  })

  /** Nx's tools know the paths of `tsconfig.base.json` in every file, whichever tsconfig that has. */
  const baseResolverIn: (folder: string) => DiskResolver | undefined = memoize((folder: string) => {
    const configFile = `${folder}/tsconfig.base.json`
    if (isFile(configFile) && isFile(`${folder}/nx.json`))
      return createDiskResolver({ ...options, tsconfig: { configFile } })
    return folderOf(folder) === folder ? undefined : baseResolverIn(folderOf(folder))
  })

  function resolve(use: Use, specifier: string, importer: string): string | undefined {
    const [request, ...otherReadings] = readingsOf(specifier) as [string, ...string[]]
    const attempt = (resolver: ResolverFactory) => resolver.resolveFileSync(normalize(importer), request)
    const result = attempt(resolverFor(use))
    // A tsconfig that extends a file which is not there yet must not take relative imports down with it.
    const { path } =
      use !== 'folder' && /tsconfig/i.test(result.error ?? '') ? attempt(resolverFor('no tsconfig')) : result
    if (result.error?.startsWith('Path is ignored')) return TURNED_OFF
    if (path) return toPosix(path)
    if (!isRelative(specifier))
      return options.tsconfig || use === 'folder'
        ? undefined
        : baseResolverIn(folderOf(importer))?.file(specifier, importer)
    // The resolver takes any `?` for the start of a query.
    const paths = otherReadings.map((reading) => resolvePath(folderOf(importer), reading))
    return paths.flatMap((each) => ['', ...SCRIPT_EXTENSIONS].map((ending) => each + ending)).find(isFile)
  }

  /** Unlike TypeScript, the resolver gives a package's entry for a subpath that has no types, unless there are `exports`. */
  function typesOf(specifier: string, importer: string): string | undefined {
    const ask = (request: string) => resolverFor('import').resolveDtsSync(normalize(importer), request)
    const { path: found, packageJsonPath = '' } = ask(specifier)
    const [path, name] = [found && toPosix(found), packageNameOf(specifier)]
    // An installed package is one target anyway, and its entry may declare the subpath.
    if (!path || isInPackage(path) || !looksLikePackage(specifier) || name === specifier) return path
    return found === ask(name).path && !jsonIn(packageJsonPath)?.exports ? undefined : path
  }

  /** Asking is slow. Files share an answer where there is only one tsconfig that they could have. */
  const candidatesFor: (folder: string) => string[] = memoize((folder: string) => {
    const own = ['tsconfig.json', 'jsconfig.json']
      .map((name) => `${folder}/${name}`)
      .filter(isFile)
      .flatMap((path) => (jsonIn(path)?.references ? [path, 'its references'] : path))
    const above = folderOf(folder) === folder ? [] : candidatesFor(folderOf(folder))
    return own.length > 0 ? [...own, ...above] : above
  })
  const answers = new Map<string | string[], Tsconfig | null>()
  function keyOf(file: string): string | string[] {
    const candidates = candidatesFor(folderOf(file))
    return candidates.length > 1 || isInPackage(file) ? file : candidates
  }
  const tsconfigOf = (file: string): Tsconfig | undefined =>
    getOrAdd(answers, keyOf(file), () => tsconfigFor(file, resolverFor('import')) ?? null) ?? undefined
  const pathsOf = withPaths([])
  const filesBehind = memoize((path: string) => [...filesBehindTsconfig(path)].filter(isFile))

  return {
    file: (specifier, importer, isRequire) => resolve(isRequire ? 'require' : 'import', specifier, importer),
    folder: (specifier, importer) => resolve('folder', specifier, importer),
    // Only the second way knows `rootDirs`.
    types: (specifier, importer) => typesOf(specifier, importer) ?? resolve('declaration', specifier, importer),
    tsconfigOf,
    tsconfigFilesFor: (folder) => candidatesFor(folder).flatMap(filesBehind),
    quickPathsFor: (file) => (keyOf(file) === file ? null : pathsOf(tsconfigOf(file))),
    mappedPaths: (specifier, importer) =>
      Object.entries(tsconfigOf(importer)?.compilerOptions.paths ?? {})
        .flatMap(([name, targets]) =>
          targets.flatMap((target) => applyAliases([starAlias(name, target)], specifier) ?? []),
        )
        .map((path) => resolvePath('/', path)),
  }
}
