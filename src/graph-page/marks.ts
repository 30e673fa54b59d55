// What the diagram and the matrix share: how a box or an arrow is marked, so that one set of listeners serves both.
import { violationsIn, type Arrow, type Box, type Drawing } from '../cli/drawing/model.ts'

export type HueOf = (type: string) => number

export const nameOfArrow = ({ boxes }: Drawing, { from, to }: Arrow): string =>
  `${boxes[from]!.name} → ${boxes[to]!.name}`

export const boxMarks = ({ type, count }: Box, index: number, hueOf: HueOf) => ({
  class: count === undefined ? 'box' : 'box type',
  style: `--hue: ${hueOf(type)}`,
  'data-box': index,
})

export const arrowMarks = (arrow: Arrow, index: number, kind: string) => ({
  class: `${kind} ${violationsIn(arrow) > 0 ? 'forbidden' : ''} ${arrow.to < arrow.from ? 'up' : ''}`,
  style: `--weight: ${(1 + Math.min(Math.log10(arrow.imports.length), 3)).toFixed(1)}`,
  'data-arrow': index,
})
