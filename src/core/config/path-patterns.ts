import { realPath, statOf } from '../disk/files.ts'
import { entriesIn } from '../disk/walk.ts'
import type { PathPattern } from '../patterns/path-pattern.ts'
import { isGlob } from '../shared/libraries.ts'
import { isAbsolute, pathBelow, resolvePath, toPosix } from '../shared/paths.ts'
import type { Field } from './field.ts'

/** A backslash separates folders, unless it escapes a bracket in a path that otherwise uses `/`. */
export function readPath(field: Field): string {
  const path = field.glob()
  return path.replace(path.includes('/') ? /\\(?![[\](){}])/g : /\\/g, '/')
}

const hasMagic = (segment: string): boolean =>
  /[*?[\]{}()\\]/.test(segment) && (isGlob()(segment) || /[?\\]/.test(segment))

export const folderPattern = (field: Field, base: string): PathPattern => ({
  label: field.path,
  written: field.string(),
  base: realPath(resolvePath(base, readPath(field))),
})

/**
 * Splits a path into a real folder and the glob below it, so that the folder's own name is never read as a glob.
 * `[id]` is a name too, if a file or folder of that name exists.
 */
export function readPathPattern(field: Field, folder: string): PathPattern {
  const written = readPath(field)
  const path = isAbsolute(written) ? (pathBelow(folder, toPosix(written)) ?? toPosix(written)) : written
  const segments = path.split('/').filter((segment, index) => segment !== '' || index === 0)
  const startOf = (count: number): string =>
    resolvePath(folder, `${segments.slice(0, count).join('/') || (count ? '' : '.')}/`)
  const firstGlob = segments.findIndex((segment, index) => hasMagic(segment) && !statOf(startOf(index + 1)))
  const base = realPath(startOf(firstGlob < 0 ? segments.length : firstGlob))
  const globs = firstGlob < 0 ? undefined : field.readingsOf(segments.slice(firstGlob).join('/')).reverse()
  return widened({ label: field.path, written: field.string(), base, globs }, field)
}

/** Outside `compat`, a pattern also covers what a monorepo keeps elsewhere than it says. */
export function widened(pattern: PathPattern, { reading: { root } }: Field): PathPattern {
  const { base, globs } = pattern
  if (root === undefined) return pattern
  if (globs?.[0]!.startsWith('**/') && base === root) return { ...pattern, isAnywhere: true }
  const scope = /\/node_modules\/(@[^/]+)$/.exec(base)?.[1]
  const installed = scope ? entriesIn(base).map(({ name }) => `${base}/${name}`) : []
  return scope
    ? { ...pattern, links: { scope, installedAs: installed.map((path) => [realPath(path), path]) } }
    : pattern
}
