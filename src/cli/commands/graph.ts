import { absolutePath, writeWhole } from '../../core/disk/files.ts'
import { counted } from '../../core/shared/text.ts'
import { type Command, EXIT, print, PROJECT_FLAGS } from '../command.ts'
import { formatDot } from '../drawing/dot.ts'
import { drawingOf } from '../drawing/drawing.ts'
import { formatMermaid } from '../drawing/mermaid.ts'
import { diagramOf } from '../drawing/model.ts'
import { formatPage } from '../drawing/page.ts'
import { checkoutFor } from '../open.ts'

const FORMATS = ['mermaid', 'dot', 'html'] as const
type Format = (typeof FORMATS)[number]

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
    const format = invocation.flag('format').oneOf(FORMATS, formatFor(output))
    const level = invocation.flag('level').oneOf(['elements', 'types'], 'elements')
    const drawing = drawingOf(await (await checkoutFor(invocation)).check({ isDry: true }))
    const diagram = diagramOf(drawing, level)
    const text =
      format === 'html' ? formatPage(drawing, level) : format === 'dot' ? formatDot(diagram) : formatMermaid(diagram)
    if (output) writeWhole(absolutePath(output), `${text}\n`)
    const size = `${counted(diagram.arrows.length, 'edge')} between ${diagram.units.length} ${level}`
    print(output ? `Wrote ${output}: ${size}.` : text)
    return EXIT.clean
  },
}
