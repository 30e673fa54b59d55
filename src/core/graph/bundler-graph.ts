import { closureOf, getOrAdd } from '../shared/collections.ts'
import { isStylesheet } from '../shared/file-types.ts'
import { asksForContent, asksForWorker } from '../shared/specifiers.ts'
import type { FolderIndex } from './folder-index.ts'
import { ModuleTable } from './module-table.ts'
import type { Edge, Loaded, Module } from './types.ts'

/** The bundler's own graph, as its adapter recorded it. One module may have several ids there. */
export class BundlerGraph {
  readonly table: ModuleTable
  private readonly byId = new Map<string, Loaded>()
  private readonly idsOf = new Map<Module, string[]>()

  constructor(root: string, folders: FolderIndex, keepsLinks = false) {
    this.table = new ModuleTable(root, folders, (id) => this.byId.has(id), keepsLinks)
  }

  record(id: string, loaded: Loaded): void {
    // Bundlers disagree on whether `@import` and `url()` are edges, so none of them counts.
    this.byId.set(id, isStylesheet(id) ? { ...loaded, edges: [] } : loaded)
  }

  /** Ties a recorded id to its module, and returns that. */
  assign(id: string): Module | undefined {
    const module = this.table.find(id)
    if (!module || this.isText(id)) return undefined
    const ids = getOrAdd(this.idsOf, module, (): string[] => [])
    if (!ids.includes(id)) ids.push(id)
    return module
  }

  has(module: Module): boolean {
    return this.idsOf.has(module)
  }

  /** `?raw` is only a wish, which a bundler may not know. What still has edges was not made text. */
  isText(id: string): boolean {
    const loaded = this.byId.get(id)
    return loaded?.isText ?? (asksForContent(id) && !loaded?.edges.length)
  }

  edgesOf(module: Module): Edge[] {
    const ids = this.idsOf.get(module) ?? []
    return ids.length === 1 ? this.byId.get(ids[0]!)!.edges : ids.flatMap((id) => this.byId.get(id)!.edges)
  }

  /** Whether the module was compiled, and no import of that specifier is left in it. */
  lacks(module: Module, specifier: string): boolean {
    // What `?worker` gives is no copy of the file, but the code that starts it.
    const copies = (this.idsOf.get(module) ?? []).filter((id) => !asksForWorker(id))
    return copies.length > 0 && !copies.some((id) => this.byId.get(id)!.stillImports?.(specifier))
  }

  /** The project files that a virtual module imports, itself or through other virtual modules. */
  filesBehind(virtual: Module): Module[] {
    const met = closureOf([virtual], (module) => (module.type === 'virtual' ? this.targetsOf(module) : []))
    return [...met].filter(({ type }) => type === 'file')
  }

  /** Where packages lead back to project code, as a framework's entry does. */
  entriesFromPackages(): Module[] {
    const packages = [...this.idsOf.keys()].filter(({ type }) => type === 'package')
    const targets = [...new Set(packages.flatMap((module) => this.targetsOf(module)))]
    return targets.filter((target) => this.filesBehind(target).length > 0)
  }

  private targetsOf(module: Module): Module[] {
    return this.edgesOf(module).flatMap(({ id }) => (this.isText(id) ? [] : (this.table.find(id) ?? [])))
  }
}
