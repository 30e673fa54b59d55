// Finds the code in an MDX file. Its compiler is a hundred packages, so a seeded test holds this reader to it instead.
import { tokensFrom } from '../tokens.ts'
import { emptyMarkup, type Markup } from './types.ts'

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\r?\n(?:[^]*?\n)??\1[ \t]*$/my
const FENCE = /^[ \t>]*(?:[-*+] +|\d+[.)] +)?(`{3,}(?=[^`]*$)|~{3,})/
/** A heading, a rule and a line of tags each end with their line, where a paragraph goes on. */
const ENDS_BLOCK = /^\s*(?:$|#{1,6}(?:\s|$)|(?:[-*_=] *){3,}$|[<{][^]*[>}]\s*$)/
const LINE = /.*(?:\r\n|[\r\n\u2028\u2029]|$)/y
/** What hides a brace in text: an escape, or a code span, which ends with its paragraph. */
const INERT = /\\.|(`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\1(?!`)|`+/y
const STRING = /"[^"]*"|'[^']*'/y

function matchAt(pattern: RegExp, text: string, start: number): string {
  pattern.lastIndex = start
  return pattern.exec(text)?.[0] ?? ''
}

/** The code ends at the first blank line where it is complete. */
function endOfStatements(text: string, start: number): number {
  let [depth, end] = [0, start]
  for (const token of tokensFrom(text, start, text.length, true)) {
    if (depth <= 0 && /\n[ \t]*\r?\n/.test(text.slice(end, token.start))) break
    if (token.type === 'Punctuator') depth += Number('([{'.includes(token.value)) - Number(')]}'.includes(token.value))
    end = token.end
  }
  return end + matchAt(/.*/y, text, end).length
}

/** Returns the offset after the closing brace. */
function readExpression(text: string, start: number, markup: Markup): number {
  const comment = matchAt(/\s*\/\*[^]*?\*\//y, text, start)
  const [first, end] = [start + comment.indexOf('/*'), start + comment.length]
  if (comment) markup.comments.push({ text: text.slice(first + 2, end - 2), start: first, end, isBlock: true })
  let depth = 0
  for (const token of tokensFrom(text, start, text.length, true)) {
    if (token.value === '{') depth++
    if (token.value !== '}' || depth-- > 0) continue
    markup.expressions.push({ start, end: token.start })
    return token.end
  }
  markup.problem ??= 'an expression is never closed'
  return text.length
}

/** Reads to the end of the line, or of a later one if a tag or an expression goes on there. */
function readText(text: string, start: number, markup: Markup): number {
  let [at, isInTag] = [start, false]
  while (at < text.length && (isInTag || !/[\r\n\u2028\u2029]/.test(text[at]!))) {
    if (text[at] === '{') at = readExpression(text, at + 1, markup)
    else {
      isInTag = isInTag ? text[at] !== '>' : matchAt(/<\/?[\p{L}_$]/uy, text, at) !== ''
      at += matchAt(isInTag ? STRING : INERT, text, at).length || 1
    }
  }
  if (isInTag) markup.problem ??= 'a tag is never closed'
  return at + matchAt(LINE, text, at).length
}

export function readMdx(text: string): Markup {
  const markup = emptyMarkup()
  let fence: RegExp | undefined
  let isInParagraph = false
  for (let at = matchAt(FRONT_MATTER, text, 0).length; at < text.length;) {
    const line = matchAt(LINE, text, at)
    let end = at + line.length
    const opening = FENCE.exec(line.trimEnd())?.[1]
    if (fence) {
      if (fence.test(line)) fence = undefined
    } else if (opening) {
      fence = new RegExp(`^[ \\t>]*${opening}+\\s*$`)
      isInParagraph = false
    } else if (!isInParagraph && /^(?:import|export) /.test(line)) {
      end = endOfStatements(text, at)
      markup.blocks.push({ name: 'script', tagStart: at, attributes: new Map(), start: at, end })
    } else {
      end = readText(text, at, markup)
      isInParagraph = !ENDS_BLOCK.test(text.slice(at, end).trimEnd())
    }
    at = end
  }
  return markup
}
