// A transform, such as Babel's alias, may rewrite a specifier. The written import then leads nowhere, beside an edge
// that nobody wrote.
import type { UnclaimedEdge } from './file-edges.ts'
import { likeness } from './likeness.ts'
import type { Import, Module } from './types.ts'
import { isMachineMade } from './unwritten-imports.ts'

/** The one item that scores highest, if any scores at all. */
function bestOf<Item>(items: Item[], score: (item: Item) => number): Item | undefined {
  const [first, second] = items.toSorted((a, b) => score(b) - score(a))
  return first !== undefined && score(first) > (second === undefined ? 0 : score(second)) ? first : undefined
}

/**
 * For each specifier that leads nowhere, the target that it certainly became: the two end more alike than either does
 * with another, or they are the last two left and the import is one that must have left an edge.
 */
export function pairRewritten(
  lost: Import[],
  unclaimed: UnclaimedEdge[],
  isErased: (anImport: Import) => boolean,
): Map<string, Module> {
  const specifiers = [...new Set(lost.map(({ site }) => site.specifier))]
  const targets = [
    ...new Set(unclaimed.flatMap(({ edge, target }) => (target?.path && !isMachineMade(edge) ? target : []))),
  ]
  const pairs = new Map<string, Module>()
  for (const specifier of specifiers) {
    const target = bestOf(targets, (each) => likeness(specifier, each))
    if (target && bestOf(specifiers, (each) => likeness(each, target)) === specifier) pairs.set(specifier, target)
  }
  const [target, ...more] = targets.filter((each) => ![...pairs.values()].includes(each))
  // A package may be the transform's own helper.
  if (target?.type !== 'file' || more.length > 0) return pairs
  // This comes last, since it compiles the file.
  const kept = lost.filter((anImport) => !pairs.has(anImport.site.specifier) && !isErased(anImport))
  const [specifier, ...others] = new Set(kept.map(({ site }) => site.specifier))
  return specifier && others.length === 0 ? pairs.set(specifier, target) : pairs
}
