// What is drawn. The HTML page runs this file too, so it uses nothing of Node's.
import { compareText, getOrAdd, groupBy, uniqueBy } from '../../core/shared/collections.ts'
import { inLayers } from './layers.ts'

export interface Box {
  name: string
  type: string
  /** How many elements the box stands for, if it is a whole type. */
  count?: number
}

export interface DrawnImport {
  file: string
  line: number
  specifier: string
  target: string
  violation?: string
}

export interface Arrow {
  /** Indexes into the boxes. */
  from: number
  to: number
  imports: DrawnImport[]
}

export interface Drawing {
  /** In layers: each type before those that it mostly imports, and so the boxes within a type. */
  boxes: Box[]
  arrows: Arrow[]
}

export const RED = '#d1242f'

export const violationsIn = ({ imports }: Arrow): number =>
  imports.filter(({ violation }) => violation !== undefined).length

export function labelOf(arrow: Arrow): string {
  const violations = violationsIn(arrow)
  return violations > 0 ? `${arrow.imports.length} (${violations} forbidden)` : String(arrow.imports.length)
}

export const titleOf = ({ name, count }: Box): string => (count === undefined ? name : `${name} (${count})`)

const keyOf = ({ type, name, count }: Box): string => `${type}\0${name}\0${count}`

/** Merges the boxes that `boxFor` gives one name, and their arrows. Inside a box only violations remain. */
export function regroup({ boxes, arrows }: Drawing, boxFor: (box: Box) => Box): Drawing {
  const replacements = boxes.map(boxFor)
  const merged = uniqueBy(replacements, keyOf).sort((a, b) => compareText(keyOf(a), keyOf(b)))
  const indexByKey = new Map(merged.map((box, index) => [keyOf(box), index]))
  const indexes = replacements.map((box) => indexByKey.get(keyOf(box))!)

  const joined = new Map<string, Arrow>()
  for (const arrow of arrows) {
    const [from, to] = [indexes[arrow.from]!, indexes[arrow.to]!]
    for (const drawn of arrow.imports) {
      if (from !== to || drawn.violation !== undefined)
        getOrAdd(joined, `${from} ${to}`, (): Arrow => ({ from, to, imports: [] })).imports.push(drawn)
    }
  }
  return layered({ boxes: merged, arrows: [...joined.values()] })
}

/** The chosen boxes in that order, with the arrows between them. */
export function pick({ boxes, arrows }: Drawing, chosen: number[]): Drawing {
  const places = new Map(chosen.map((index, place) => [index, place]))
  const kept = arrows.filter(({ from, to }) => places.has(from) && places.has(to))
  return {
    boxes: chosen.map((index) => boxes[index]!),
    arrows: kept
      .map((arrow) => ({ ...arrow, from: places.get(arrow.from)!, to: places.get(arrow.to)! }))
      .sort((a, b) => a.from - b.from || a.to - b.to),
  }
}

function layered(drawing: Drawing): Drawing {
  const inOrder = <Node>(nodes: Node[], nodeOf: (box: number) => Node): Node[] => {
    const indexes = new Map(nodes.map((node, index) => [node, index]))
    const arcs = drawing.arrows.flatMap(({ from, to, imports }) => {
      const [start, end] = [indexes.get(nodeOf(from)), indexes.get(nodeOf(to))]
      return start === undefined || end === undefined ? [] : { from: start, to: end, weight: imports.length }
    })
    return inLayers(nodes.length, arcs).map((index) => nodes[index]!)
  }
  const typeOf = (box: number): string => drawing.boxes[box]!.type
  const byTypeName = groupBy(drawing.boxes.keys(), typeOf)
  return pick(
    drawing,
    inOrder([...byTypeName.keys()], typeOf).flatMap((type) => inOrder(byTypeName.get(type)!, (box) => box)),
  )
}

/** One box for each type, except for the elements that `staysApart` accepts. */
export function byType(drawing: Drawing, staysApart: (box: Box) => boolean = () => false): Drawing {
  const merged = groupBy(
    drawing.boxes.filter((box) => !staysApart(box)),
    ({ type }) => type,
  )
  return regroup(drawing, (box) =>
    staysApart(box) ? box : { name: box.type, type: box.type, count: merged.get(box.type)!.length },
  )
}
