import { groupBy } from '../../core/shared/collections.ts'
import { printable } from '../../core/shared/text.ts'
import { type Diagram, labelOf, RED, titleOfUnit } from './model.ts'

/** Mermaid reads HTML, Markdown, icons and formulas even between quotes, so all that could start one is spelt as a number. */
const quote = (text: string): string =>
  `"${printable(text).replace(/[^\p{L}\p{N} ./()@-]/gu, (char) => `#${char.codePointAt(0)};`)}"`

export function formatMermaid({ units, arrows }: Diagram): string {
  const groups = [...groupBy(units.entries(), ([, { type }]) => type)].flatMap(([type, members], index) => {
    const nodes = members.map(([id, box]) => `n${id}[${quote(titleOfUnit(box))}]`)
    const isOneBox = members[0]![1].count !== undefined
    return isOneBox ? nodes : [`subgraph g${index}[${quote(type)}]`, ...nodes.map((node) => `  ${node}`), 'end']
  })
  const links = arrows.map((arrow) => `n${arrow.from} -->|${quote(labelOf(arrow))}| n${arrow.to}`)
  const red = arrows.flatMap((arrow, index) => (arrow.forbidden > 0 ? index : []))
  const styles = red.length > 0 ? [`linkStyle ${red.join()} stroke:${RED},color:${RED},stroke-width:2px`] : []
  return ['flowchart TB', ...[...groups, ...links, ...styles].map((line) => `  ${line}`)].join('\n')
}
