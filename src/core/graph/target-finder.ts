// Finds out where one specifier leads.
import { isFile } from '../disk/files.ts'
import type { Package } from '../packages/names.ts'
import type { NodeKind } from '../scan/kinds.ts'
import { andThen, type Awaitable } from '../shared/awaitable.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { folderOf, isAbsolute, isRelative, nameOf, resolvePath, toPosix } from '../shared/paths.ts'
import { isBuiltin, looksLikePackage, packageNameOf, withoutQuery } from '../shared/specifiers.ts'
import type { DiskResolver } from './disk-resolver.ts'
import type { Folder, FolderIndex } from './folder-index.ts'
import type { ModuleTable } from './module-table.ts'
import { isPolyfill, type AliasExpander, type Module, type Resolution, type Resolver } from './types.ts'

const LIKELY_ENDINGS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx', '/index.ts', '/index.tsx', '/index.d.ts', '/index.js']

export type FileNamer = (specifier: string) => Module | undefined

export class TargetFinder {
  private readonly answers = new Map<string, Awaitable<Module>>()
  private readonly byAlias = memoize((expand: AliasExpander) =>
    memoize((specifier: string) => {
      const path = expand(specifier)
      return path === undefined ? undefined : this.fileNamedBy(this.folders.at('/'), path)
    }),
  )
  private readonly filesIn = memoize((folder: Folder) =>
    memoize((name: string) => {
      const path = folder.onlyFileFor(name)
      return path === undefined ? undefined : this.table.find(path)
    }),
  )

  constructor(
    readonly resolver: Resolver,
    readonly table: ModuleTable,
    readonly folders: FolderIndex,
    readonly disk: DiskResolver,
    private readonly isVirtual?: (specifier: string) => boolean,
    /** Paths that are not there, and that an import would lead to if they were. */
    readonly awaited = new Set<string>(),
  ) {}

  /** A finder that asks another resolver. */
  with(resolver: Resolver): TargetFinder {
    return new TargetFinder(resolver, this.table, this.folders, this.disk, this.isVirtual, this.awaited)
  }

  /** The one file that a relative or aliased specifier names. The bundler may still send it elsewhere. */
  namedBy(specifier: string, folder: string): Module | undefined {
    return this.namesFrom(folder)(specifier)
  }

  /** `namedBy`, for many specifiers of one folder. */
  namesFrom(folder: string, expand = this.resolver.aliasesIn(folder)): FileNamer {
    const start = this.folders.at(folder)
    const byAlias = this.byAlias(expand)
    return (specifier) => (isRelative(specifier) ? this.fileNamedBy(start, specifier) : byAlias(specifier))
  }

  /** Gives the file that a specifier names, if no plugin, alias, tsconfig or manifest can send the import elsewhere. */
  onlyTargetsFrom(importer: Module): (specifier: string) => Awaitable<Module | undefined> {
    const { id, folder } = importer
    const { isPlain, isPlainFor, readsTsconfig } = this.resolver
    const expand = isPlain || isPlainFor ? this.resolver.aliasesFor?.(id, folder) : null
    if (expand === null) return () => undefined
    const namedBy = this.namesFrom(folder, expand)
    return (specifier) => {
      const named = namedBy(specifier)
      if (!named || this.packageOf(named)?.redirectsFiles) return undefined
      if (readsTsconfig && !this.tsconfigAgrees(specifier, importer, named)) return undefined
      return isPlain ? named : isPlainFor!(specifier, id).then((isLeftAlone) => (isLeftAlone ? named : undefined))
    }
  }

  packageOf(module: Module): Package | undefined {
    return module.type === 'package' && module.path ? this.folders.packageIn(folderOf(module.path)) : module.package
  }

  /** Where the specifier would lead if no plugin answered. */
  onDisk(specifier: string, importer: Module): Module | undefined {
    const path = this.disk.file(specifier, importer.id)
    return this.namedBy(specifier, importer.folder) ?? (path ? this.table.find(path) : undefined)
  }

  /** Asking the disk is slow, and most `paths` only repeat the bundler's aliases. */
  private tsconfigAgrees(specifier: string, { id, folder }: Module, named: Module): boolean {
    const expand = this.disk.quickPathsFor(id)
    if (expand && this.namesFrom(folder, expand)(specifier) === named) return true
    return (this.disk.file(specifier, id) ?? named.path) === named.path
  }

  private fileNamedBy(start: Folder, path: string): Module | undefined {
    const slash = path.lastIndexOf('/')
    if (slash < 0) return undefined
    // From further up, many importers spell a folder alike, and so share the work.
    let base = start
    let climbed = 0
    for (; path.startsWith('../', climbed) && path[climbed + 3] !== '/'; climbed += 3) base = base.above
    return this.filesIn(base.along(path.slice(climbed, slash)))(path.slice(slash + 1))
  }

  /** Asks the bundler. If it is plain, the files of one folder and one tsconfig must get the same answer, and share it. */
  ask(specifier: string, importer: Module, nodeKind: NodeKind): Awaitable<Module> {
    const resolve = (): Awaitable<Module> =>
      andThen(this.askBundler(specifier, importer, nodeKind), (answer) =>
        this.follow(specifier, importer, nodeKind, answer),
      )
    if (!this.resolver.isPlain) return resolve()
    const isRequire = nodeKind === 'require'
    const key = [importer.folder, this.disk.tsconfigOf(importer.id)?.files[0], specifier, isRequire].join('\0')
    return getOrAdd(this.answers, key, resolve)
  }

  /** Where a specifier leads, given the bundler's answer. */
  follow(specifier: string, importer: Module, nodeKind: NodeKind, answer?: Resolution): Awaitable<Module> {
    const found = this.accept(answer) ?? this.lookFurther(specifier, importer, nodeKind, answer)
    return andThen(found, (target) => this.behindPolyfill(specifier, target))
  }

  /** The resolver's own answer, with no search for types. */
  async answerFor(specifier: string, importer: Module): Promise<Module | undefined> {
    return this.accept(await this.askBundler(specifier, importer, 'import'))
  }

  /** Where a specifier leads, given the id that a plugin answered with. */
  behindAnswer(specifier: string, id: string, importer: Module): Module {
    return this.behindPolyfill(specifier, this.table.find(id) ?? this.external(id, importer))
  }

  /** What an id stands for that the bundler left out of the bundle. */
  external(id: string, importer: Module): Module {
    // A virtual module is in no folder, so it looks for packages from the root.
    const path = isBuiltin(id) ? id : this.disk.file(id, importer.path ?? `${this.resolver.root}/index.js`)
    const found = path && this.table.find(path)
    return (
      found ||
      (looksLikePackage(id) ? this.table.named('package', packageNameOf(id)) : this.table.named('unresolved', id))
    )
  }

  /** The declaration file that TypeScript reads in place of a project's JavaScript file. */
  declarationOf({ type, path }: Module): Module | undefined {
    if (type !== 'file' || !path?.endsWith('js')) return undefined
    const declaration = path.replace(/\.([cm]?)js$/, '.d.$1ts')
    const found = declaration === path ? undefined : this.table.find(declaration)
    if (!found) this.awaited.add(declaration)
    return found
  }

  private behindPolyfill(specifier: string, target: Module): Module {
    return isPolyfill(target, specifier) ? this.table.find(specifier)! : target
  }

  private askBundler(specifier: string, importer: Module, nodeKind: NodeKind): Awaitable<Resolution | undefined> {
    const answer = this.resolver.resolve(specifier, importer.id, nodeKind)
    // Some resolvers throw for what they cannot find. If the bundle needs the import, the bundler says so itself.
    return answer instanceof Promise ? answer.catch(() => undefined) : answer
  }

  private accept(answer: Resolution | undefined): Module | undefined {
    if (!answer) return undefined
    const isVirtual = !answer.isExternal && !isAbsolute(answer.id) && answer.id.includes(':')
    return this.table.find(answer.id) ?? (isVirtual ? this.table.virtual(answer.id) : undefined)
  }

  /** Bundlers know nothing of declaration files, and give no path for what they leave external. */
  private async lookFurther(
    specifier: string,
    importer: Module,
    nodeKind: NodeKind,
    answer?: Resolution,
  ): Promise<Module> {
    if (!answer && isBuiltin(specifier)) return this.table.find(specifier)!
    if (/^(?:https?:|data:|\/\/)/.test(specifier) || this.isVirtual?.(specifier)) return this.table.virtual(specifier)
    const request = answer?.id ?? specifier
    const { root } = this.resolver
    const isRequire = nodeKind === 'require'
    const path =
      this.disk.file(request, importer.id, isRequire) ??
      this.disk.types(request, importer.id) ??
      // A tool that compiles its config to CommonJS may import what only `require` finds.
      this.disk.file(request, importer.id, !isRequire) ??
      // A resolver may answer with a file that is not built yet, where the package has its types elsewhere.
      (answer && !answer.isExternal ? this.disk.types(specifier, importer.id) : undefined) ??
      (request[0] === '/' ? this.disk.file(root + request, importer.id) : undefined)
    if (path) return this.table.find(path) ?? this.table.virtual(path)
    if (specifier[0] === '/' && this.isServed(withoutQuery(specifier), importer)) return this.table.virtual(specifier)
    // An alias answers for a file that is not there too, but keeps the name that was written.
    const supplied = nameOf(request) === nameOf(specifier) ? undefined : this.table.supplied(request)
    if (supplied?.type === 'file') return supplied

    // Only the bundler knows all of its aliases, so it is asked for the declaration file by name.
    const stem = specifier.replace(/\.js$/, '')
    for (const ending of isRelative(specifier) ? [] : ['.d.ts', '/index.d.ts', '.ts']) {
      const declaration = this.accept(await this.askBundler(stem + ending, importer, nodeKind))
      if (declaration?.type === 'file') return declaration
    }
    if (answer?.isExternal && looksLikePackage(request)) return this.table.named('package', packageNameOf(request))
    // One that is sent to an address, as to a CDN, still stands for what it names.
    const written = this.resolver.aliasesIn(importer.folder)(specifier) ?? specifier
    if (answer?.isExternal && request !== written)
      return this.follow(specifier, importer, nodeKind, { id: written, isExternal: true })
    this.await(request, importer)
    return this.table.named('unresolved', specifier)
  }

  /** Whether an address from the root names a file that is served as it is. */
  private isServed(address: string, importer: Module): boolean {
    const { root, publicFolderFor } = this.resolver
    const usual = [root, importer.package?.folder].map((folder) => folder && `${folder}/public`)
    return [publicFolderFor?.(importer.folder), ...usual].some((folder) => folder && isFile(folder + address))
  }

  private await(request: string, importer: Module): void {
    const isPath = isRelative(request) || isAbsolute(request)
    const aliased = isPath ? resolvePath(importer.folder, request) : this.resolver.aliasesIn(importer.folder)(request)
    for (const base of aliased ? [aliased] : this.disk.mappedPaths(request, importer.id)) {
      const path = toPosix(withoutQuery(base))
      if (/\.\w+$/.test(path)) this.awaited.add(path)
      for (const ending of LIKELY_ENDINGS) this.awaited.add(path.replace(/\.jsx?$/, '') + ending)
    }
  }
}
