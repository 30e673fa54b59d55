// Boxes and arrows, in layers from top to bottom.
import type * as Dagre from '@dagrejs/dagre'
import { labelOf, violationsIn, type Drawing } from '../cli/drawing/model.ts'
import { svg } from './dom.ts'
import { arrowMarks, boxMarks, nameOfArrow, type HueOf } from './marks.ts'
import { shortLabels } from './views.ts'

declare const dagre: typeof Dagre

interface Point {
  x: number
  y: number
}
type Placed = Point & { width: number; height: number }

const CORNER_RADIUS = 20
const CHARACTER_WIDTH = 7.2
const widthOf = (text: string): number => text.length * CHARACTER_WIDTH

const asButton = (label: string) => ({ role: 'button', tabindex: 0, 'aria-label': label })

function curve(points: Point[]): SVGElement[] {
  // Corners are only rounded, so that the line still passes through its label.
  const near = (corner: Point, other: Point): string => {
    const share = Math.min(0.5, CORNER_RADIUS / Math.hypot(other.x - corner.x, other.y - corner.y))
    return `${corner.x + (other.x - corner.x) * share},${corner.y + (other.y - corner.y) * share}`
  }
  const bends = points
    .slice(1, -1)
    .map(
      (corner, index) =>
        `L${near(corner, points[index]!)} Q${corner.x},${corner.y} ${near(corner, points[index + 2]!)}`,
    )
  const [before, end] = points.slice(-2) as [Point, Point]
  const d = `M${points[0]!.x},${points[0]!.y} ${bends.join(' ')} L${end.x},${end.y}`
  const angle = (Math.atan2(end.y - before.y, end.x - before.x) * 180) / Math.PI
  const tip = svg('path', {
    class: 'tip',
    d: 'M0,0 L-9,-4 L-9,4 Z',
    transform: `translate(${end.x},${end.y}) rotate(${angle})`,
  })
  return [svg('path', { class: 'handle', d }), svg('path', { class: 'line', d }), tip]
}

/** dagre leaves room for an arrow from a box to itself, but its points do not touch the box. */
function loopAt({ x, y, width }: Placed, labelX: number): Point[] {
  const side = x + width / 2
  return [
    { x: side, y: y - 12 },
    { x: labelX, y: y - 16 },
    { x: labelX, y: y + 16 },
    { x: side, y: y + 12 },
  ]
}

export function diagramOf(drawing: Drawing, hueOf: HueOf): SVGElement {
  const { boxes, arrows } = drawing
  const labels = shortLabels(boxes, () => '')
  const graph = new dagre.graphlib.Graph({ multigraph: true })
  graph.setGraph({ nodesep: 24, ranksep: 36, edgesep: 14, marginx: 16, marginy: 16 })
  labels.forEach((label, index) => graph.setNode(`box${index}`, { width: widthOf(label) + 24, height: 32 }))
  // Each arrow is laid out downwards, so that the order of the boxes decides the layers.
  const keys = arrows.map(({ from, to }, index) => ({
    v: `box${Math.min(from, to)}`,
    w: `box${Math.max(from, to)}`,
    name: `${index}`,
  }))
  arrows.forEach((arrow, index) =>
    graph.setEdge(keys[index]!, { width: widthOf(labelOf(arrow)), height: 16, labelpos: 'c' }),
  )
  dagre.layout(graph)

  const redLast = [...arrows.entries()].sort(([, a], [, b]) => violationsIn(a) - violationsIn(b))
  const edges = redLast.map(([index, arrow]) => {
    const { points: laidOut, x, y } = graph.edge(keys[index]!) as Point & { points: Point[] }
    const points = arrow.from === arrow.to ? loopAt(graph.node(`box${arrow.from}`) as Placed, x) : laidOut
    const marks = { ...arrowMarks(arrow, index, 'edge'), ...asButton(nameOfArrow(drawing, arrow)) }
    return svg(
      'g',
      marks,
      ...curve(arrow.to < arrow.from ? points.toReversed() : points),
      svg('text', { x, y }, labelOf(arrow)),
    )
  })
  const nodes = boxes.map((box, index) => {
    const { x, y, width, height } = graph.node(`box${index}`) as Placed
    const frame = svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 6 })
    return svg(
      'g',
      { ...boxMarks(box, index, hueOf), ...asButton(box.name) },
      frame,
      svg('text', { x, y }, labels[index]!),
    )
  })
  const { width = 0, height = 0 } = graph.graph() as Partial<Placed>
  return svg('svg', { width: Math.max(width, 0), height: Math.max(height, 0) }, ...edges, ...nodes)
}
