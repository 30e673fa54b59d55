// The parser and the compiler recurse in native code, where a stack that runs out ends the whole process.

/** In links of a chain such as `a + b + c`. A thread's stack has room for about twice as many. */
const MAX_DEPTH = 12_000
/** A bracket, or an operator that nests to the right, takes this much more stack than a link. */
const NESTED = 8

const SKIPPED = ['"', "'"].map((quote) => String.raw`${quote}[^${quote}\\\n]*(?:\\[^][^${quote}\\\n]*)*${quote}`)
const STATEMENT_BREAK = String.raw`(?<=[\w$)\]}'"])\r?\n\s*(?=[\w$])`
const TOKEN = new RegExp(
  String.raw`(${SKIPPED.join('|')}|\x60[^\x60\\]*(?:\\[^][^\x60\\]*)*\x60|//.*|/\*[^]*?\*/)|([,;]|</|/>|${STATEMENT_BREAK})|(?:\belse\s+)?\bif\b|\*\*|[^\w\s$]`,
  'g',
)

/** An estimate from the punctuation alone. */
export function isNestedTooDeeply(code: string): boolean {
  if (code.length * NESTED < MAX_DEPTH) return false
  const outer: [base: number, branches: number, links: number][] = []
  let [base, branches, links] = [0, 0, 0]
  TOKEN.lastIndex = 0
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const [token, skipped, separator] = match
    if (skipped) continue
    if (separator) links = 0
    else if (token.endsWith('if')) branches = token === 'if' ? 0 : branches + NESTED
    else if (')]}'.includes(token)) [base, branches, links] = outer.pop() ?? [0, 0, 0]
    else if (!'([{'.includes(token)) links += /^(?:[?=!~<]|\*\*)$/.test(token) ? NESTED : 1
    else {
      outer.push([base, branches, links + 1])
      ;[base, branches, links] = [base + branches + links + NESTED, 0, 0]
    }
    if (base + branches + links > MAX_DEPTH) return true
  }
  return false
}
