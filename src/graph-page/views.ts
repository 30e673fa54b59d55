// What each view shows of the whole drawing.
import { byType, pick, titleOf, violationsIn, type Arrow, type Box, type Drawing } from '../cli/drawing/model.ts'
import { groupBy } from '../core/shared/collections.ts'

export interface View {
  /** With `type`, one type or one of its elements. Without it, all the types or all the elements. */
  level: 'types' | 'elements'
  type?: string
  name?: string
}

/** Beyond these, boxes and arrows cannot be read in one window. */
const MAX_BOXES = 24
const MAX_ARROWS = 48
/** Beyond this, one type's elements around another are drawn as the type. */
const MAX_NEIGHBOURS = 6

export const needsMatrix = ({ boxes, arrows }: Drawing): boolean =>
  boxes.length > MAX_BOXES || arrows.length > MAX_ARROWS

/** These arrows, and the boxes that they touch or that `keeps` accepts. */
function along({ boxes }: Drawing, arrows: Arrow[], keeps: (box: Box) => boolean = () => false): Drawing {
  const ends = new Set(arrows.flatMap(({ from, to }) => [from, to]))
  return pick(
    { boxes, arrows },
    [...boxes.keys()].filter((index) => ends.has(index) || keeps(boxes[index]!)),
  )
}

const around = (drawing: Drawing, isChosen: (box: Box) => boolean): Drawing =>
  along(
    drawing,
    drawing.arrows.filter(({ from, to }) => isChosen(drawing.boxes[from]!) || isChosen(drawing.boxes[to]!)),
    isChosen,
  )

export function onlyViolations(drawing: Drawing): Drawing {
  const forbidden = drawing.arrows.filter(violationsIn)
  return along(
    drawing,
    forbidden.map((arrow) => ({ ...arrow, imports: arrow.imports.filter(({ violation }) => violation !== undefined) })),
  )
}

export function drawingFor(all: Drawing, { level, type, name }: View): Drawing {
  if (type === undefined) return level === 'types' ? byType(all) : all
  if (name === undefined)
    return around(
      byType(all, (box) => box.type === type),
      (box) => box.type === type,
    )
  const isChosen = (box: Box): boolean => box.type === type && box.name === name
  const near = around(all, isChosen)
  const sizes = groupBy(near.boxes, (box) => box.type)
  return byType(near, (box) => isChosen(box) || sizes.get(box.type)!.length <= MAX_NEIGHBOURS)
}

export const titleFor = ({ level, type, name }: View): string =>
  name ?? (type === undefined ? (level === 'types' ? 'Types' : 'All elements') : `Type ${type}`)

/** The end of each box's path: as few folders as tell it from the others. */
export function shortLabels(boxes: Box[], scopeOf: (box: Box) => string): string[] {
  const endOf = (box: Box, depth: number): string =>
    box.count === undefined ? box.name.split('/').slice(-depth).join('/') : titleOf(box)
  const labels: string[] = []
  let open = [...boxes.keys()]
  for (let depth = 1; open.length > 0; depth++) {
    for (const index of open) labels[index] = endOf(boxes[index]!, depth)
    const namesakes = [...groupBy(open, (index) => `${scopeOf(boxes[index]!)}\0${labels[index]}`).values()]
    open = namesakes
      .filter((group) => group.length > 1)
      .flat()
      .filter((index) => labels[index] !== endOf(boxes[index]!, depth + 1))
  }
  return labels
}
