// What a name in a stylesheet can mean to CSS, Less and Sass.
import { isRecord } from '../shared/collections.ts'

/** The load paths in a bundler's options for Sass and Less, at any depth. */
export function stylePathsIn(options: unknown, depth = 0): string[] {
  if (depth > 12 || !(Array.isArray(options) || isRecord(options))) return []
  return Object.entries(options).flatMap(([key, value]) => {
    const isForStyles = /^(?:sass|scss|less)(?:Options)?$/.test(key) && isRecord(value)
    const paths = isForStyles
      ? [value.loadPaths, value.includePaths, value.paths].flat()
      : stylePathsIn(value, depth + 1)
    return paths.filter((path) => typeof path === 'string')
  })
}
