// Most files list their imports at the top and never mention importing again. For those, reading the top is exact
// and many times faster than parsing. Whatever this grammar does not know ends the header and goes to the parser.
import { bindingsAt } from './bindings.ts'
import type { ImportKind, NodeKind } from './kinds.ts'
import { takenAt } from './taken-names.ts'
import type { Binding, ImportSite, Script } from './types.ts'

const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`
const NAME = String.raw`[\w$]+`
const BRACES = String.raw`\{[\w$,\s]*\}`
const CLAUSE = String.raw`(?:\s+${NAME}\s*,)?\s*${BRACES}\s*|\s*\*\s*(?:as\s+${NAME}\s+)?|\s+${NAME}\s+`

const TRIVIA = new RegExp(String.raw`[\s;]*(?:(?:${COMMENT}|^#!.*|['"]use [\w ]+['"])[\s;]*)*`, 'y')
const STATEMENT = new RegExp(
  String.raw`(?:(?:import|export)(\s+type\b)?(?:${CLAUSE})from|import)\s*(?:'([^'\\\r\n]*)'|"([^"\\\r\n]*)")(?!\s*with\b)`,
  'y',
)

/** Every import form has one of these in it. A match proves nothing, since it may lie in a string or a comment. */
const MAY_IMPORT =
  /\b(?:import\b(?!\.meta\.(?:env|hot|url|dirname|filename)\b)|require\s*[(./<?`]|from\s*['"/]|new\s+URL\b|getBuiltinModule|createRequire|module\s*['"]|(?:vi|vitest|jest)\s*\.\s*\w*(?:[mM]ock|Actual)|reference\s+path)/g
/** What the header's grammar passes over, in a comment or among the imported names. */
const HIDDEN_IN_HEADER = /@import|import\(|<reference\s+path|createRequire/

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

  bindings(): Binding[] | undefined {
    return bindingsAt(this.script, this.start)
  }

  taken(): string[] {
    return takenAt(this.script, this.offset)
  }

  names(): string[] {
    const { code, offset } = this.script
    const items = /\{([^}]*)\}/.exec(code.slice(this.start - offset, this.offset - offset))?.[1]?.split(',') ?? []
    return items.flatMap((item) => {
      const words = item.match(/[\w$]+/g)
      if (!words) return []
      if (this.nodeKind === 'export') return words.at(-1)!
      // `type A` and `type A as B` have an even number of words; `A` and `A as B` an odd one.
      return words[words.length % 2 === 0 ? 1 : 0]!
    })
  }
}

export function scanHeader(script: Script): { sites: ImportSite[]; isWholeStory: boolean } {
  const { code } = script
  const sites: ImportSite[] = []
  let position = 0
  for (;;) {
    TRIVIA.lastIndex = position
    TRIVIA.test(code)
    position = STATEMENT.lastIndex = TRIVIA.lastIndex
    const match = STATEMENT.exec(code)
    if (!match) break
    sites.push(new HeaderSite(script, match))
    position = STATEMENT.lastIndex
  }
  MAY_IMPORT.lastIndex = position
  return { sites, isWholeStory: !MAY_IMPORT.test(code) && !HIDDEN_IN_HEADER.test(code.slice(0, position)) }
}
