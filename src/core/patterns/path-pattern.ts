import type { PathPattern } from '../config/model.ts'
import { minimatch } from '../shared/libraries.ts'
import { contains, pathBelow } from '../shared/paths.ts'
import type { TextTest } from './glob.ts'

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
