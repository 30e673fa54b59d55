import { statOf } from '../disk/files.ts'
import { twinsOf } from '../graph/twins.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Finding } from '../rules/types.ts'
import { resolvePath } from '../shared/paths.ts'
import { keyOf, type Baseline, type BaselineEntry } from './file.ts'
import { entriesOf, keysOf } from './match.ts'

/** Whether a rule, or one that the entry is for, may refuse the import in a check that sees more than this one did. */
export type IsUndecided = (edge: Import, entry?: BaselineEntry) => boolean

interface Sight {
  root: string
  by: string
  concerns?: (path: string) => boolean
  isUndecided: (edge: Import, entry: BaselineEntry) => boolean
  /** The files that were not read, since no rule applies to them. */
  idle?: ReadonlySet<string>
}

/** The baseline's entries that a check has shown to be mended. What it could not check is not among them. */
export function staleEntries(
  baseline: Baseline | undefined,
  findings: Finding[],
  modules: Module[],
  { root, by, concerns, isUndecided, idle }: Sight,
): BaselineEntry[] {
  if (!baseline) return []
  const found = new Set(findings.flatMap(keysOf).flat())
  const unmatched = [...baseline.values()].filter((entry) => !found.has(keyOf(entry)))
  if (unmatched.length === 0) return []
  const unbuilt = new Set(modules.flatMap(twinsOf).map(({ name }) => name))
  const reached = new Map<string, Module>(modules.map((module) => [module.name, module]))

  return unmatched.filter((entry) => {
    const { file: name, target, injected } = entry
    const path = resolvePath(root, name)
    if (concerns && !concerns(path)) return false
    const file = reached.get(name)
    // A built file that is not there has not been mended by that.
    if (!file) return idle?.has(path) || (!statOf(path) && !unbuilt.has(name))
    if (injected && by !== 'build') return false

    const imports = file.imports.filter(({ to }) => to.name === target || (injected && to.type === 'virtual'))
    if (imports.length > 0) return !imports.some((edge) => isUndecided(edge, entry))
    return !file.source?.problem && !file.imports.some(({ to }) => to.type === 'unresolved')
  })
}

/** Entries in an older form, which the exact entries of these findings can replace without excusing less. */
export function supersededKeys(findings: Finding[], { isUndecided }: Pick<Sight, 'isUndecided'>): string[] {
  const isDecided = (finding: Finding): boolean => {
    const [{ file, rule, target }] = entriesOf(finding) as [BaselineEntry]
    return !finding.edge || !isUndecided(finding.edge, { file, rule, target })
  }
  return findings.filter(isDecided).flatMap((finding) => keysOf(finding).flatMap((keys) => keys.slice(1)))
}
