import { minimatch } from '../shared/libraries.ts'
import { contains, pathBelow } from '../shared/paths.ts'
import type { TextTest } from './glob.ts'

/** A folder or file with all below it, or a glob that starts in a folder. */
export interface PathPattern {
  label: string
  written: string
  base: string
  /** Relative to `base`. One match is enough. */
  globs?: string[]
}

/** Zones, layers and `reach` use minimatch, which reads `(shop)` and `!(auth)` as their users expect. */
export function compilePathPattern({ base, globs }: PathPattern, dot: boolean): TextTest {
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
