import nodeModule from 'node:module'
import { posix } from 'node:path'
import type { Field } from '../../config/field.ts'
import type { TextTest } from '../../patterns/glob.ts'
import { isRecord, memoize, toList } from '../../shared/collections.ts'
import { resolvePath } from '../../shared/paths.ts'
import { readRegExp } from './patterns.ts'

// The options that choose files and imports.

export interface CruiseOptions {
  /** Where the names of files start from. */
  base: string
  /** Whether an import of that name is in the graph at all. */
  keeps: TextTest
  /** Whether the file's own imports are read. */
  reads: TextTest
  isFollowed: TextTest
  excludesDynamic: boolean | undefined
  moduleSystems: string[]
  /** Whether the imports that TypeScript erases count, and whether they are marked. */
  keepsErased: boolean
  marksErased: boolean
  readsJsDoc: boolean
  readsNamespaces: boolean
  readsBuiltinCalls: boolean
  exoticRequires: string[]
  combinesManifests: boolean
  excusesKnown: boolean
  isCore: TextTest
  tsconfig: string | undefined
  extensions: string[]
}

/** A test holds these three lists against the tool's own. */
export const OPTION_NAMES = {
  enforced: `doNotFollow exclude includeOnly moduleSystems tsPreCompilationDeps parser detectJSDocImports
    detectImportsInAmbientModules detectProcessBuiltinModuleCalls combinedDependencies builtInModules tsConfig
    knownViolations ignoreKnown exoticRequireStrings`.split(/\s+/),
  /** About the output, or about resolving, which is the bundler's to do. */
  harmless: `args babelConfig baseline cache collapse enhancedResolveOptions experimentalStats
    externalModuleResolutionStrategy forceDeriveDependents highlight metrics outputTo outputType prefix progress
    reporterOptions ruleSet rulesFile skipAnalysisNotInRules suffix validate webpackConfig`.split(/\s+/),
  unsupported: 'affected baseDir extraExtensionsToScan focus maxDepth preserveSymlinks reaches'.split(' '),
}

const filterIn = (field: Field): RegExp | undefined => readRegExp(isRecord(field.value) ? field.get('path') : field)
const stringsOf = (field: Field): string[] | undefined =>
  field.optional((list) => list.list().map((item) => item.string()))

export function readCruiseOptions(options: Field, base: string): CruiseOptions {
  for (const key of options.optional((field) => field.keys()) ?? []) {
    const { value } = options.get(key)
    if (![...OPTION_NAMES.enforced, ...OPTION_NAMES.harmless].includes(key) && toList(value).some(Boolean))
      options.get(key).notice('unsupported', 'is not enforced here, so some verdicts may differ.')
  }
  const exoticRequires = stringsOf(options.get('exoticRequireStrings')) ?? []
  const unseen = exoticRequires.filter((name) => name !== 'require.resolve')
  if (unseen.length > 0)
    options
      .get('exoticRequireStrings')
      .notice('unsupported', `is not enforced here for ${unseen.join(', ')}, which no bundler follows.`)

  const [exclude, includeOnly, doNotFollow] = ['exclude', 'includeOnly', 'doNotFollow'].map((key) =>
    filterIn(options.get(key)),
  )
  const isFollowed = (name: string): boolean => !doNotFollow?.test(name)
  const keeps = (name: string): boolean => !exclude?.test(name) && (includeOnly?.test(name) ?? true)
  // The tool does not look into a folder whose own name matches.
  const entersFolder: TextTest = memoize(
    (folder: string) =>
      folder === '.' || (!exclude?.test(folder) && isFollowed(folder) && entersFolder(posix.dirname(folder))),
  )
  const preCompilation = options.get('tsPreCompilationDeps').value
  const readsJsDoc = options.get('detectJSDocImports').boolean(false)
  const readsNamespaces = options.get('detectImportsInAmbientModules').boolean(false)
  const parsesTypes = readsJsDoc || readsNamespaces || /^(?:tsc|swc)$/.test(String(options.get('parser').value))
  const [added = [], override] = ['add', 'override'].map((key) => stringsOf(options.get('builtInModules').get(key)))
  const tsconfig = options
    .get('tsConfig')
    .optional((field) =>
      resolvePath(base, field.get('fileName').optional((name) => name.filePath()) ?? 'tsconfig.json'),
    )

  return {
    base,
    keeps,
    isFollowed,
    reads: (name) =>
      /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/.test(name) &&
      keeps(name) &&
      isFollowed(name) &&
      entersFolder(posix.dirname(name)),
    excludesDynamic: options
      .get('exclude')
      .get('dynamic')
      .optional((field) => field.boolean()),
    moduleSystems: stringsOf(options.get('moduleSystems')) ?? ['es6', 'cjs', 'tsd', 'amd'],
    keepsErased: Boolean(preCompilation) || parsesTypes,
    marksErased: preCompilation === 'specify',
    readsJsDoc,
    readsNamespaces,
    readsBuiltinCalls: options.get('detectProcessBuiltinModuleCalls').boolean(false),
    exoticRequires,
    combinesManifests: options.get('combinedDependencies').boolean(false),
    excusesKnown: options.get('ignoreKnown').boolean(true),
    isCore: (specifier) =>
      added.includes(specifier) ||
      (override?.includes(specifier.replace(/^node:/, '')) ?? nodeModule.isBuiltin(specifier)),
    tsconfig,
    extensions: stringsOf(options.get('enhancedResolveOptions').get('extensions')) ?? [],
  }
}
