import { absolutePath, writeWhole } from '../../core/disk/files.ts'
import { counted } from '../../core/shared/text.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { formatDot } from '../drawing/dot.ts'
import { drawingOf } from '../drawing/drawing.ts'
import { formatMermaid } from '../drawing/mermaid.ts'
import { byType } from '../drawing/model.ts'
import { formatPage } from '../drawing/page.ts'
import { checkoutFor } from '../open.ts'

const FORMATS = { mermaid: formatMermaid, dot: formatDot, html: formatPage }
type Format = keyof typeof FORMATS

const formatFor = (file = ''): Format =>
  /\.html?$/.test(file) ? 'html' : /\.(?:dot|gv)$/.test(file) ? 'dot' : 'mermaid'

export const graph: Command = {
  takes: '',
  arity: [0, 0],
  summary: 'Draw the elements and their imports, with violations in red.',
  flags: {
    format: { value: 'mermaid|dot|html', help: "Default: by the output's ending, else mermaid." },
    output: { value: 'FILE', help: 'Write to this file, and not to the terminal.' },
    level: { value: 'elements|types', help: 'What a box stands for. Default: elements.' },
    ...PROJECT_FLAGS,
  },
  async run(invocation) {
    const output = invocation.flag('output').optional((field) => field.text())
    const format = invocation.flag('format').oneOf(Object.keys(FORMATS) as Format[], formatFor(output))
    const level = invocation.flag('level').oneOf(['elements', 'types'], 'elements')
    const elements = drawingOf(await (await checkoutFor(invocation)).check({ isDry: true }))
    const drawing = level === 'types' ? byType(elements) : elements
    const text = FORMATS[format](drawing)
    if (output) writeWhole(absolutePath(output), `${text}\n`)
    const size = `${counted(drawing.arrows.length, 'edge')} between ${drawing.boxes.length} ${level}`
    print(output ? `Wrote ${output}: ${size}.` : text)
    return EXIT.clean
  },
}
