import { isFile, realPath } from '../disk/files.ts'
import { Links } from '../packages/links.ts'
import { declaredNameIn } from '../packages/names.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { folderOf, isAbsolute, isInPackage, nameOf, relativePath, toPosix } from '../shared/paths.ts'
import { isBuiltin, packageNameOf, readingsOf, withNodePrefix, withoutQuery } from '../shared/specifiers.ts'
import type { FolderIndex } from './folder-index.ts'
import { fileNamedIn } from './plugin-ids.ts'
import { createModule, type Module } from './types.ts'

const NODE_MODULES = '/node_modules/'

/** Turns a bundler's ids into modules. All ids of one file, whatever their query, give the same module. */
export class ModuleTable {
  readonly links = new Links()
  private readonly byId = new Map<string, Module>()
  private readonly byPath = new Map<string, Module>()
  private readonly byName = new Map<string, Module>()
  private readonly declaredName = memoize(declaredNameIn)

  constructor(
    private readonly root: string,
    private readonly folders: FolderIndex,
    private readonly wasLoaded: (id: string) => boolean,
    private readonly keepsLinks: boolean,
  ) {}

  /** Undefined for an id that the bundler did not load and that is not on disk either: an external, as a rule. */
  find(id: string): Module | undefined {
    return this.byId.get(id) ?? this.identify(id)
  }

  private identify(id: string): Module | undefined {
    let module: Module | undefined
    if (isAbsolute(id)) for (const path of readingsOf(id)) module ??= this.onDisk(toPosix(path), id)
    else if (isBuiltin(id)) module = this.named('builtin', withNodePrefix(id))
    if (!module && (id[0] === '\0' || this.wasLoaded(id))) module = this.supplied(id)
    if (module) this.byId.set(id, module)
    return module
  }

  /** What an id stands for that a plugin made up. */
  supplied(id: string): Module {
    const file = fileNamedIn(id)
    return (file && this.onDisk(file, id)) || this.virtual(id)
  }

  atPath(path: string): Module | undefined {
    return this.byPath.get(path)
  }

  missing(path: string): Module {
    return getOrAdd(this.byPath, path, () => ({ ...this.fileAt(path, path), isMissing: true }))
  }

  /** Takes a file that is not saved yet to be there. */
  assume(path: string): void {
    const module = getOrAdd(this.byPath, path, () => this.fileAt(path, path))
    this.byId.set(path, Object.assign(module, { isMissing: false }))
  }

  virtual(id: string): Module {
    return this.named('virtual', withoutQuery(id).replace(/^\0/, '').replaceAll(`${this.root}/`, ''), id)
  }

  named(type: Module['type'], name: string, id = name): Module {
    return getOrAdd(this.byName, `${type}:${id}`, () => createModule(type, name, id))
  }

  private onDisk(id: string, wholeId: string): Module | undefined {
    // This is where unplugin keeps the virtual modules of webpack and Rspack.
    if (id.includes('/node_modules/.virtual/')) return undefined
    const folder = this.folders.at(folderOf(id))
    const name = nameOf(id)
    let path = folder.realPath === folder.path ? id : `${folder.realPath}/${name}`
    if (!isInPackage(path) && !folder.hasPlainFile(name)) {
      if (!isFile(id)) return name.includes('#') ? this.onDisk(id.slice(0, id.lastIndexOf('#')), wholeId) : undefined
      path = realPath(id)
    }
    const own = this.links.ownPathOf(path)
    // A copy may be older than its package, and still have a file that is gone.
    if (own !== path && !isInPackage(own) && !isFile(own)) return this.missing(own)
    let module = this.byPath.get(own)
    if (module) return module
    // A path that the bundler did not load may be our own spelling, by a link that the bundler would follow.
    const keepsId = path === id || this.keepsLinks || this.wasLoaded(wholeId)
    this.byPath.set(own, (module = keepsId ? this.fileAt(own, id, folder.path) : this.fileAt(own, path)))
    return module
  }

  private fileAt(path: string, id: string, folder = folderOf(id)): Module {
    if (isInPackage(path)) return createModule('package', this.packageNameAt(path), id, path, folder)
    const file = createModule('file', relativePath(this.root, path), id, path, folder)
    file.package = this.folders.packageIn(path === id ? folder : folderOf(path))
    return file
  }

  private packageNameAt(path: string): string {
    const start = path.lastIndexOf(NODE_MODULES) + NODE_MODULES.length
    const installedAs = packageNameOf(path.slice(start))
    const name = this.declaredName(path.slice(0, start) + installedAs) ?? installedAs
    return name.replace(/^@types\/(?:(.+)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ''))
  }
}
