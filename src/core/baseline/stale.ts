import { isFile, isGone } from '../disk/files.ts'
import { firstUseOfFile } from '../graph/auto-imports.ts'
import { hasGaps } from '../graph/sources.ts'
import { twinsOf } from '../graph/twins.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Finding } from '../rules/types.ts'
import { groupBy } from '../shared/collections.ts'
import { resolvePath } from '../shared/paths.ts'
import { isOfKnownRule, type Baseline, type BaselineEntry } from './file.ts'
import { entriesOf, keysOf, targetNamesOf } from './match.ts'

/** Whether a rule, or one that the entry is for, may refuse the import, or without one a file, in a check that sees more than this one did. */
export type IsUndecided = (anImport: Import | undefined, entry?: BaselineEntry) => boolean

export interface Checked {
  root: string
  by: string
  concerns?: (path: string) => boolean
  isUndecided: IsUndecided
  /** The same imports with each target that another build may give them, and be refused for. `target` is one to try. */
  refusedRivalsOf: (imports: Import[], target?: string | null) => Import[]
  missesAutoImports?: (file: Module) => boolean
  /** The files that were not read, since no rule applies to them. */
  idle?: ReadonlySet<string>
  /** Set if some rules could not be loaded. */
  lacksRules?: boolean
}

/** A build may drop the code that uses a name, and with it an auto-import that another build has. */
const usesWithoutImport = (file: Module, path: string): boolean =>
  isFile(path) && !file.imports.some(({ to }) => to.path === path) && firstUseOfFile(file, path) !== undefined

/** Sorts the entries that no finding has: `stale` ones are shown to be mended, and the others could not be checked. */
export function unmatchedEntries(
  baseline: Baseline | undefined,
  findings: Finding[],
  modules: Module[],
  checked: Checked,
) {
  const { root, by, concerns, isUndecided, refusedRivalsOf, idle, lacksRules } = checked
  const found = new Set(baseline && findings.flatMap(keysOf).flat())
  const unmatched = [...(baseline ?? [])].flatMap(([key, entry]) => (found.has(key) ? [] : entry))
  const ofInterest = unmatched.length > 0 ? modules : []
  const unbuilt = new Set(ofInterest.flatMap(twinsOf).map(({ name }) => name))
  const reached = new Map(ofInterest.map((module) => [module.name, module]))

  function isMended(entry: BaselineEntry): boolean {
    const { file: name, target, injected } = entry
    const path = resolvePath(root, name)
    if (!isOfKnownRule(entry) || (concerns && !concerns(path))) return false
    const file = reached.get(name)
    // A built file that is not there has not been mended by that.
    if (!file) return (idle?.has(path) && !lacksRules) || (isGone(path) && !unbuilt.has(name))
    if (lacksRules || (injected && by !== 'build') || (target === null && isUndecided(undefined, entry))) return false
    if (refusedRivalsOf(file.imports, target).some((rival) => targetNamesOf(rival).includes(target))) return false
    const mayBeHidden = injected && target !== null && checked.missesAutoImports?.(file)
    if (mayBeHidden && usesWithoutImport(file, resolvePath(root, target))) return false
    const imports = file.imports.filter(({ to }) => to.name === target || (injected && to.type === 'virtual'))
    return imports.length > 0 ? !imports.some((anImport) => isUndecided(anImport, entry)) : !hasGaps(file)
  }
  const groups = groupBy(unmatched, isMended)
  return { stale: groups.get(true) ?? [], unchecked: groups.get(false) ?? [] }
}

/** The findings that were seen whole, so that their exact entries can replace older or wider ones. */
export function decidedAmong(findings: Finding[], { isUndecided }: Pick<Checked, 'isUndecided'>): Finding[] {
  const isDecided = (finding: Finding): boolean => {
    const [{ file, rule, target }] = entriesOf(finding) as [BaselineEntry]
    return !finding.anImport || !isUndecided(finding.anImport, { file, rule, target })
  }
  return findings.filter(isDecided)
}
