// Most files list their imports at the top and never mention importing again. For those, reading the top is exact
// and many times faster than parsing. Whatever this grammar does not know ends the header and goes to the parser.
import type { ImportSite } from './types.ts'

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`
const NAME = String.raw`[\w$]+`
const BRACES = String.raw`\{[\w$,\s]*\}`
const CLAUSE = String.raw`(?:\s+${NAME}\s*,)?\s*${BRACES}\s*|\s*\*\s*(?:as\s+${NAME}\s+)?|\s+${NAME}\s+`

const TRIVIA = new RegExp(String.raw`[\s;]*(?:(?:${COMMENT}|^#!.*|['"]use [\w ]+['"])[\s;]*)*`, 'y')
const STATEMENT = new RegExp(
  String.raw`(?:(?:import|export)(\s+type\b)?(?:${CLAUSE})from|import)\s*(?:'([^'\\\r\n]*)'|"([^"\\\r\n]*)")`,
  'y',
)

/** Every import form has one of these in it. A match proves nothing, since it may lie in a string or a comment. */
const MAY_IMPORT =
  /\b(?:import\b(?!\.meta\.(?:env|hot|url|dirname|filename)\b)|require\s*[(./<?`]|from\s*['"/]|new\s+URL\b)/g

export function mentionsOfImporting(code: string): number[] {
  MAY_IMPORT.lastIndex = 0
  return Array.from(code.matchAll(MAY_IMPORT), (match) => match.index)
}

export function scanHeader(code: string, base: number): { sites: ImportSite[]; isWholeStory: boolean } {
  const sites: ImportSite[] = []
  let position = 0
  for (;;) {
    TRIVIA.lastIndex = position
    TRIVIA.test(code)
    position = STATEMENT.lastIndex = TRIVIA.lastIndex
    const match = STATEMENT.exec(code)
    if (!match) break
    const statement = match[0]
    const specifier = match[2] ?? match[3]!
    const end = base + STATEMENT.lastIndex
    sites.push({
      specifier,
      kind: match[1] ? 'type' : 'value',
      nodeKind: statement[0] === 'i' ? 'import' : 'export',
      names: () => namesIn(statement),
      start: base + position,
      offset: end - specifier.length - 2,
      end,
    })
    position = STATEMENT.lastIndex
  }
  MAY_IMPORT.lastIndex = position
  return { sites, isWholeStory: !MAY_IMPORT.test(code) }
}

function namesIn(statement: string): string[] {
  const items = /^[^'"{]*\{([^}]*)\}/.exec(statement)?.[1]?.split(',') ?? []
  return items.flatMap((item) => {
    const words = item.match(/[\w$]+/g)
    if (!words) return []
    if (statement[0] === 'e') return words.at(-1)!
    // `type A` and `type A as B` have an even number of words; `A` and `A as B` an odd one.
    return words[words.length % 2 === 0 ? 1 : 0]!
  })
}
