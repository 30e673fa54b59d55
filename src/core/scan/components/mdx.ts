// An MDX file's imports stand in paragraphs that start with `import` or `export`, outside fences and front matter.
import { tokensFrom } from '../tokens.ts'
import { emptyMarkup, type Markup } from './types.ts'

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\r?\n(?:[^]*?\n)??\1[ \t]*$/my
const FENCE = /[ \t>]*(?:[-*+] +|\d+[.)] +)?(`{3,}(?=[^`]*$)|~{3,})/y
/** A heading, a rule and a line of tags each end with their line, where a paragraph goes on. */
const ENDS_BLOCK = /^\s*(?:$|#{1,6}(?:\s|$)|(?:[-*_=] *){3,}$|[<{].*[>}]\s*$)/

/** The code ends at the first blank line where it is complete. */
function endOfCode(text: string, start: number): number {
  let [depth, end] = [0, start]
  for (const token of tokensFrom(text, start, text.length, true)) {
    if (depth <= 0 && /\n[ \t]*\r?\n/.test(text.slice(end, token.start))) break
    if (token.type === 'Punctuator') depth += Number('([{'.includes(token.value)) - Number(')]}'.includes(token.value))
    end = token.end
  }
  return end + /.*/y.exec(text.slice(end))![0].length
}

export function readMdx(text: string): Markup {
  const markup = emptyMarkup()
  const lines = /.*(?:\r\n|[\r\n\u2028\u2029]|$)/y
  FRONT_MATTER.lastIndex = 0
  let at = FRONT_MATTER.exec(text)?.[0].length ?? 0
  let fence: RegExp | undefined
  let isInParagraph = false
  while (at < text.length) {
    lines.lastIndex = at
    const line = lines.exec(text)![0]
    let end = at + line.length
    const opening = new RegExp(FENCE).exec(line.trimEnd())?.[1]
    if (fence) {
      if (fence.test(line)) fence = undefined
    } else if (opening) {
      fence = new RegExp(`^[ \\t>]*${opening}+\\s*$`)
      isInParagraph = false
    } else if (!isInParagraph && /^(?:import|export) /.test(line)) {
      end = endOfCode(text, at)
      markup.blocks.push({ name: 'script', tagStart: at, attributes: new Map(), start: at, end })
    } else if (/^\s*\{\s*\/\*/.test(line) && text.includes('*/', at)) {
      const [start, last] = [text.indexOf('/*', at), text.indexOf('*/', at)]
      markup.comments.push({ text: text.slice(start + 2, last), start, end: last + 2, isBlock: true })
      end = Math.max(end, last)
    } else isInParagraph = !ENDS_BLOCK.test(line.trimEnd())
    at = end
  }
  return markup
}
