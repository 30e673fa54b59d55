// The patterns of `allows()` and of `reach`.
import { type Field, show } from '../../config/field.ts'
import type { SideTest } from '../../config/model.ts'
import type { Import, Module } from '../../graph/types.ts'
import { compilePathPattern, type PathPattern } from '../../patterns/path-pattern.ts'
import { contains, isAbsolute, isRelative, resolvePath } from '../../shared/paths.ts'
import { isBuiltin, packageNameOf, spellingsOf } from '../../shared/specifiers.ts'
import type { RuleContext } from '../types.ts'
import type { TagTest } from './tags.ts'

export type TargetPattern =
  | { type: 'path'; path: PathPattern }
  | { type: 'package'; name: string; label: string }
  | { type: 'regexp'; regexp: RegExp }
  | { type: 'element'; selector: SideTest[] }
  | { type: 'tag'; test: TagTest }

export function readTargetPattern(field: Field, { root, paths }: RuleContext): TargetPattern {
  // The `g` and `y` flags would make a RegExp remember where its last match ended.
  if (field.value instanceof RegExp) {
    return { type: 'regexp', regexp: new RegExp(field.value.source, field.value.flags.replace(/[gy]/g, '')) }
  }
  if (typeof field.value !== 'string') field.expected('a path that starts with "./", a package name or a RegExp')
  const written = field.filePath()
  if (isRelative(written) || isAbsolute(written)) return { type: 'path', path: paths.pattern(field, root) }
  if (/[*{]/.test(written)) {
    const fix = written[0] === '@' ? 'use a RegExp for several packages.' : `did you mean "./${written}"?`
    field.fail(`is ${show(written)}. A path must start with "./", and a package name has no wildcards: ${fix}`)
  }
  if (/^@[^/]*\/?$/.test(written))
    field.fail(`is ${show(written)}, which is only a scope. For all its packages, use a RegExp.`)
  return { type: 'package', name: written, label: field.path }
}

/** An item of `allows()` or of a `reach` rule, where a path without `./` would pass for a package and match nothing. */
export function readListedPattern(field: Field, context: RuleContext): TargetPattern {
  const pattern = readTargetPattern(field, context)
  if (pattern.type !== 'package') return pattern
  const { name } = pattern
  const { root, paths } = context
  if (paths.exists(resolvePath(root, name)) && !isBuiltin(name) && !paths.isPackage(name, root))
    field.notice('idle-rule', `is read as a package. For the path, write "./${name}".`)
  return pattern
}

export const pathsAmong = (patterns: TargetPattern[]): PathPattern[] =>
  patterns.flatMap((pattern) => (pattern.type === 'path' ? pattern.path : []))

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

/** A package goes by its specifier, and by the name that it resolves to. */
export function packageNamesOf({ to, site: { specifier } }: Import): string[] {
  const isRenamed = to.type === 'builtin' || (to.type === 'package' && to.name !== packageNameOf(specifier))
  return [...spellingsOf(specifier), ...(isRenamed ? spellingsOf(to.name) : [])]
}

/** Element selectors and tags are left to the caller. */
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
    if (pattern.type !== 'package') return []
    const { name: wanted } = pattern
    return [
      isBuiltin(wanted)
        ? ({ names }) => names.includes(wanted)
        : ({ names }) => names.some((name) => contains(wanted, name)),
    ]
  })
  return (identity) => tests.some((test) => test(identity))
}
