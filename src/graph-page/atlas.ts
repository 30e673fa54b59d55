import {
  type Arrow,
  type Detail,
  type Diagram,
  diagramOf,
  type Drawing,
  type DrawnViolation,
  titleOfUnit,
  type Unit,
} from '../cli/drawing/model.ts'
import { groupBy, memoize } from '../core/shared/collections.ts'
import { find } from './dom.ts'
import type { Key, State } from './state.ts'

// The drawing, with what the views look up in it.

export const drawing = JSON.parse(find('#drawing').textContent!) as Drawing

export const boxesByType = groupBy(drawing.boxes.keys(), (box) => drawing.boxes[box]!.type)
export const violationsByImport = groupBy(drawing.violations, ({ anImport }) => anImport)
export const diagramAt = memoize((level: Detail) => diagramOf(drawing, level))

export const boxOfFile = (file: number): number => drawing.files[file]!.box

export const keyOfUnit = ({ name, count }: Unit): Key => (count === undefined ? `element:${name}` : `type:${name}`)

/** The folders that all boxes of a type share need not be repeated on each. */
const sharedStartOf = memoize((type: string): number => {
  const names = boxesByType.get(type)!.map((box) => drawing.boxes[box]!.name)
  let start = names[0]!.replace(/[^/]*$/, '')
  while (!names.every((name) => name.startsWith(start))) start = start.replace(/[^/]*\/$/, '')
  return start.length
})

export const shortNameOf = (unit: Unit): string =>
  unit.count === undefined ? unit.name.slice(sharedStartOf(unit.type)) : titleOfUnit(unit)

export interface Selected {
  key: Key
  name: string
  files: Set<number>
  boxes: Set<number>
}

/** Undefined if the address names nothing in this drawing. */
export function selectedBy(key: Key | undefined): Selected | undefined {
  const [, kind, name = ''] = /^(\w+):([^]*)/.exec(key ?? '') ?? []
  const nameOf = (file: number): string =>
    kind === 'file' ? drawing.files[file]!.name : drawing.boxes[boxOfFile(file)]![kind === 'type' ? 'type' : 'name']
  const files = kind ? [...drawing.files.keys()].filter((file) => nameOf(file) === name) : []
  return files.length > 0 ? { key: key!, name, files: new Set(files), boxes: new Set(files.map(boxOfFile)) } : undefined
}

export const unitsOf = ({ unitOf }: Diagram, selected: Selected | undefined): Set<number> =>
  new Set(Array.from(selected?.boxes ?? [], (box) => unitOf[box]!))

export const violationsByUnit = ({ unitOf }: Diagram): Map<number, DrawnViolation[]> =>
  groupBy(drawing.violations, ({ file }) => unitOf[boxOfFile(file)]!)

/** What a view shows, in the drawing's order. */
export function shownIn(state: State): { diagram: Diagram; units: number[]; arrows: Arrow[] } {
  const diagram = diagramAt(state.level)
  const arrows = diagram.arrows.filter(({ standing }) => standing || !state.only)
  const involved = new Set([...violationsByUnit(diagram).keys(), ...arrows.map(({ to }) => to)])
  return { diagram, arrows, units: [...diagram.units.keys()].filter((unit) => !state.only || involved.has(unit)) }
}

/** A view is built once, and then only told what is selected. */
export interface View {
  nodes: HTMLElement[]
  select?: (at: Selected | undefined, to: Selected | undefined) => void
}
