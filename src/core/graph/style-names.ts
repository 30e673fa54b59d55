// What a name in a stylesheet can mean to CSS, Less and Sass.
import { normalize } from 'node:path'
import { oxcResolver } from '../disk/libraries.ts'
import type { StyleSyntax } from '../scan/types.ts'
import { isRecord } from '../shared/collections.ts'
import { isScript, styleSyntaxOf } from '../shared/file-types.ts'
import { toPosix } from '../shared/paths.ts'

const SASS = { endings: ['.scss', '.sass', '.css'], fields: ['sass', 'style'], mainFiles: ['_index', 'index'] }

/** `fields` are what a manifest calls such a stylesheet, as a field and as a condition. */
export const LANGUAGES: Record<StyleSyntax, typeof SASS> = {
  css: { endings: ['.css'], fields: ['style'], mainFiles: ['index'] },
  less: { endings: ['.less', '.css'], fields: ['less', 'style'], mainFiles: ['index'] },
  sass: SASS,
  scss: SASS,
}

const withPartial = (path: string): string[] => [path, path.replace(/[^/]*$/, '_$&')]

/** The files that a name can mean, in the order in which they are tried. */
export function fileNamesFor(name: string, syntax: StyleSyntax): string[] {
  const hasEnding = styleSyntaxOf(name) !== undefined
  const { endings } = LANGUAGES[syntax]
  if (syntax === 'css' || syntax === 'less') return hasEnding ? [name] : endings.map((ending) => name + ending)
  // Vite passes over a file for `@import` alone, so it comes last here.
  const stems = [name, `${name}/index`, `${name}.import`, `${name}/index.import`]
  const paths = hasEnding ? [name] : stems.flatMap((stem) => endings.map((ending) => stem + ending))
  return paths.flatMap(withPartial)
}

/** Reads manifests as the language's loaders do. A bundler's own resolver looks for scripts. */
export function createStyleResolver(syntax: StyleSyntax): (name: string, folder: string) => string | undefined {
  const { endings: extensions, fields, mainFiles } = LANGUAGES[syntax]
  const options = { extensions, mainFields: [...fields, 'main'], mainFiles, nodePath: false }
  // Vite has the condition `import` here too, and webpack's loaders do not.
  const resolvers = [[...fields, 'import'], fields].map(
    (conditionNames) => new (oxcResolver().ResolverFactory)({ ...options, conditionNames }),
  )
  return (name, folder) => {
    // A pattern in `exports` may add the ending.
    const asWritten = LANGUAGES[syntax] === SASS ? withPartial(name) : [name]
    for (const request of new Set([...asWritten, ...fileNamesFor(name, syntax)])) {
      for (const resolver of resolvers) {
        const path = toPosix(resolver.sync(normalize(folder), request).path ?? '')
        if (path && !isScript(path)) return path
      }
    }
    return undefined
  }
}

const isData = (value: unknown): value is object =>
  Array.isArray(value) || (isRecord(value) && (Object.getPrototypeOf(value)?.constructor ?? Object).name === 'Object')

/**
 * The load paths in a bundler's options for Sass and Less, at any depth. A loader's options may lead to the compiler
 * itself, whose getters warn, so only plain data is searched.
 */
export function stylePathsIn(options: unknown, seen = new Set<object>()): string[] {
  if (!isData(options) || seen.has(options)) return []
  seen.add(options)
  return Object.entries(Object.getOwnPropertyDescriptors(options)).flatMap(([key, { value }]) => {
    const isForStyles = /^(?:sass|scss|less)(?:Options)?$/.test(key) && isRecord(value)
    const paths = isForStyles ? [value.loadPaths, value.includePaths, value.paths].flat() : stylePathsIn(value, seen)
    return paths.filter((path) => typeof path === 'string')
  })
}
