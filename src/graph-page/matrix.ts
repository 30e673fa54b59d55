import { type Arrow, labelOf, type Unit } from '../cli/drawing/model.ts'
import { groupBy, memoize } from '../core/shared/collections.ts'
import { drawing, keyOfUnit, shortNameOf, shownIn, unitsOf, type View } from './atlas.ts'
import { classes, faint, html } from './dom.ts'
import { selecting, type State } from './state.ts'
import { badgesOf } from './violations.ts'

// Each row imports the columns in which it has a cell. Only those cells exist, so a large matrix stays light.

export function matrixView(state: State): View {
  const { diagram, units, arrows } = shownIn(state)
  const places = new Map(units.map((unit, place) => [unit, place]))
  const byRow = groupBy(arrows, ({ from }) => from)
  const unitAt = (unit: number): Unit => diagram.units[unit]!
  const startsType = (place: number): boolean =>
    place === 0 || unitAt(units[place - 1]!).type !== unitAt(units[place]!).type
  const linkTo = (unit: number, more?: Record<string, string>): HTMLElement =>
    html(
      'a',
      { href: selecting(state, keyOfUnit(unitAt(unit))), title: unitAt(unit).name, ...more },
      shortNameOf(unitAt(unit)),
    )

  const cellOf = memoize((arrow: Arrow): HTMLElement => {
    const [from, to] = [unitAt(arrow.from), unitAt(arrow.to)]
    const attributes = {
      class: classes('cell', arrow.standing),
      style: `--at: ${places.get(arrow.to)}`,
      href: selecting(state, keyOfUnit(from), keyOfUnit(to)),
      title: `${from.name} → ${to.name}: ${labelOf(arrow)}`,
    }
    return html('a', attributes, arrow.imports < 1000 ? String(arrow.imports) : `${Math.floor(arrow.imports / 1000)}k`)
  })

  const rowNames = units.map((unit) => linkTo(unit))
  const columnNames = units.map((unit, place) =>
    linkTo(unit, { role: 'columnheader', tabindex: '-1', class: classes(startsType(place) && 'first') }),
  )
  const rows = units.map((unit, place) => {
    const type = faint(state.level === 'elements' && startsType(place) ? unitAt(unit).type : '')
    const diagonal = html('span', { class: 'cell self', style: `--at: ${place}` })
    const header = html('div', { role: 'rowheader' }, type, rowNames[place])
    return html(
      'div',
      { role: 'row', class: classes(startsType(place) && 'first') },
      header,
      diagonal,
      byRow.get(unit)?.map(cellOf),
    )
  })
  const head = html('div', { role: 'row', class: 'columns' }, html('div', { class: 'corner' }), columnNames)
  const matrix = html('div', { class: 'matrix', role: 'table', style: `--size: ${units.length}` }, head, rows)

  const select: View['select'] = (at, to) => {
    const [near, far] = [unitsOf(diagram, at), unitsOf(diagram, to ?? at)]
    for (const marked of matrix.querySelectorAll('.selected')) marked.classList.remove('selected')
    const cells = to ? arrows.filter((arrow) => near.has(arrow.from) && far.has(arrow.to)).map(cellOf) : []
    const names = [
      ...Array.from(near, (unit) => rowNames[places.get(unit)!]),
      ...Array.from(far, (unit) => columnNames[places.get(unit)!]),
    ]
    for (const each of [...cells, ...names]) each?.classList.add('selected')
  }
  const hint = faint(
    'Each row imports the columns in which it has a number. Below the diagonal, an import points upwards.',
  )
  return { nodes: [html('p', { class: 'legend' }, hint, badgesOf(drawing.violations, true)), matrix], select }
}
