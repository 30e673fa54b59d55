import { groupBy } from '../../core/shared/collections.ts'
import { printable } from '../../core/shared/text.ts'
import { type Diagram, labelOf, titleOfUnit } from './model.ts'

/** Graphviz reads backslash escapes and HTML entities in a label. */
const quote = (text: string): string => `"${printable(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`

export function formatDot({ units, arrows }: Diagram): string {
  const groups = [...groupBy(units.entries(), ([, { type }]) => type)].flatMap(([type, members], index) => {
    const nodes = members.map(([id, box]) => `n${id} [label=${quote(titleOfUnit(box))}]`)
    const isOneBox = members[0]![1].count !== undefined
    return isOneBox
      ? nodes
      : [`subgraph cluster_${index} {`, ...[`label=${quote(type)}`, ...nodes].map((line) => `  ${line}`), '}']
  })
  const links = arrows.map((arrow) => {
    const style = arrow.forbidden > 0 ? ', color=red, fontcolor=red, penwidth=2' : ''
    // An arrow that points up is the exception, and must not pull its layer down.
    const rank = arrow.to < arrow.from ? ', constraint=false' : ''
    return `n${arrow.from} -> n${arrow.to} [label=${quote(labelOf(arrow))}${style}${rank}]`
  })
  return [
    'digraph boundaries {',
    ...['node [shape=box, style=rounded]', ...groups, ...links].map((line) => `  ${line}`),
    '}',
  ].join('\n')
}
