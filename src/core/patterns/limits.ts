import { isRecord } from '../shared/collections.ts'

const MAX_PATTERN_LENGTH = 4096
const MAX_EXPANSIONS = 10_000
export const MAX_DEPTH = 32

export function patternFault(pattern: string): string | undefined {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    return `is ${pattern.length} characters long. The limit for a pattern is 4,096 characters.`
  }
  if (countExpansions(pattern) > MAX_EXPANSIONS) return 'passes the limit of 10,000 brace expansions for a pattern.'
  return undefined
}

/** Counts without expanding, since expanding is what would take too long. */
function countExpansions(pattern: string): number {
  const groups = [{ finished: 0, current: 1 }]
  const tokens = /\\.|\{(-?\d+|[a-z])\.\.(-?\d+|[a-z])(?:\.\.(-?\d+))?\}|[{},]/gi
  for (const [token, first, last, step] of pattern.matchAll(tokens)) {
    const group = groups.at(-1)!
    if (first && last) {
      group.current *= Math.floor(Math.abs(ordinal(last) - ordinal(first)) / Math.abs(Number(step) || 1)) + 1
    } else if (token === '{') {
      groups.push({ finished: 0, current: 1 })
    } else if (groups.length > 1 && token === ',') {
      group.finished += group.current
      group.current = 1
    } else if (groups.length > 1 && token === '}') {
      groups.pop()
      groups.at(-1)!.current *= group.finished + group.current
    }
  }
  return groups.reduce((product, { finished, current }) => product * (finished + current), 1)
}

const ordinal = (bound: string): number => (/\d/.test(bound) ? Number(bound) : bound.charCodeAt(0))

/** Also true of a value that contains itself. */
export function isTooDeep(value: unknown): boolean {
  let level = new Set([value])
  for (let depth = 0; depth <= MAX_DEPTH && level.size > 0; depth++) {
    level = new Set([...level].flatMap((each) => (isRecord(each) || Array.isArray(each) ? Object.values(each) : [])))
  }
  return level.size > 0
}
