import type { Node, ParseResult } from 'oxc-parser'
import { oxcParser } from '../shared/libraries.ts'
import { isNestedTooDeeply } from './nesting.ts'
import type { Language, Script } from './types.ts'

/** A file's name is only a hint: Flow's types mostly parse as TypeScript, and some `.ts` files hold JSX. */
const SECOND_GUESS: Record<Language, Language> = { jsx: 'tsx', ts: 'tsx', tsx: 'ts', dts: 'ts' }

const parseAs = (code: string, lang: Language): ParseResult =>
  oxcParser().parseSync('source', code, { lang, sourceType: 'unambiguous', preserveParens: false })

/** The parser recovers from small faults, such as a `return` outside a function. Otherwise it gives no statements. */
export const gaveUp = (result: ParseResult): boolean => result.errors.length > 0 && result.program.body.length === 0

export function parse({ code, language }: Script): ParseResult {
  if (isNestedTooDeeply(code)) {
    const errors = [{ message: 'its code is nested too deeply' }]
    return Object.create(parseAs('', language), { errors: { value: errors } }) as ParseResult
  }
  const result = parseAs(code, language)
  if (!gaveUp(result)) return result
  const second = parseAs(code, SECOND_GUESS[language])
  return gaveUp(second) ? result : second
}

const isNode = (value: unknown): value is Node => typeof value === 'object' && value !== null && 'start' in value

/** Calls `visit` for each node, and goes into the children that `enters` accepts. It has no limit on depth. */
export function walkNodes(
  root: Node,
  visit: (node: Node, parent: Node | undefined) => void,
  enters: (node: Node) => boolean = () => true,
): void {
  const pending: [Node, Node?][] = [[root]]
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next
    visit(node, parent)
    for (const value of Object.values(node)) {
      for (const child of Array.isArray(value) ? value : [value])
        if (isNode(child) && enters(child)) pending.push([child, node])
    }
  }
}
