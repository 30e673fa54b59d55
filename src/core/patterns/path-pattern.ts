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
  /** Set if `base` is a scope's folder, whose packages really are elsewhere under pnpm, or if they are linked. */
  links?: { scope: string; installedAs: [real: string, installed: string][] }
}

const asIfBelow = (base: string, path: string): string =>
  `${base}/${relativePath(base, path).replace(/^(?:\.\.\/)+/, '')}`

/** Zones, layers and `reach` use minimatch, which reads `(shop)` and `!(auth)` as their users expect. */
export function compilePathPattern(pattern: PathPattern, dot: boolean): TextTest {
  const { base, isAnywhere, links } = pattern
  const covers = compileBelowBase(pattern, dot)
  if (isAnywhere) return (path) => covers(contains(base, path) || isInPackage(path) ? path : asIfBelow(base, path))
  if (!links) return covers
  return (path) => {
    const inStore = path.lastIndexOf(`/node_modules/${links.scope}/`)
    const [real, installed] = links.installedAs.find(([folder]) => contains(folder, path)) ?? []
    if (inStore >= 0) return covers(base + path.slice(inStore + `/node_modules/${links.scope}`.length))
    return covers(real ? installed + path.slice(real.length) : path)
  }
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
