// Globs for descriptors and selectors, read as the ESLint plugin reads them.
import { micromatch } from '../shared/libraries.ts'
import { escapeRegExp } from '../shared/text.ts'

export type TextTest = (value: string) => boolean

const GLOB_SYNTAX = /[*?[\]{}()!+@|\\"^$]|^\.\//

// A value that a template puts into a glob has its special characters moved into a private-use block of Unicode,
// where the glob compiler passes them through. They are put back, escaped, in the finished RegExp.
const SHELTER = 0xf700
const SHELTERED = /[\uF700-\uF77F]/g
const restore = (char: string): string => String.fromCharCode(char.charCodeAt(0) - SHELTER)

const shelter = (char: string): string => String.fromCharCode(SHELTER + char.charCodeAt(0))

export const asLiteral = (value: string): string => value.replace(/[*?[\]{}()!+@|\\"^$,]/g, shelter)

export function globToRegExp(glob: string, dot: boolean, capture = false): RegExp {
  const regexp = micromatch().makeRe(glob, { dot, capture })
  const source = regexp.source.replace(/\\?([\uF700-\uF77F])|\\./gs, (token, char?: string) =>
    char ? escapeRegExp(restore(char)) : token,
  )
  // Without the `s` flag, `**` would not match a name with a line break in it.
  return new RegExp(source, 's')
}

/** A glob that can also tell what its wildcards matched. */
export interface CapturingGlob {
  test: TextTest
  groupsIn: (text: string) => string[]
}

/**
 * When micromatch captures, a glob that ends in `!(…)` matches nothing. The ESLint plugin always captures, so that is
 * one of its blind spots, like dot names. With `dot`, the text is tested first, and `*` then finds the same group.
 */
export function capturingGlob(glob: string, dot: boolean): CapturingGlob {
  let whole: RegExp | undefined
  let groups: RegExp | undefined
  return {
    test: (text) => (whole ??= globToRegExp(glob, dot, !dot)).test(text),
    groupsIn(text) {
      groups ??= globToRegExp(glob.replace(/!\([^()]*\)$/, '*'), dot, true)
      return Array.from(groups.exec(text) ?? [], (group: string | undefined) => group ?? '').slice(1)
    },
  }
}

export const isPlainName = (pattern: unknown): pattern is string =>
  typeof pattern === 'string' && /^\w[\w.-]*$/.test(pattern)

/** The segments that every match has as they are. A bracket or the like may span several, or turn them round. */
export const plainSegmentsOf = (glob: string): string[] =>
  /[[{(!|\\"]/.test(glob) ? [] : glob.split('/').filter(isPlainName)

/** Matches by glob, or when the value equals the pattern as text. */
export function compileValuePattern(pattern: string, dot: boolean): TextTest {
  if (pattern === '') return () => false
  const text = pattern.replace(SHELTERED, restore)
  if (!GLOB_SYNTAX.test(pattern)) return (value) => value === text
  const regexp = globToRegExp(pattern, dot)
  return (value) => value === text || (value !== '' && regexp.test(value))
}

/** For a specifier, in which `./` means something, and `**` also crosses `..`. */
export function compileSpecifierPattern(pattern: string, dot: boolean): TextTest {
  if (/^!(?!\()/.test(pattern)) {
    const matches = compileSpecifierPattern(pattern.slice(1), dot)
    return (specifier) => !matches(specifier)
  }
  const globs = /\{[^}]*[./]/.test(pattern)
    ? micromatch().braces(pattern, { expand: true, keepEscaping: true })
    : [pattern]
  const tests = globs.map((glob): TextTest => {
    const start = glob.startsWith('./') ? './' : ''
    const matches = compileValuePattern(glob.slice(start.length), dot)
    const globstar = glob.slice(start.length).split('/').indexOf('**')
    const asName = (segment: string, at: number): string => (at >= globstar && /^\.\.?$/.test(segment) ? '_' : segment)
    return (specifier) => {
      const rest = specifier.slice(start.length)
      return (
        specifier.startsWith(start) &&
        (matches(rest) || (globstar >= 0 && matches(rest.split('/').map(asName).join('/'))))
      )
    }
  })
  return (specifier) => specifier === pattern || tests.some((test) => test(specifier))
}

export function compileGlobs(globs: string[], dot: boolean): TextTest {
  if (globs.length === 0) return () => false
  const tests = globs.map((glob) => compileValuePattern(glob, dot))
  return (value) => tests.some((test) => test(value))
}

/** `(admin)`, `[...slug]` or `[id].tsx`: brackets, but nothing that only a glob would have. */
const isSpeltAsFolder = (segment: string): boolean => /[([].*[)\]]/.test(segment) && !/[*?{}|\\]|[!@+]\(/.test(segment)

/** The glob, and before it the readings in which some of its segments are plain names. */
export function withPlainFolders(glob: string): string[] {
  if (!/[([]/.test(glob)) return [glob]
  const isNegated = /^!(?!\()/.test(glob)
  let readings: string[][] = [[]]
  for (const segment of glob.slice(Number(isNegated)).split('/')) {
    const plain = isSpeltAsFolder(segment) ? [segment.replace(/[()[\]]/g, '\\$&')] : []
    // Each such segment doubles the readings, so past a few they are names only.
    const choices = readings.length >= 16 && plain.length > 0 ? plain : [...plain, segment]
    readings = readings.flatMap((start) => choices.map((choice) => [...start, choice]))
  }
  const globs = readings.map((segments) => segments.join('/'))
  if (!isNegated) return globs
  // Between braces, the dots of `[...slug]` would be read as a range.
  return [globs.length > 1 ? `!{${globs.join().replaceAll('.', shelter)}}` : glob]
}
