import { statOf } from '../disk/files.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Finding } from '../rules/types.ts'
import { resolvePath } from '../shared/paths.ts'
import { keyOf, type Baseline, type BaselineEntry } from './file.ts'
import { keysOf } from './match.ts'

interface Sight {
  root: string
  by: string
  concerns?: (path: string) => boolean
  isUndecided: (edge: Import, ruleName: string) => boolean
}

/** The baseline's entries that a check has shown to be mended. What it could not check is not among them. */
export function staleEntries(
  baseline: Baseline | undefined,
  findings: Finding[],
  modules: Module[],
  { root, by, concerns, isUndecided }: Sight,
): BaselineEntry[] {
  if (!baseline) return []
  const found = new Set(findings.flatMap(keysOf).flat())
  const unmatched = [...baseline.values()].filter((entry) => !found.has(keyOf(entry)))
  if (unmatched.length === 0) return []
  const unbuilt = new Set(modules.flatMap(({ builtInto = [] }) => builtInto.map(({ name }) => name)))
  const reached = new Map<string, Module>(modules.map((module) => [module.name, module]))

  return unmatched.filter(({ file: name, rule, target, injected }) => {
    const path = resolvePath(root, name)
    if (concerns && !concerns(path)) return false
    const file = reached.get(name)
    // A built file that is not there has not been mended by that.
    if (!file) return !statOf(path) && !unbuilt.has(name)
    if (injected && by !== 'build') return false

    const imports = file.imports.filter(({ to }) => to.name === target || (injected && to.type === 'virtual'))
    if (imports.length > 0) return !imports.some((edge) => isUndecided(edge, rule))
    return !file.source?.problem && !file.imports.some(({ to }) => to.type === 'unresolved')
  })
}
