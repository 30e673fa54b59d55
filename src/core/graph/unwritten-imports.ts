// Decides what becomes of the bundler's edges that no scanned import accounts for. None is dropped.
import { unwrittenSite } from '../scan/types.ts'
import { compareText, uniqueBy } from '../shared/collections.ts'
import { isPage, isScanned } from '../shared/file-types.ts'
import { folderOf, specifierFrom } from '../shared/paths.ts'
import { escapeRegExp } from '../shared/text.ts'
import { firstUseOfFile } from './auto-imports.ts'
import type { BundlerGraph } from './bundler-graph.ts'
import type { FileEdges } from './file-edges.ts'
import { isPieceOf } from './plugin-ids.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Edge, Import, Module } from './types.ts'

/** Whether the source lists all the imports that its author wrote. */
const isFullyScanned = ({ path, source }: Module): boolean => path !== undefined && isScanned(path) && !source?.problem

export const isMachineMade = ({ isInjected = false, specifier, id }: Edge): boolean =>
  isInjected || /jsx-(?:dev-)?runtime/.test(specifier ?? id)

function specifierFor(from: Module, to: Module): string {
  return to.type === 'file' && from.path ? specifierFrom(folderOf(from.path), to.path!) : to.name
}

/** A bundler may know forms that the scan does not, such as AMD's. Then the name stands in the text, unclaimed. */
function quotedOffset(from: Module, to: Module, edge: Edge, specifier: string): number | undefined {
  const { source } = from
  if (!source || isMachineMade(edge)) return undefined
  const isExact = isFullyScanned(from) && (edge.specifier !== undefined || to.type === 'file')
  const stem = escapeRegExp(specifier.replace(to.type === 'file' ? /\.\w+$/ : /^node:/, ''))
  const name = isExact
    ? escapeRegExp(specifier)
    : `(?:node:)?${stem}(?:${to.type === 'file' ? '[/.]' : '/'}[^'"\`\n]*)?`
  // What follows `=` is a value, or an attribute in markup.
  const quoted = [...source.text.matchAll(new RegExp(`(?<!=\\s?)(['"\`])${name}\\1`, 'g'))]
  return quoted.find(({ index }) => !source.sites.some(({ offset }) => offset === index))?.index
}

function originOf(from: Module, to: Module, edge: Edge, isQuoted: boolean): Import['origin'] {
  if (!from.path || to.type === 'virtual') return 'internal'
  if (to.type === 'file') return isPage(from.path) || isPieceOf(edge.id, to) ? 'internal' : 'injected'
  const isUnscannable = from.source?.problem !== undefined && !isMachineMade(edge)
  return isQuoted || isUnscannable ? 'injected' : 'internal'
}

export function unwrittenImports(
  from: Module,
  edges: FileEdges,
  bundled: BundlerGraph,
  finder: TargetFinder,
): Import[] {
  const unclaimed = edges.unclaimed()
  if (unclaimed.length === 0) return []
  const importOf = (edge: Edge, to: Module): Import => {
    const specifier = edge.specifier ?? specifierFor(from, to)
    const offset = to.type === 'virtual' ? undefined : quotedOffset(from, to, edge, specifier)
    const origin = originOf(from, to, edge, offset !== undefined)
    const isUsed = origin === 'injected' && offset === undefined && to.type === 'file'
    const use = isUsed ? firstUseOfFile(from, to.path!, to.source?.text) : undefined
    const site = { ...unwrittenSite(specifier, offset), ...(use && { ...use, offset: use.start, isImplied: true }) }
    return { from, to, site, origin, runsTarget: !bundled.isText(edge.id), hasEdge: true }
  }
  const imports = unclaimed.flatMap(({ edge, target = finder.external(edge.id, from) }): Import[] => {
    if (edges.isClaimed(target)) return []
    // What the bundler cannot place either, such as its own runtime, is nothing that the user could mend.
    if (target.type === 'unresolved') return [importOf(edge, finder.table.supplied(edge.id))]
    // A wrapper stands for its one file. A registry of many, such as a route table, stands for none of them.
    const [wrapped, other] = from.path && target.type === 'virtual' ? bundled.filesBehind(target) : []
    const isWrapper = wrapped && !other && wrapped !== from
    return isWrapper ? [importOf(edge, wrapped), importOf(edge, target)] : [importOf(edge, target)]
  })
  return uniqueBy(imports, ({ to }) => to.id).sort((a, b) => compareText(a.to.name, b.to.name))
}
