// Sends an import of a linked package on from the built file to its source.
import { isFile, statOf } from '../disk/files.ts'
import { BuiltPackage } from '../packages/built-package.ts'
import { exportedPaths } from '../packages/manifest.ts'
import type { Package } from '../packages/names.ts'
import type { ImportSite } from '../scan/types.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { isScript } from '../shared/file-types.ts'
import { contains, folderOf, isInPackage, isRelative, pathBelow, resolvePath, toPosix } from '../shared/paths.ts'
import { looksLikePackage, packageNameOf } from '../shared/specifiers.ts'
import { reachedFrom } from './chains.ts'
import { specifiersAtRunTime } from './files-behind.ts'
import type { SourceCache } from './sources.ts'
import { LANGUAGES } from './style-names.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Import, Module } from './types.ts'

export type Destination = Pick<Import, 'to' | 'resolved' | 'built'>

export class LinkedPackages {
  /** The built files that imports have ended in, each with its source if that was found. */
  readonly outputs = new Map<Module, Module | undefined>()
  /** Grows whenever `settle` changes what a module is known as. */
  revision = 0
  private readonly packageAt = memoize((folder: string) => new BuiltPackage(folder, this.importedBy))
  private readonly importedBy = memoize((path: string) => this.findImportedBy(path))
  private readonly hasBuildStep = memoize((folder: string) => this.packageAt(folder).hasBuildStep())
  private readonly app: string | undefined

  constructor(
    private readonly finder: TargetFinder,
    private readonly sources: SourceCache,
    /** Set under `compat`, where the built file stays the target. */
    private readonly keepsResolved: boolean,
  ) {
    this.app = finder.folders.packageIn(finder.resolver.root)?.folder
  }

  packageOf(built: Module): Package {
    return this.finder.packageOf(built)!
  }

  /** The folder of the package, if it has a build of its own that resolves this file's imports. */
  builderOf(file: Module): string | undefined {
    const folder = this.finder.packageOf(file)?.folder
    return folder !== undefined && folder !== this.app && this.hasBuildStep(folder) ? folder : undefined
  }

  /** Undefined if the import leads where it resolved to, as nearly all do. `finder` is the importer's own. */
  destinationOf(site: ImportSite, from: Module, resolved: Module, finder: TargetFinder): Destination | undefined {
    if (!from.path || resolved.type === 'builtin' || resolved.type === 'virtual') return undefined
    if (resolved.package && this.staysInside(resolved.package, site.specifier, from)) return undefined
    const code = resolved.type === 'file' ? resolved : resolved.path ? undefined : this.notBuiltYet(site, from, finder)
    const sourceOfCode = code && this.sourceOf(code, site, from)
    const types = site.kind === 'type' ? this.declaredTypes(site, from, resolved, finder) : undefined
    const sourceOfTypes = types && this.sourceOf(types, site, from)
    // A declaration beside the code is read along with it, and one without a source of its own shares the code's.
    const isApart =
      types && !sourceOfTypes && !this.outputs.has(types) && types !== (code && finder.declarationOf(code))
    const to = (isApart ? types : (sourceOfTypes ?? sourceOfCode)) ?? code
    if (!to || to === resolved || this.keepsResolved) return undefined
    const built = resolved.type === 'file' && !this.outputs.has(resolved) ? types : code
    return { to, resolved, built: isApart || to === built ? undefined : (built ?? types) }
  }

  /** Marks the built files among the modules, and tells each source which of them it is behind. */
  settle(modules: Module[]): void {
    if (this.outputs.size === 0 || this.keepsResolved) return
    const builtFiles = new Map<Module, Module[]>()
    const present = new Set(modules)
    for (const [built, source] of this.outputs) {
      if (!source || !present.has(source)) continue
      const folder = this.finder.packageOf(built)!.folder
      const isInside = (file: Module): boolean => this.finder.packageOf(file)?.folder === folder
      const inPackage = (start: Module): Set<Module> => reachedFrom([start], ({ to }) => isInside(to))
      const sources = inPackage(source)
      const exact = new Map<Module | undefined, Module>()
      for (const output of [...inPackage(built)].filter((each) => !sources.has(each))) {
        const { sourceOf, mappedSourcesOf } = this.packageAt(folder)
        const own = output === built ? source.path : sourceOf(output.path!)
        const builtFrom = (own && this.finder.table.find(own)) || source
        if (output.builtFrom !== builtFrom) this.revision++
        output.builtFrom = builtFrom
        if (own) builtFrom.builtAs ??= output
        for (const path of [own ?? [], mappedSourcesOf(output.path!)].flat())
          exact.set(this.finder.table.find(path), output)
      }
      for (const file of sources) getOrAdd(builtFiles, file, (): Module[] => []).push(exact.get(file) ?? built)
    }
    for (const module of modules) {
      const list = builtFiles.get(module)
      if (list?.map(({ id }) => id).join() === module.builtInto?.map(({ id }) => id).join()) continue
      this.revision++
      // What was found in the file is cached by its list of imports.
      Object.assign(module, { builtInto: list && [...list], imports: [...module.imports] })
    }
  }

  private sourceOf(target: Module, { specifier }: ImportSite, from: Module): Module | undefined {
    const { finder } = this
    const owner = finder.packageOf(target)
    if (!owner?.name || this.staysInside(owner, specifier, from)) return undefined
    const builder = this.packageAt(owner.folder)
    const path = builder.sourceOf(target.path!)
    const source = path === undefined ? undefined : finder.table.find(path)
    if (source || (isScript(target.path!) && builder.isOutput(target.path!))) this.outputs.set(target, source)
    return source
  }

  /** Whether the import is one of the importer's own package, made without the manifest. */
  private staysInside(owner: Package, specifier: string, from: Module): boolean {
    const isByManifest = specifier[0] === '#' || (owner.name !== undefined && contains(owner.name, specifier))
    return !isByManifest && owner.folder === this.finder.packageOf(from)?.folder
  }

  /** It goes by the disk alone, since the app's aliases are nothing to the package. */
  private findImportedBy(path: string): string[] {
    const { finder } = this
    return specifiersAtRunTime(isScript(path) ? this.sources.read(path).sites : []).flatMap((specifier) => {
      const named = isRelative(specifier) ? finder.namedBy(specifier, folderOf(path))?.path : undefined
      const target = named ?? finder.disk.file(specifier, path)
      return target && !isInPackage(target) ? target : []
    })
  }

  /** The file that the import will lead to once a package is built, or a route's types are generated. */
  private notBuiltYet({ specifier, kind, lookup }: ImportSite, from: Module, finder: TargetFinder): Module | undefined {
    const { table, disk, resolver } = finder
    if (isRelative(specifier)) {
      const rootDirs = kind === 'type' ? (disk.tsconfigOf(from.id)?.compilerOptions.rootDirs ?? []).map(toPosix) : []
      const [missing, own] = [rootDirs.find((each) => !statOf(each)), rootDirs.find((each) => contains(each, from.id))]
      const rest = missing && own && pathBelow(own, resolvePath(from.folder, specifier))
      return rest ? table.missing(`${missing}/${rest.replace(/\.js$/, '')}.d.ts`) : undefined
    }
    const name = packageNameOf(specifier)
    const owner = this.finder.packageOf(from)
    const isOwn = specifier[0] === '#' || owner?.name === name
    const folder = isOwn ? owner?.folder : looksLikePackage(name) && table.links.linkedFolder(name, from.id)
    if (!folder) return undefined
    const builder = this.packageAt(folder)
    const subpath = specifier[0] === '#' ? specifier : `.${specifier.slice(name.length)}`
    const fields = lookup && lookup !== 'url' ? LANGUAGES[lookup].fields : []
    const paths = exportedPaths(folder, builder.manifest, subpath, fields, resolver.entryChoiceIn?.(from.folder))
    const present = paths.find(isFile)
    const awaited =
      paths.find(builder.sourceOf) ?? paths.findLast((path) => builder.isOutput(path) && !statOf(folderOf(path)))
    return present ? table.find(present) : awaited ? table.missing(awaited) : undefined
  }

  /** Where a `types` condition or field leads, unless an alias or a plugin took the import elsewhere. */
  private declaredTypes(
    { specifier }: ImportSite,
    from: Module,
    resolved: Module,
    { disk, table }: TargetFinder,
  ): Module | undefined {
    const owner = resolved.type === 'file' ? this.finder.packageOf(resolved)?.name : undefined
    if (specifier[0] !== '#' && !(owner && contains(owner, specifier))) return undefined
    const onDisk = disk.file(specifier, from.id)
    const isTakenElsewhere = onDisk ? table.find(onDisk) !== resolved : resolved.type === 'file'
    if (isTakenElsewhere && !this.outputs.has(resolved)) return undefined
    const path = disk.types(specifier, from.id)
    const types = path ? table.find(path) : undefined
    return types?.type === 'file' && types !== resolved ? types : undefined
  }
}
