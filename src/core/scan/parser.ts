import type { Node, ParseResult } from 'oxc-parser'
import { oxcParser } from '../shared/libraries.ts'
import { mentionsOfImporting } from './header.ts'
import { sitesOf } from './sites.ts'
import type { ImportSite, Language, Scan, Script } from './types.ts'

/** A file's name is only a hint: Flow's types mostly parse as TypeScript, and some `.ts` files hold JSX. */
const SECOND_GUESS: Record<Language, Language> = { jsx: 'tsx', ts: 'tsx', tsx: 'ts', dts: 'ts' }

const parseAs = (code: string, lang: Language): ParseResult =>
  oxcParser().parseSync('source', code, { lang, sourceType: 'unambiguous', preserveParens: false })

/** The parser recovers from small faults, such as a `return` outside a function. Otherwise it gives no statements. */
const gaveUp = (result: ParseResult): boolean => result.errors.length > 0 && result.program.body.length === 0

export function parse({ code, language }: Script): ParseResult {
  const result = parseAs(code, language)
  if (!gaveUp(result)) return result
  const second = parseAs(code, SECOND_GUESS[language])
  return gaveUp(second) ? result : second
}

export function scanWithParser(script: Script): Scan {
  const result = parse(script)
  if (gaveUp(result)) return { sites: [], problem: result.errors[0]!.message }

  const mentions = mentionsOfImporting(script.code)
  const sites: ImportSite[] = []
  const pending: Node[] = [...result.program.body]
  for (let node = pending.pop(); node; node = pending.pop()) {
    sites.push(...sitesOf(node, script))
    for (const value of Object.values(node)) {
      for (const child of Array.isArray(value) ? value : [value]) {
        if (isNode(child) && (hasMention(child, mentions) || isDecorated(child))) pending.push(child)
      }
    }
  }
  return { sites: sites.sort((a, b) => a.offset - b.offset) }
}

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && 'start' in value

/** Decorators may stand before the start of the node that owns them. */
const isDecorated = (node: Node): boolean => 'decorators' in node && Boolean(node.decorators?.length)

function hasMention({ start, end }: Node, mentions: number[]): boolean {
  let low = 0
  let high = mentions.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (mentions[middle]! < start) low = middle + 1
    else high = middle
  }
  return low < mentions.length && mentions[low]! < end
}
