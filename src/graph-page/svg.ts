// Lays a drawing out and makes an SVG of it. Names only ever go in as text nodes.
import type * as Dagre from '@dagrejs/dagre'
import { labelOf, titleOf, violationsIn, type Arrow, type Box, type Drawing } from '../core/report/drawing/model.ts'

declare const dagre: typeof Dagre

interface Point {
  x: number
  y: number
}
type Placed = Point & { width: number; height: number }

const CORNER_RADIUS = 20
const CHARACTER_WIDTH = 7.2
const widthOf = (text: string): number => text.length * CHARACTER_WIDTH

function svg(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value))
  element.append(...children)
  return element
}

function button(className: string, label: string, act: () => void, ...children: SVGElement[]): SVGElement {
  const group = svg('g', { class: className, role: 'button', tabindex: 0, 'aria-label': label }, ...children)
  group.addEventListener('click', act)
  group.addEventListener('keydown', ({ key }) => key === 'Enter' && act())
  return group
}

const rectangle = ({ x, y, width, height }: Placed): SVGElement =>
  svg('rect', { x: x - width / 2, y: y - height / 2, width, height, rx: 6 })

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

export interface Actions {
  openBox: (box: Box) => void
  openArrow: (arrow: Arrow, title: string) => void
}

export function render({ boxes, arrows }: Drawing, isGrouped: boolean, { openBox, openArrow }: Actions): SVGElement {
  const graph = new dagre.graphlib.Graph({ compound: isGrouped })
  const rankdir = boxes.length > 12 ? 'LR' : 'TB'
  graph.setGraph({
    rankdir,
    nodesep: rankdir === 'LR' ? 14 : 36,
    ranksep: 56,
    edgesep: 16,
    marginx: 16,
    marginy: 24,
    ranker: 'tight-tree',
  })
  const types = isGrouped ? [...new Set(boxes.map(({ type }) => type))] : []
  types.forEach((_, index) => graph.setNode(`type${index}`, {}))
  boxes.forEach((box, index) => {
    graph.setNode(`box${index}`, { width: widthOf(titleOf(box)) + 24, height: 32 })
    if (isGrouped) graph.setParent(`box${index}`, `type${types.indexOf(box.type)}`)
  })
  for (const arrow of arrows)
    graph.setEdge(`box${arrow.from}`, `box${arrow.to}`, { width: widthOf(labelOf(arrow)), height: 16, labelpos: 'c' })
  dagre.layout(graph)

  const groups = types.map((type, index) => {
    const place = graph.node(`type${index}`) as Placed
    return svg(
      'g',
      { class: 'group' },
      rectangle(place),
      svg('text', { x: place.x - place.width / 2 + 4, y: place.y - place.height / 2 - 9 }, type),
    )
  })
  const redLast = arrows.toSorted((a, b) => violationsIn(a) - violationsIn(b))
  const edges = redLast.map((arrow) => {
    const { points, x, y } = graph.edge(`box${arrow.from}`, `box${arrow.to}`) as Point & { points: Point[] }
    const title = `${boxes[arrow.from]!.name} → ${boxes[arrow.to]!.name}`
    const className = violationsIn(arrow) > 0 ? 'edge forbidden' : 'edge'
    return button(
      className,
      title,
      () => openArrow(arrow, title),
      ...curve(points),
      svg('text', { x, y }, labelOf(arrow)),
    )
  })
  const nodes = boxes.map((box, index) => {
    const place = graph.node(`box${index}`) as Placed
    const label = svg('text', { x: place.x, y: place.y }, titleOf(box))
    return button(box.count === undefined ? 'box' : 'box type', box.name, () => openBox(box), rectangle(place), label)
  })
  const { width = 0, height = 0 } = graph.graph() as Partial<Placed>
  return svg('svg', { width: Math.max(width, 0), height: Math.max(height, 0) }, ...groups, ...edges, ...nodes)
}
