// Reads code whose end is not known yet, as in markup. A parser needs the whole of it.
import type { Token } from 'js-tokens'
import { jsTokens } from '../shared/libraries.ts'

export interface PlacedToken {
  type: Token['type']
  value: string
  start: number
  end: number
  /** Whether a value ends just before it, so that `<` and `/` are operators. */
  followsValue: boolean
}

const TRIVIA = /Comment$|^WhiteSpace$|^LineTerminatorSequence$/
const OPERATOR_WORD = /^(?:return|typeof|in|of|case|else|do|await|yield|void|new|throw)$/

function endsValue({ type, value, followsValue }: PlacedToken): boolean {
  if (type === 'IdentifierName') return !OPERATOR_WORD.test(value)
  if (type !== 'Punctuator') return type !== 'TemplateHead' && type !== 'TemplateMiddle'
  return /^[)\]]$/.test(value) || (followsValue && /^(?:!|\+\+|--)$/.test(value))
}

/** The tokens from an offset on, without spaces and comments. */
export function* tokensFrom(text: string, offset: number, limit = text.length, jsx = false): Generator<PlacedToken> {
  let end = offset
  let last: PlacedToken | undefined
  restart: while (end < limit) {
    for (const { type, value } of jsTokens()(text.slice(end, limit), { jsx })) {
      const start = end
      // The library knows no TypeScript, and takes the `/` of `a! / b` for the start of a RegExp.
      if (type === 'RegularExpressionLiteral' && last?.value === '!' && last.followsValue) {
        ;[end, last] = [start + 1, undefined]
        continue restart
      }
      end += value.length
      if (!TRIVIA.test(type))
        yield (last = { type, value, start, end, followsValue: last !== undefined && endsValue(last) })
    }
  }
}
