// The patterns of `allows()` and of `reach`.
import type { TargetPattern } from '../config/model.ts'
import type { Import, Module } from '../graph/types.ts'
import { compilePathPattern } from '../patterns/path-pattern.ts'
import { contains } from '../shared/paths.ts'
import { isBuiltin, packageNameOf, spellingsOf } from '../shared/specifiers.ts'

/** The ways in which a rule lets a target be recognised. */
export interface Identity {
  /** Package specifiers. */
  names: string[]
  /** A project file, which RegExps see by its path from the root. */
  file?: Module
  /** The built file that it is the source of, or the other way round. Patterns may name either. */
  twin?: Module
  /** Whether path globs see that file too. */
  hasPath?: boolean
}

/** An importer goes by its own path, and by those of the built files that it is behind. */
export const pathsOf = ({ path, builtInto = [] }: Module): string[] => [path!, ...builtInto.map((built) => built.path!)]

/** A package goes by its specifier, and by the name that it resolves to. */
export function packageNamesOf({ to, site: { specifier } }: Import): string[] {
  const isRenamed = to.type === 'builtin' || (to.type === 'package' && to.name !== packageNameOf(specifier))
  return [...spellingsOf(specifier), ...(isRenamed ? spellingsOf(to.name) : [])]
}

/** Element selectors are left to the caller. */
export function compileTargetPatterns(patterns: TargetPattern[], dot: boolean): (identity: Identity) => boolean {
  const tests = patterns.flatMap((pattern): ((identity: Identity) => boolean)[] => {
    if (pattern.type === 'path') {
      const covers = compilePathPattern(pattern.path, dot)
      return [
        ({ file, twin, hasPath = false }) =>
          hasPath && (covers(file!.path!) || (twin !== undefined && covers(twin.path!))),
      ]
    }
    if (pattern.type === 'regexp') {
      const { regexp } = pattern
      return [
        ({ names, file, twin }) =>
          [...names, file?.name, twin?.name].some((name) => name !== undefined && regexp.test(name)),
      ]
    }
    if (pattern.type === 'element') return []
    const { name: wanted } = pattern
    return [
      isBuiltin(wanted)
        ? ({ names }) => names.includes(wanted)
        : ({ names }) => names.some((name) => contains(wanted, name)),
    ]
  })
  return (identity) => tests.some((test) => test(identity))
}
