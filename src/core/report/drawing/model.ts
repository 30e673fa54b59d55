// What is drawn. The HTML page runs this file too, so it uses nothing of Node's.
import { compareText, getOrAdd, uniqueBy } from '../../shared/collections.ts'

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
  return { boxes: merged, arrows: [...joined.values()].sort((a, b) => a.from - b.from || a.to - b.to) }
}

/** One box for each type, except that the elements of `openType` stay apart. */
export function byType(drawing: Drawing, openType?: string): Drawing {
  const countOf = (type: string): number => drawing.boxes.filter((box) => box.type === type).length
  return regroup(drawing, (box) =>
    box.type === openType ? box : { name: box.type, type: box.type, count: countOf(box.type) },
  )
}
