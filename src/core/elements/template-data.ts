// What templates can see. A side has the flat fields of version 6 and the entity of version 7, so both spellings work.
import { getOrAdd } from '../shared/collections.ts'
import { relationshipFrom, relationshipTo } from './relationship.ts'
import { specifiersOf, type Dependency, type Element, type Side } from './types.ts'

/** The path inside an element, or `/sub/path` inside a package. */
export function internalPathOf({ internalPath, origin, module }: Side): string | null {
  return origin === 'external' && module?.subPath ? `/${module.subPath}` : internalPath
}

const parentData = ({ type, types, category, path, captured }: Element) => ({
  type,
  types,
  category,
  path,
  elementPath: path,
  captured,
})

function describe(side: Side) {
  const { element, path, isIgnored, origin } = side
  const shared = {
    type: element?.type ?? null,
    types: element?.types ?? null,
    category: element?.category ?? null,
    captured: element?.captured ?? null,
    parents: element?.parents.map(parentData) ?? [],
    filePath: element && path,
    fileInternalPath: side.internalPath,
    isUnknown: !element,
    isIgnored,
  }
  return {
    ...shared,
    path,
    elementPath: element?.path ?? null,
    internalPath: internalPathOf(side),
    origin,
    element: { ...shared, path: element?.path ?? null },
    file: { path, categories: side.categories, captured: side.fileCaptured, isUnknown: !side.categories, isIgnored },
    module: { origin, source: side.module?.names[0] ?? null, internalPath: side.module?.subPath ?? null },
  }
}

export type SideData = ReturnType<typeof describe>

const described = new WeakMap<Side, SideData>()

export const sideData = (side: Side): SideData => getOrAdd(described, side, describe)

export const dependencyData = (dependency: Dependency) => ({
  source: dependency.site.specifier,
  module: dependency.to.module?.names[0] ?? null,
  kind: dependency.site.kind,
  nodeKind: dependency.site.nodeKind,
  specifiers: specifiersOf(dependency),
  relationship: { from: relationshipFrom(dependency), to: relationshipTo(dependency) },
})
