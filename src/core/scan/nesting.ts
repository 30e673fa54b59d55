// The parser and the compiler recurse in native code, where a stack that runs out ends the whole process.

/** In links of a chain such as `a + b + c`. A thread's stack has room for about twice as many. */
const MAX_DEPTH = 12_000
/** A bracket, or an operator that nests to the right, takes this much more stack than a link. */
const NESTED = 8

const QUOTED = ['"', "'"].map((quote) => String.raw`${quote}[^${quote}\\\n]*(?:\\[^][^${quote}\\\n]*)*${quote}`)
const SKIPPED = String.raw`${QUOTED.join('|')}|\x60[^\x60\\]*(?:\\[^][^\x60\\]*)*\x60|//.*|/\*[^]*?\*/`
const STATEMENT_BREAK = String.raw`(?<=[\w$)\]}'"])\r?\n(?=\s*[\w$])`
const TOKEN = new RegExp(String.raw`${SKIPPED}|</|/>|${STATEMENT_BREAK}|(?:\belse\s+)?\bif\b|\*\*|[^\w\s$]`, 'g')

type Role = 'separates' | 'opens' | 'closes' | 'nests'

const withRole = (role: Role, tokens: string[]): [string, Role][] => tokens.map((token) => [token, role])

const ROLES = new Map([
  ...withRole('separates', [',', ';', '</', '/>', '\n', '\r\n']),
  ...withRole('opens', [...'([{']),
  ...withRole('closes', [...')]}']),
  ...withRole('nests', [...'?=!~<', '**']),
])

/** An estimate from the punctuation alone. */
export function isNestedTooDeeply(code: string): boolean {
  if (code.length * NESTED < MAX_DEPTH) return false
  const outer: { base: number; branches: number; links: number }[] = []
  let level = { base: 0, branches: 0, links: 0 }
  for (const token of code.match(TOKEN) ?? []) {
    const role = token.length <= 2 ? ROLES.get(token) : undefined
    if (role === 'separates') level.links = 0
    else if (role === 'nests') level.links += NESTED
    else if (role === 'closes') level = outer.pop() ?? { base: 0, branches: 0, links: 0 }
    else if (role === 'opens') {
      outer.push(level)
      level = { base: level.base + level.branches + level.links++ + NESTED, branches: 0, links: 0 }
    } else if (token.length === 1) level.links++
    else if (token === 'if') level.branches = 0
    else if (token.startsWith('else')) level.branches += NESTED
    if (level.base + level.branches + level.links > MAX_DEPTH) return true
  }
  return false
}
