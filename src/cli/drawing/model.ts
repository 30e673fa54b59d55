import { getOrAdd, groupBy } from '../../core/shared/collections.ts'

// What is drawn. The HTML page runs this file too, so it uses nothing of Node's.

/** From the worst. `known` is in a baseline. */
export const STANDINGS = ['error', 'warning', 'known'] as const
export type Standing = (typeof STANDINGS)[number]

/** An element, or what stands in for one: a package or a folder. */
export interface Box {
  name: string
  type: string
}

export interface DrawnViolation {
  standing: Standing
  /** An index into the files. */
  file: number
  line: number
  message: string
  decidedBy: string
  fix?: string
  /** An index into the imports, unless the file itself is at fault. */
  anImport?: number
}

export interface Drawing {
  title: string
  /** In the one order that every view has: each type before those that it imports, and so the boxes within a type. */
  boxes: Box[]
  files: { name: string; box: number }[]
  /** Those between two boxes, and those that are violations. `from` and `to` are indexes into the files. */
  imports: { from: number; to: number; line: number; specifier: string }[]
  violations: DrawnViolation[]
  notices: string[]
}

export type Detail = 'elements' | 'types'

/** What a view shows as one thing: a box, or all boxes of a type. */
export interface Unit extends Box {
  /** How many boxes it stands for, if it is a whole type. */
  count?: number
}

export interface Arrow {
  /** Indexes into the units. */
  from: number
  to: number
  imports: number
  forbidden: number
  /** The worst of its violations. */
  standing?: Standing
}

export interface Diagram {
  units: Unit[]
  /** For each box, the index of its unit. */
  unitOf: number[]
  arrows: Arrow[]
}

export const worstOf = (standings: (Standing | undefined)[]): Standing | undefined =>
  STANDINGS.find((each) => standings.includes(each))

/** Inside a unit, only violations make an arrow. */
export function diagramOf({ boxes, files, imports, violations }: Drawing, level: Detail): Diagram {
  const types = groupBy(boxes, ({ type }) => type)
  const places = new Map([...types.keys()].map((type, index) => [type, index]))
  const units =
    level === 'types' ? Array.from(types, ([type, all]) => ({ name: type, type, count: all.length })) : boxes
  const unitOf = boxes.map(({ type }, index) => (level === 'types' ? places.get(type)! : index))
  const byImport = groupBy(violations, ({ anImport }) => anImport)

  const arrows = new Map<number, Arrow>()
  imports.forEach((anImport, index) => {
    const [from, to] = [anImport.from, anImport.to].map((file) => unitOf[files[file]!.box]!) as [number, number]
    const standings = byImport.get(index)?.map(({ standing }) => standing)
    if (from === to && !standings) return
    const arrow = getOrAdd(arrows, from * units.length + to, (): Arrow => ({ from, to, imports: 0, forbidden: 0 }))
    arrow.imports++
    if (standings)
      Object.assign(arrow, { forbidden: arrow.forbidden + 1, standing: worstOf([arrow.standing, ...standings]) })
  })
  return { units, unitOf, arrows: [...arrows.values()].sort((a, b) => a.from - b.from || a.to - b.to) }
}

export const RED = '#d1242f'

export const labelOf = ({ imports, forbidden }: Arrow): string =>
  forbidden > 0 ? `${imports} (${forbidden} forbidden)` : String(imports)

export const titleOfUnit = ({ name, count }: Unit): string => (count === undefined ? name : `${name} (${count})`)
