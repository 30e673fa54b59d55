// Decides what becomes of the bundler's edges that no scanned import accounts for.
import { unwrittenSite } from '../scan/types.ts'
import { compareText, uniqueBy } from '../shared/collections.ts'
import { isPage, isSource } from '../shared/file-types.ts'
import { folderOf, relativePath } from '../shared/paths.ts'
import { asksForContent } from '../shared/specifiers.ts'
import { escapeRegExp } from '../shared/text.ts'
import type { Edge, Import, Module } from './types.ts'

export interface LeftoverEdge {
  edge: Edge
  target: Module
}

/** Whether the source lists all the imports that its author wrote. */
const isFullyScanned = ({ path, source }: Module): boolean =>
  path !== undefined && (isSource(path) || isPage(path)) && !source?.problem

/** Whether an edge could be an import that the author wrote and the scan did not find. */
export const mayBeUnscanned = ({ specifier }: Edge, from: Module): boolean =>
  !isFullyScanned(from) || (specifier !== undefined && !from.source?.sites.some((site) => site.specifier === specifier))

function specifierFor(from: Module, { edge, target }: LeftoverEdge): string {
  if (edge.specifier) return edge.specifier
  if (target.type !== 'file' || !from.path) return target.name
  return relativePath(folderOf(from.path), target.path!).replace(/^(?!\.\.\/)/, './')
}

/** In a file that was not scanned, such as MDX, a quoted name is the best sign that its author wrote the import. */
function offsetInText(from: Module, specifier: string): number {
  const stem = escapeRegExp(specifier.replace(/^node:|\.\w+$/g, ''))
  return from.source?.text.search(new RegExp(`['"](?:node:)?${stem}['"/.]`)) ?? -1
}

/** A bundler may know forms that the scan does not, such as AMD's. Then the specifier stands in the text, unclaimed. */
function unclaimedOffset({ source }: Module, { specifier }: Edge): number {
  if (!source || !specifier) return -1
  const quoted = [...source.text.matchAll(new RegExp(`(['"\`])${escapeRegExp(specifier)}\\1`, 'g'))]
  return quoted.find(({ index }) => !source.sites.some(({ offset }) => offset === index))?.index ?? -1
}

function originOf(from: Module, { edge, target }: LeftoverEdge, isQuoted: boolean): Import['origin'] | undefined {
  if (!from.path || target.type === 'virtual') return 'plumbing'
  if (target.type === 'file') return isPage(from.path) ? 'plumbing' : 'injected'
  const isUnscannable = from.source?.problem !== undefined && !/jsx-(?:dev-)?runtime/.test(edge.specifier ?? edge.id)
  return isQuoted || isUnscannable ? 'injected' : undefined
}

export function unwrittenImports(from: Module, leftovers: LeftoverEdge[]): Import[] {
  const imports = uniqueBy(leftovers, ({ target }) => target.id).flatMap((leftover): Import[] => {
    const specifier = specifierFor(from, leftover)
    const found = isFullyScanned(from) ? unclaimedOffset(from, leftover.edge) : offsetInText(from, specifier)
    const origin = originOf(from, leftover, found >= 0)
    if (!origin) return []
    const site = unwrittenSite(specifier, Math.max(found, 0))
    return [{ from, to: leftover.target, site, origin, runsTarget: !asksForContent(leftover.edge.id) }]
  })
  return imports.sort((a, b) => compareText(a.to.name, b.to.name))
}
