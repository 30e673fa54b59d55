import { isFile, realPath, statOf } from '../disk/files.ts'
import type { Inputs } from '../disk/inputs.ts'
import { entriesIn } from '../disk/walk.ts'
import { declaredNameIn } from '../packages/names.ts'
import type { PathPattern } from '../patterns/path-pattern.ts'
import { isGlob } from '../shared/libraries.ts'
import { isAbsolute, pathBelow, resolvePath, toPosix } from '../shared/paths.ts'
import { show, type Field } from './field.ts'

const hasMagic = (segment: string): boolean =>
  /[*?[\]{}()\\]/.test(segment) && (isGlob()(segment) || /[?\\]/.test(segment))

/** Reads the patterns that need a look at the disk. Rules are handed one, since they do no I/O themselves. */
export class PathReader {
  constructor(private readonly inputs: Inputs) {}

  real(path: string): string {
    this.inputs.note('place', path)
    return realPath(path)
  }

  exists(path: string): boolean {
    return Boolean(statOf(this.real(path)))
  }

  isPackage(name: string, root: string): boolean {
    return this.exists(`${root}/node_modules/${name}`) || declaredNameIn(resolvePath(root, name)) === name
  }

  folder(field: Field, base: string): PathPattern {
    return { label: field.path, written: field.string(), base: this.real(resolvePath(base, field.filePath())) }
  }

  /**
   * Splits a path into a real folder and the glob below it, so that the folder's own name is never read as a glob.
   * `[id]` is a name too, if a file or folder of that name exists.
   */
  pattern(field: Field, folder: string): PathPattern {
    const written = field.filePath()
    const path = isAbsolute(written) ? (pathBelow(folder, toPosix(written)) ?? toPosix(written)) : written
    const segments = path.split('/').filter((segment, index) => segment !== '' || index === 0)
    const startOf = (count: number): string =>
      resolvePath(folder, `${segments.slice(0, count).join('/') || (count ? '' : '.')}/`)
    const firstGlob = segments.findIndex((segment, index) => hasMagic(segment) && !this.exists(startOf(index + 1)))
    const start = startOf(firstGlob < 0 ? segments.length : firstGlob)
    const globs = firstGlob < 0 ? undefined : field.readingsOf(segments.slice(firstGlob).join('/')).reverse()
    return this.widened({ label: field.path, written: field.string(), base: this.real(start), globs }, field, start)
  }

  /** Outside `compat`, a pattern also covers what a monorepo keeps elsewhere than it says. */
  widened(pattern: PathPattern, { reading: { root } }: Field, start = pattern.base): PathPattern {
    const { base, globs } = pattern
    if (root === undefined) return pattern
    if (globs?.[0]!.startsWith('**/') && base === root) return { ...pattern, isAnywhere: true }
    const [folder, name] = /^.*\/node_modules\/(@[^/]+\/[^/]+|[^./][^/]*)/.exec(start) ?? []
    if (!folder || !name) return pattern
    const home = this.real(folder)
    const isScope = /^@[^/]+$/.test(name)
    if (isScope) this.inputs.note('names', `${home}/`)
    const installed = isScope ? entriesIn(home).map((entry) => `${home}/${entry.name}`) : []
    return { ...pattern, links: { name, home, installedAs: installed.map((path) => [realPath(path), path]) } }
  }
}

/** A file named in an option, relative to the first of `bases` that has it. */
export function readFilePath(field: Field, bases: string[]): string {
  const candidates = bases.map((base) => resolvePath(base, field.filePath()))
  return realPath(
    candidates.find(isFile) ?? field.fail(`is ${show(field.value)}, but there is no file ${candidates[0]}.`),
  )
}
