import { keyOf, type BaselineEntry } from '../baseline/file.ts'
import { statOf } from '../disk/files.ts'
import type { Module } from '../graph/types.ts'
import { resolvePath } from '../shared/paths.ts'
import type { Coverage } from './coverage.ts'
import type { Judgement } from './steps.ts'

/** The baseline's entries that this check has shown to be mended. What it could not check is not among them. */
export function staleEntries(
  baseline: Iterable<BaselineEntry>,
  found: BaselineEntry[],
  { modules, isUndecided }: Judgement,
  { by, concerns }: Coverage,
  root: string,
): BaselineEntry[] {
  const foundKeys = new Set(found.map(keyOf))
  const unmatched = [...baseline].filter((entry) => !foundKeys.has(keyOf(entry)))
  if (unmatched.length === 0) return []
  const reached = new Map<string, Module>(modules.map((module) => [module.name, module]))

  return unmatched.filter(({ file: name, rule, target, injected }) => {
    const path = resolvePath(root, name)
    if (concerns && !concerns(path)) return false
    const file = reached.get(name)
    if (!file) return !statOf(path)
    if (injected && by !== 'build') return false

    const isItsImport = ({ to }: Module['imports'][number]): boolean =>
      to.name === target || (Boolean(injected) && to.type === 'virtual')
    const imports = file.imports.filter(isItsImport)
    if (imports.length > 0) return !imports.some((edge) => isUndecided(edge, rule))
    return !file.source?.problem && !file.imports.some(({ to }) => to.type === 'unresolved')
  })
}
