import type { Dependency, Element } from './types.ts'

const INVERSE = {
  internal: 'internal',
  child: 'parent',
  descendant: 'ancestor',
  sibling: 'sibling',
  parent: 'child',
  ancestor: 'descendant',
  uncle: 'nephew',
  nephew: 'uncle',
} as const

export type Relationship = keyof typeof INVERSE

const generationOf = (ancestor: Element | undefined, element: Element): number =>
  ancestor ? element.parents.findIndex(({ path }) => path === ancestor.path) : -1

export const isInternal = ({ from, to }: Dependency): boolean =>
  from.element !== null && from.element.path === to.element?.path

/** What the target is to the importer. */
export function relationshipTo({ from: { element: from }, to: { element: to } }: Dependency): Relationship | null {
  if (!from || !to) return null
  if (from.path === to.path) return 'internal'
  const down = generationOf(from, to)
  if (down >= 0) return down === 0 ? 'child' : 'descendant'
  if (generationOf(from.parents[0], to) === 0) return 'sibling'
  const up = generationOf(to, from)
  if (up >= 0) return up === 0 ? 'parent' : 'ancestor'
  if (generationOf(to.parents[0], from) > 0) return 'uncle'
  return generationOf(from.parents[0], to) > 0 ? 'nephew' : null
}

/** What the importer is to the target. */
export function relationshipFrom(dependency: Dependency): Relationship | null {
  const relationship = relationshipTo(dependency)
  return relationship && INVERSE[relationship]
}
