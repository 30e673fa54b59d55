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

export const asLiteral = (value: string): string =>
  value.replace(/[*?[\]{}()!+@|\\"^$,]/g, (char) => String.fromCharCode(SHELTER + char.charCodeAt(0)))

export function globToRegExp(glob: string, options: { dot: boolean; capture?: boolean }): RegExp {
  const regexp = micromatch().makeRe(glob, options)
  // Without the `s` flag, `**` would not match a name with a line break in it.
  return new RegExp(
    regexp.source.replace(SHELTERED, (char) => escapeRegExp(restore(char))),
    `${regexp.flags}s`,
  )
}

/** Matches by glob, or when the value equals the pattern as text. */
export function compileValuePattern(pattern: string, dot: boolean): TextTest {
  if (pattern === '') return () => false
  const text = pattern.replace(SHELTERED, restore)
  if (!GLOB_SYNTAX.test(pattern)) return (value) => value === text
  const regexp = globToRegExp(pattern, { dot })
  return (value) => value === text || (value !== '' && regexp.test(value))
}

export function compileGlobs(globs: string[], dot: boolean): TextTest {
  const tests = globs.map((glob) => compileValuePattern(glob, dot))
  return (value) => tests.some((test) => test(value))
}
