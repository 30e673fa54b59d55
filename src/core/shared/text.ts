import { attempt } from './errors.ts'

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')

export const withCommas = (count: number): string => String(count).replace(/\B(?=(?:\d{3})+$)/g, ',')

export const counted = (count: number, noun: string): string => `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`

/** The first few names, and how many more there are. */
export const listed = (names: string[], most = 6, separator = ', '): string =>
  names.slice(0, most).join(separator) + (names.length > most ? ` and ${names.length - most} more` : '')

const NAMED_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/** Spells out control characters, so that a user's text can neither start a line nor steer a terminal. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu,
    (char) => NAMED_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

export interface Position {
  line: number
  column: number
}

export const LINE_BREAK = /\r\n?|\n/g

/** Lines and columns start at 1. */
export function positionAt(text: string, offset: number): Position {
  let line = 1
  let lineStart = 0
  for (const match of text.slice(0, offset).matchAll(LINE_BREAK)) {
    line++
    lineStart = match.index + match[0].length
  }
  return { line, column: offset - lineStart + 1 }
}

/** A collator could order numbers too, but takes 10 ms to start. */
const padded = (version: string): string => version.replace(/\d+/g, (digits) => digits.padStart(9, '0'))

/** Whether the version is that one or a later one. A pre-release counts as its release. */
export const isAtLeast = (version: string, lowest: string): boolean =>
  padded(version.replace(/-.*/, '')) >= padded(lowest)

/** Not every tool escapes an address, so a lone `%` stays. */
export const decoded = (url: string): string => attempt(() => decodeURIComponent(url)) ?? url

/** The text that a `data:` URL holds. */
export function textInDataUrl(url: string): string | undefined {
  const [, isBase64, data] = /^data:[^,]*?(;base64)?,(.*)/s.exec(url) ?? []
  return data && (isBase64 ? Buffer.from(data, 'base64').toString() : decoded(data))
}
