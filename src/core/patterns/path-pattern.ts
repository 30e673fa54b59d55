import { minimatch } from '../shared/libraries.ts'
import { contains, isInPackage, pathBelow, relativePath } from '../shared/paths.ts'
import type { TextTest } from './glob.ts'

/** A folder or file with all below it, or a glob that starts in a folder. */
export interface PathPattern {
  label: string
  written: string
  base: string
  /** Relative to `base`. One match is enough. */
  globs?: string[]
  /** Set on a glob that starts with `**`, which then also covers the project files outside `base`. */
  isAnywhere?: boolean
  skipsPackages?: boolean
  /** Set if it names a package or a scope in `node_modules`, of which there may be copies and links elsewhere. */
  links?: { name: string; home: string; installedAs: [real: string, installed: string][] }
  /** Set if it is only ever tested on importers. */
  isOfImporter?: boolean
}

const asIfBelow = (base: string, path: string): string =>
  `${base}/${relativePath(base, path).replace(/^(?:\.\.\/)+/, '')}`

/** Zones, layers and `reach` use minimatch, which reads `(shop)` and `!(auth)` as their users expect. */
export function compilePathPattern(pattern: PathPattern, dot: boolean): TextTest {
  const { base, isAnywhere, links } = pattern
  const covers = compileBelowBase(pattern, dot)
  if (isAnywhere) return (path) => covers(contains(base, path) || isInPackage(path) ? path : asIfBelow(base, path))
  return links ? (path) => covers(asInstalled(pattern, path)) : covers
}

/** Where the file would be if its package were installed where the pattern says. */
export function asInstalled({ links }: PathPattern, path: string): string {
  if (!links) return path
  const folder = `/node_modules/${links.name}`
  const copy = path.lastIndexOf(`${folder}/`)
  if (copy >= 0) return links.home + path.slice(copy + folder.length)
  const [real, installed] = links.installedAs.find(([each]) => contains(each, path)) ?? []
  return real ? installed + path.slice(real.length) : path
}

function compileBelowBase({ base, globs }: PathPattern, dot: boolean): TextTest {
  if (!globs) return (path) => contains(base, path)
  const tests = globs.map((glob): TextTest => {
    if (dot && (glob === '**' || glob === '**/*')) return () => true
    const matcher = new (minimatch().Minimatch)(glob, { dot, nonegate: true, nocomment: true, platform: 'linux' })
    return (path) => matcher.match(path)
  })
  return (path) => {
    const below = pathBelow(base, path)
    return below !== undefined && tests.some((test) => test(below))
  }
}

export function compilePathPatterns(patterns: PathPattern[], dot: boolean): TextTest {
  const tests = patterns.map((pattern) => compilePathPattern(pattern, dot))
  return (path) => tests.some((test) => test(path))
}
