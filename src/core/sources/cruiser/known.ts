import type { Field } from '../../config/field.ts'
import type { Import } from '../../graph/types.ts'
import type { Finding } from '../../rules/types.ts'
import { folderOf, foldersUpFrom, relativePath, resolvePath } from '../../shared/paths.ts'
import type { Dependencies } from './dependencies.ts'

// The tool's own baseline.

interface Known {
  from: string
  to: string
  rule: { name: string }
  /** Older versions wrote names, and newer ones objects. */
  cycle?: (string | { name: string })[]
}

export function readKnown(field: Field): Set<string> {
  const keys = field.list().flatMap((item) => {
    const { cycle = [] } = item.value as Known
    const [rule, from, to] = [item.get('rule').get('name'), item.get('from'), item.get('to')].map((each) =>
      each.string(),
    )
    const names = cycle.map((step) => (typeof step === 'string' ? step : step.name))
    const isOfFile = from === to || item.get('via').isSet
    return [[from, to], ...(isOfFile ? [[from]] : []), ...names.map((name, at) => [names.at(at - 1), name])].map(
      (ends) => [rule, ...ends].join('\0'),
    )
  })
  return new Set(keys)
}

/** The finding, placed where it is new. Undefined if all of it is known. */
export function unknownPartOf(
  finding: Finding,
  known: Set<string>,
  dependencies: Dependencies,
  root: string,
): Finding | undefined {
  const { decidedBy, file, anImport, cycle, starts } = finding
  const has = (...ends: string[]): boolean => known.has([decidedBy, ...ends].join('\0'))
  function isKnown(each: Import): boolean {
    const { from, to } = dependencies.describe(each)!
    // A rule on folders lists those.
    return has(from, to) || foldersUpFrom(folderOf(from)).some((folder) => has(folder, folderOf(to)))
  }

  if (cycle) {
    const fresh = cycle.imports.find((each) => !isKnown(each))
    return fresh && { ...finding, ...cycle.placedOn(fresh), cycle }
  }
  if (starts) {
    const fresh = starts.names().find((name) => !has(relativePath(dependencies.options.base, resolvePath(root, name))))
    return fresh === undefined ? undefined : { ...finding, ...starts.placedOn(fresh) }
  }
  return (anImport ? isKnown(anImport) : has(dependencies.nameOf(file))) ? undefined : finding
}
