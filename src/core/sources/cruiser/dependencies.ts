import nodeModule from 'node:module'
import { posix } from 'node:path'
import { isFile } from '../../disk/files.ts'
import { pathOptionsIn, readTsconfig } from '../../disk/tsconfig.ts'
import { applyAliases, starAlias } from '../../graph/aliases.ts'
import { resolvedTargetOf } from '../../graph/twins.ts'
import type { GraphFacts, Import, Module } from '../../graph/types.ts'
import { fieldsListing } from '../../packages/dependency-fields.ts'
import { manifestIn } from '../../packages/names.ts'
import { compileGlobs } from '../../patterns/glob.ts'
import { valueAt } from '../../patterns/template.ts'
import { getOrAdd, groupBy, memoize, toList } from '../../shared/collections.ts'
import { lazy } from '../../shared/libraries.ts'
import {
  contains,
  folderOf,
  foldersUpFrom,
  isRelative,
  packageFolderIn,
  relativePath,
  resolvePath,
} from '../../shared/paths.ts'
import { packageNameOf } from '../../shared/specifiers.ts'
import { type Form, formOf } from './forms.ts'
import type { CruiseOptions } from './options.ts'

// An import as the tool describes it: the name of its target, and its dependency types.

export interface Cruised {
  anImport: Import
  from: string
  to: string
  types: () => string[]
  form: Form
  isResolved: boolean
  isCore: boolean
  /** Known only under `tsPreCompilationDeps: 'specify'`. */
  isPreCompilationOnly: boolean | undefined
  license: () => string | undefined
}

const FIELD_TYPES: Record<string, string> = {
  dependencies: 'npm',
  devDependencies: 'npm-dev',
  peerDependencies: 'npm-peer',
  optionalDependencies: 'npm-optional',
}

const stemOf = (path: string): string => path.replace(/\.\w+$/, '').replace(/\/index$/, '')

function bundledBy({ bundledDependencies, bundleDependencies, dependencies }: Record<string, unknown> = {}): unknown[] {
  const bundled = bundledDependencies ?? bundleDependencies
  return bundled === true ? Object.keys(dependencies ?? {}) : toList(bundled)
}

/** It holds for as long as the workspace does. */
export class Dependencies {
  private readonly described = new WeakMap<Import, Cruised | null>()
  private readonly bySpecifier = new WeakMap<Import[], Map<string, Import[]>>()
  private readonly manifestAt = memoize(manifestIn)
  private readonly tsconfig = lazy(() => {
    const { tsconfig } = this.options
    const names = Object.keys((tsconfig && readTsconfig(tsconfig).compilerOptions.paths) ?? {})
    return {
      aliases: names.map((name) => starAlias(name, '')),
      baseUrl: tsconfig && pathOptionsIn(tsconfig, ['baseUrl'])[0],
    }
  })

  /** The nearest manifest, or with `combinedDependencies` all up to the config's. */
  private readonly manifestsOf = memoize((folder: string) => {
    const { combinesManifests, base } = this.options
    const paths = foldersUpFrom(folder)
      .filter((each) => !combinesManifests || contains(base, each))
      .map((each) => `${each}/package.json`)
      .filter(isFile)
    return paths.slice(0, combinesManifests ? undefined : 1).map(this.facts.workspace.read)
  })

  constructor(
    readonly options: CruiseOptions,
    private readonly facts: GraphFacts,
  ) {}

  nameOf({ path }: Module): string {
    return relativePath(this.options.base, path!)
  }

  /** Undefined if the import is not in the tool's graph. */
  describe(anImport: Import): Cruised | undefined {
    return getOrAdd(this.described, anImport, () => this.describeAnew(anImport) ?? null) ?? undefined
  }

  private describeAnew(anImport: Import): Cruised | undefined {
    const { options } = this
    const form = this.formFor(anImport)
    if (!form || form.types.includes('dynamic-import') === options.excludesDynamic) return undefined
    const [target, { specifier }] = [resolvedTargetOf(anImport), anImport.site]
    const isCore = options.isCore(specifier) && target.type !== 'file'
    const path = (!target.isMissing && target.path) || this.typesFileOf(anImport)
    const isOnDisk = !isCore && path !== undefined
    const bare = specifier.replace(/^node:/, '')
    const to = isOnDisk ? relativePath(options.base, path) : isCore && nodeModule.isBuiltin(bare) ? bare : specifier
    if (!options.keeps(to)) return undefined

    const isResolved = isCore || isOnDisk || target.type === 'virtual'
    const kinds = (): string[] => (isCore ? ['core'] : isOnDisk ? this.kindsOf(anImport, target) : ['undetermined'])
    const license = (): string | undefined => {
      const written = this.installedManifestOf(target)?.license
      return typeof written === 'string' ? written : undefined
    }
    const types = lazy(() => (isResolved ? [...kinds(), ...form.types] : ['unknown']))
    const isPreCompilationOnly = options.marksErased ? form.types.includes('pre-compilation-only') : undefined
    return {
      anImport,
      from: this.nameOf(anImport.from),
      to,
      form,
      types,
      isPreCompilationOnly,
      isResolved,
      isCore,
      license,
    }
  }

  /** No bundler resolves an import of types, so where TypeScript's rules find nothing, the config's endings may. */
  private typesFileOf({ from, site: { kind, specifier } }: Import): string | undefined {
    if (kind !== 'type' || !isRelative(specifier)) return undefined
    const stem = resolvePath(folderOf(from.path!), specifier.replace(/\.[cm]?js$/, ''))
    return this.options.extensions.map((ending) => stem + ending).find(isFile)
  }

  /** The imports of a file that share this key are one dependency. */
  keyOf({ site }: Import, { system, types }: Form): string {
    return `${site.specifier} ${system} ${types.includes('type-only')}`
  }

  /** Imports that are one dependency all have the form of the one that the tool meets first. */
  private formFor(anImport: Import): Form | undefined {
    const own = formOf(anImport, this.options, this.facts)
    const namesakes =
      getOrAdd(this.bySpecifier, anImport.from.imports, (all) => groupBy(all, ({ site }) => site.specifier)).get(
        anImport.site.specifier,
      ) ?? []
    if (!own || namesakes.length < 2) return own
    const rank = ({ site }: Import): number =>
      this.options.keepsErased ? ['export', 'import'].indexOf(site.nodeKind) : 0
    const forms = namesakes
      .toSorted((a, b) => rank(b) - rank(a))
      .flatMap((each) => formOf(each, this.options, this.facts) ?? [])
    const first = forms.find((form) => this.keyOf(anImport, form) === this.keyOf(anImport, own)) ?? own
    const isKept = forms.some(
      ({ types }) =>
        types.includes('dynamic-import') === first.types.includes('dynamic-import') &&
        !types.includes('pre-compilation-only'),
    )
    return isKept ? { ...first, types: first.types.filter((type) => type !== 'pre-compilation-only') } : first
  }

  private installedManifestOf({ type, path }: Module): Record<string, unknown> | undefined {
    const folder = type === 'package' && path ? packageFolderIn(path) : undefined
    return folder ? this.manifestAt(folder) : undefined
  }

  private kindsOf({ from, site: { specifier } }: Import, target: Module): string[] {
    if (isRelative(specifier)) return ['local']
    const manifests = this.manifestsOf(folderOf(from.path!))
    const aliased = this.aliasTypesOf(specifier, target, manifests)
    if (target.type !== 'package') return aliased.length > 0 ? [...aliased, 'local'] : ['undetermined']

    const name = packageNameOf(specifier)
    const [own, ofTypes] = [name, `@types/${name}`].map((each) =>
      manifests.flatMap((manifest) => fieldsListing(each, manifest)),
    )
    const declared = [...new Set(own!.length > 0 ? own : ofTypes)].map((field) => FIELD_TYPES[field]!)
    const isBundled = manifests.some((manifest) => bundledBy(manifest).includes(name))
    return [
      ...aliased,
      ...(declared.length > 0 ? declared : [manifests.length > 0 ? 'npm-no-pkg' : 'npm-unknown']),
      ...(this.installedManifestOf(target)?.deprecated ? ['deprecated'] : []),
      ...(isBundled ? ['npm-bundled'] : []),
    ]
  }

  private aliasTypesOf(
    specifier: string,
    target: Module,
    manifests: (Record<string, unknown> | undefined)[],
  ): string[] {
    const { aliases, baseUrl } = this.tsconfig()
    if (baseUrl && stemOf(`${baseUrl}/${specifier}`) === stemOf(target.path!))
      return ['aliased', 'aliased-tsconfig', 'aliased-tsconfig-base-url']
    if (aliases.some((alias) => applyAliases([alias], specifier) !== undefined))
      return ['aliased', 'aliased-tsconfig', 'aliased-tsconfig-paths']
    if (specifier[0] === '#' && manifests.some((manifest) => manifest?.imports))
      return ['aliased', 'aliased-subpath-import']
    if (target.type === 'package') return []
    const globs = manifests
      .flatMap((manifest) => valueAt(manifest, ['workspaces', 'packages']) ?? manifest?.workspaces ?? [])
      .map((glob) => posix.join(String(glob), '**'))
    if (compileGlobs(globs, false)(this.nameOf(target))) return ['aliased', 'aliased-workspace']
    return target.package?.name === packageNameOf(specifier) ? [] : ['aliased', 'aliased-webpack']
  }
}
