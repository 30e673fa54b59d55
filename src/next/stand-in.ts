// Does what Turbopack will do: walks from the entries layer by layer, and tells the graph where layers differ.
import { starAlias } from '../core/graph/aliases.ts'
import { createDiskResolver } from '../core/graph/disk-resolver.ts'
import type { Graph } from '../core/graph/graph.ts'
import { resolvedTargetOf } from '../core/graph/twins.ts'
import type { Edge, Import, Module } from '../core/graph/types.ts'
import type { ImaginedEnvironment } from '../core/project/extent.ts'
import { isReference } from '../core/scan/types.ts'
import { getOrAdd, groupBy, isRecord, memoize, uniqueBy } from '../core/shared/collections.ts'
import { contains, relativePath } from '../core/shared/paths.ts'
import { resolverFor } from '../standalone/resolver.ts'
import { conventionsOf, entriesOfApp, PAGES } from './entries.ts'
import { configOf, hasDirective, LAYERS, layersOf, type Layer } from './layers.ts'
import { modularizer } from './modularize.ts'
import type { NextApp } from './types.ts'

/** A file as one layer compiles it. */
type Copy = [file: Module, layer: Layer]

export class TurbopackStandIn {
  private readonly resolverIn = memoize((layer: Layer) => resolverFor(configOf(this.app, layer), new Map()))
  private readonly modularize: ReturnType<typeof modularizer>
  private readonly conditionalAliases: RegExp[]
  /** For each file in which a layer has a say, the edges that each layer gives it. */
  private readonly edges = new Map<Module, Map<Layer, Edge[]>>()
  private readonly members = new Map<Layer, Set<Module>>()
  private readonly starts = new Map<Layer, Set<Module>>()

  constructor(
    private readonly app: NextApp,
    private readonly graph: Graph,
  ) {
    this.modularize = modularizer(app.modularizeImports)
    this.conditionalAliases = Object.keys(app.aliases)
      .filter((name) => isRecord(app.aliases[name]))
      .map((name) => starAlias(name, undefined).find as RegExp)
  }

  /** Returns the entries, which `sources` may lack. It may be called again after an edit. */
  async walk(sources: string[]): Promise<string[]> {
    const { app, graph } = this
    for (const file of this.edges.keys()) this.record(file, [])
    for (const known of [this.edges, this.members, this.starts]) known.clear()

    const disk = createDiskResolver(configOf(app, 'rsc').resolver)
    const entries = entriesOfApp(app, (specifier) => disk.file(specifier, `${app.folder}/index.js`))
    // The `'use client'` files of another app, or of a package, count only once this app imports them.
    const inApp = sources.filter((path) => contains(app.folder, path))
    const own = await graph.walk(inApp, { follows: false })
    const copies = [
      ...entries.map(([path, layer]) => [graph.moduleFor(path), layer]),
      ...own.filter((file) => hasDirective(file, /^client$/)).map((file) => [file, 'client']),
    ].filter((copy): copy is Copy => copy[0] !== undefined)
    for (const [file, layer] of copies) this.setIn(this.starts, layer).add(file)
    for (let wave = copies; wave.length > 0;) wave = await this.compile(wave)
    return entries.map(([path]) => path)
  }

  environments(): ImaginedEnvironment[] {
    const [page] = conventionsOf(this.app)(PAGES)
    const layers = groupBy(Object.keys(LAYERS) as Layer[], (layer) => LAYERS[layer].environment)
    return (['client', 'server', 'edge-server'] as const).map((name) => ({
      name,
      entries: [...new Set(layers.get(name)!.flatMap((layer) => [...this.setIn(this.starts, layer)]))],
      has: (anImport) => layers.get(name)!.some((layer) => this.has(layer, anImport)),
      gap:
        name === 'client' && page
          ? `for the Pages Router, such as ${relativePath(this.graph.options.root, page)}, only \`next build --webpack\` can tell what the browser gets.`
          : undefined,
    }))
  }

  /** Returns what these copies import. */
  private async compile(wave: Copy[]): Promise<Copy[]> {
    const link = (copies: Copy[]): Promise<unknown> =>
      this.graph.walk(new Set(copies.map(([{ id }]) => id)), { follows: false })
    await link(wave)
    const fresh = wave.flatMap(([file, importedIn]) =>
      layersOf(file, importedIn).flatMap((layer): Copy[] => {
        if (layer === 'client' && importedIn !== layer) this.setIn(this.starts, layer).add(file)
        const members = this.setIn(this.members, layer)
        return members.has(file) ? [] : (members.add(file), [[file, layer]])
      }),
    )
    for (const copy of fresh) await this.resolve(copy)
    await link(fresh)
    return fresh.flatMap(([file, layer]) =>
      file.imports
        .filter((anImport) => anImport.site.kind === 'value' && anImport.runsTarget && this.has(layer, anImport))
        .flatMap(({ to, built }) => [to, built ?? []].flat())
        .flatMap((target): Copy[] => (target.type === 'file' && !target.isMissing ? [[target, layer]] : [])),
    )
  }

  private async resolve([file, layer]: Copy): Promise<void> {
    // A package that is built on its own has resolved its source already.
    if (file.imports.length === 0 || (!this.edges.has(file) && this.isBuiltApart(file))) return
    const edges: Edge[] = []
    for (const anImport of uniqueBy(file.imports, ({ site }) => String(site.offset))) {
      const { site } = anImport
      if (site.kind !== 'value' || site.files || isReference(site)) continue
      const isRequire = site.nodeKind === 'require'
      for (const request of this.modularize(site) ?? (this.mayDiffer(anImport) ? [site.specifier] : [])) {
        const answer = await this.resolverIn(layer).resolve(request, file.id, site.nodeKind)
        if (answer) edges.push({ id: answer.id, specifier: site.specifier, isRequire, mayBeErased: true })
      }
    }
    if (edges.length === 0) return
    const byLayer = getOrAdd(this.edges, file, () => new Map<Layer, Edge[]>()).set(layer, edges)
    this.record(file, [...byLayer.values()].flat())
  }

  private isBuiltApart(file: Module): boolean {
    return this.graph.packages.builderOf(file) !== undefined && !this.graph.packages.outputs.has(file)
  }

  /** An installed package is the same package in every layer, and a plain path the same file. */
  private mayDiffer(anImport: Import): boolean {
    const [{ from }, { specifier }, to] = [anImport, anImport.site, resolvedTargetOf(anImport)]
    if (specifier[0] === '#' || to.type === 'unresolved' || from.package?.redirectsFiles) return true
    if (this.conditionalAliases.some((alias) => alias.test(specifier))) return true
    return to.package !== undefined && (to.package.redirectsFiles || contains(to.package.name ?? '', specifier))
  }

  private has(layer: Layer, anImport: Import): boolean {
    const [{ from, site }, to] = [anImport, resolvedTargetOf(anImport)]
    if (!this.members.get(layer)?.has(from)) return false
    const ofSite = (edges: Edge[] = []): Edge[] => edges.filter(({ specifier }) => specifier === site.specifier)
    const own = ofSite(this.edges.get(from)?.get(layer))
    return own.length === 0 || own.some(({ id }) => (this.graph.moduleFor(id) ?? to) === to)
  }

  private record(file: Module, edges: Edge[]): void {
    this.graph.record(file.id, { edges, stillImports: () => true })
  }

  private setIn(sets: Map<Layer, Set<Module>>, layer: Layer): Set<Module> {
    return getOrAdd(sets, layer, () => new Set())
  }
}
