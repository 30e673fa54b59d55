import { LINE_BREAK, printable, type Position } from '../shared/text.ts'

const CONTEXT_LINES = 1
const MAX_WIDTH = 140

const display = (text: string): string => printable(text.replaceAll('\t', '  '))

/** A few numbered lines, with `length` characters marked from the position. */
export function codeFrame(text: string, { line, column }: Position, length: number): string {
  const lines = text.split(LINE_BREAK, line + CONTEXT_LINES)
  if (lines.length > line && lines.at(-1)!.trim() === '') lines.pop()
  // In a minified file the import may be far to the right.
  const left = column > MAX_WIDTH ? column - MAX_WIDTH / 2 : 0
  const width = String(lines.length).length
  const first = Math.max(line - CONTEXT_LINES, 1)

  const rows = lines.slice(first - 1).flatMap((code, index) => {
    const number = first + index
    const shown = code.slice(left, Math.max(left + MAX_WIDTH, column + MAX_WIDTH / 2))
    const row = `${number === line ? '>' : ' '} ${String(number).padStart(width)} | ${display(shown)}`.trimEnd()
    if (number !== line) return row
    const indent = ' '.repeat(display(code.slice(left, column - 1)).length)
    const marked = shown.slice(column - 1 - left, column - 1 - left + length)
    return [row, `  ${' '.repeat(width)} | ${indent}${'^'.repeat(Math.max(marked.length, 1))}`]
  })
  return rows.join('\n')
}
