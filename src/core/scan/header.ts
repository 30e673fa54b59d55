// Most files list their imports at the top and never mention importing again. For those, reading the top is exact
// and many times faster than parsing. Whatever this grammar does not know ends the header and goes to the parser.
import type { ImportKind, NodeKind } from './kinds.ts'
import { takenAt } from './taken-names.ts'
import type { Binding, ImportSite, Script } from './types.ts'

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`
const NAME = String.raw`[\w$]+`
const BRACES = String.raw`\{[\w$,\s]*\}`
const CLAUSE = String.raw`(?:\s+${NAME}\s*,)?\s*${BRACES}\s*|\s*\*\s*(?:as\s+${NAME}\s+)?|\s+${NAME}\s+`

const TRIVIA = new RegExp(String.raw`[\s;]*(?:(?:${COMMENT}|^#!.*|['"]use [\w ]+['"])[\s;]*)*`, 'y')
const STATEMENT = new RegExp(
  String.raw`(?:(?:import|export)(\s+type\b)?(?:${CLAUSE})from|import)\s*(?:'([^'\\\r\n]*)'|"([^"\\\r\n]*)")(?!\s*(?:(?:${COMMENT})\s*)*(?:with|assert)\b)`,
  'y',
)

/**
 * Every import form has one of these in it. A match proves nothing, since it may lie in a string or a comment.
 * Each starts with a few plain letters, and with no `\b`, which lets the search skip ahead.
 * Each looks only so far around them, which keeps the search linear.
 */
const MAY_IMPORT = new RegExp(
  [
    // The bare words are common in prose. A statement that starts with a name has `from` or `require` further on.
    String.raw`import(?:(?<=@import)|(?<!['"]import)\s*(?:[({*'"/]|\.\s*(?!meta\.(?:env|hot|url|dirname|filename)\b)[\w/]))`,
    String.raw`from\s*(?=['"/])(?!(?://.{0,200}(?!.)\s*){1,8}(?![\s'"/]))`,
    String.raw`require\s*[(./<?[\x60]|createRequire\b|getBuiltinModule`,
    String.raw`new\s+[\w$.]{0,20}URL\b|module\s*['"]|<reference\s[^>\n]*path`,
    String.raw`(?:mock|Mock|Actual)(?<=\b(?:vi|vitest|jest)\s*\.\s*\w{0,30})`,
  ].join('|'),
  'g',
)
/** What the header's grammar passes over, in a comment or among the imported names. */
const HIDDEN_IN_HEADER = /@import|import\s*\(|<reference\s[^>\n]*path|createRequire\b/

export function mentionsOfImporting(code: string): number[] {
  MAY_IMPORT.lastIndex = 0
  return Array.from(code.matchAll(MAY_IMPORT), (match) => match.index)
}

/** The names are read only when a rule asks, which few do. */
class HeaderSite implements ImportSite {
  readonly kind: ImportKind
  readonly nodeKind: NodeKind
  readonly specifier: string
  readonly start: number
  readonly offset: number
  readonly end: number

  constructor(
    private readonly script: Script,
    match: RegExpExecArray,
  ) {
    this.kind = match[1] ? 'type' : 'value'
    this.nodeKind = script.code[match.index] === 'i' ? 'import' : 'export'
    this.specifier = match[2] ?? match[3]!
    this.start = script.offset + match.index
    this.end = this.start + match[0].length
    this.offset = this.end - this.specifier.length - 2
  }

  bindings(): Binding[] {
    return this.items().map(({ words, offset, isInBraces }) => {
      if (words[0] === '*')
        return { name: '*', isType: false, offset: this.nodeKind === 'export' ? this.start : offset }
      // `type A` and `type A as B` have an even number of words; `A` and `A as B` an odd one.
      const isType = words.length % 2 === 0
      return { name: isInBraces ? words[Number(isType)]! : 'default', isType, offset }
    })
  }

  taken(inFull = false): string[] {
    const names = this.bindings().map(({ name }) => name)
    // Only what is read from a namespace takes the parser to find.
    return inFull && !names.includes('*') ? names : takenAt(this.script, this.offset, inFull)
  }

  names(): string[] {
    return this.items()
      .filter(({ isInBraces }) => isInBraces)
      .map(({ words }) => words.at(this.nodeKind === 'export' ? -1 : 1 - (words.length % 2))!)
  }

  /** What stands between the keywords, from comma to comma. */
  private items(): { words: string[]; offset: number; isInBraces: boolean }[] {
    const head = this.script.code.slice(this.start - this.script.offset, this.offset - this.script.offset)
    const opening = this.kind === 'type' ? head.indexOf('type') + 'type'.length : 'import'.length
    const clause = head.slice(opening, Math.max(head.lastIndexOf('from'), opening))
    const brace = clause.indexOf('{')
    return Array.from(clause.matchAll(/[\w$*][^,}]*/g), ({ 0: item, index }) => ({
      words: item.match(/[\w$]+|\*/g)!,
      offset: this.start + opening + index,
      isInBraces: brace >= 0 && index > brace,
    }))
  }
}

/** The statement that starts there, if the grammar knows it. */
export function statementAt(script: Script, position: number): ImportSite | undefined {
  STATEMENT.lastIndex = position
  const match = STATEMENT.exec(script.code)
  return match ? new HeaderSite(script, match) : undefined
}

export function scanHeader(script: Script): { sites: ImportSite[]; isWholeStory: boolean } {
  const { code } = script
  const sites: ImportSite[] = []
  let position = 0
  for (;;) {
    TRIVIA.lastIndex = position
    TRIVIA.test(code)
    position = TRIVIA.lastIndex
    const site = statementAt(script, position)
    if (!site) break
    sites.push(site)
    position = site.end - script.offset
  }
  MAY_IMPORT.lastIndex = position
  return { sites, isWholeStory: !MAY_IMPORT.test(code) && !HIDDEN_IN_HEADER.test(code.slice(0, position)) }
}
