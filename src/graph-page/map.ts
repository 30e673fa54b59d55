import { type Arrow, labelOf } from '../cli/drawing/model.ts'
import { groupBy, memoize } from '../core/shared/collections.ts'
import { withCommas } from '../core/shared/text.ts'
import { boxesByType, drawing, keyOfUnit, shortNameOf, shownIn, unitsOf, type View, violationsByUnit } from './atlas.ts'
import { classes, faint, html, svg } from './dom.ts'
import { drawLines, type Line } from './lines.ts'
import { type Key, selecting, type State } from './state.ts'
import { badgesOf } from './violations.ts'

// A band for each type, from top to bottom, with its elements wrapping inside it.

function legendOf(state: State): HTMLElement {
  const hint =
    state.only && drawing.violations.length === 0
      ? 'There are no violations.'
      : 'Imports run downwards. Select a name to see its own.'
  return html('p', { class: 'legend' }, faint(hint), badgesOf(drawing.violations, true))
}

export function mapView(state: State): View {
  const { diagram, units, arrows } = shownIn(state)
  const violations = violationsByUnit(diagram)
  const keyOf = (unit: number): Key => keyOfUnit(diagram.units[unit]!)
  const chipOf = memoize((unit: number) =>
    html(
      'a',
      { class: 'chip', href: selecting(state, keyOf(unit)), title: diagram.units[unit]!.name },
      shortNameOf(diagram.units[unit]!),
      badgesOf(violations.get(unit)),
    ),
  )
  const bands = Array.from(
    groupBy(units, (unit) => diagram.units[unit]!.type),
    ([type, members]) => {
      const title = html(
        'h2',
        {},
        html('a', { href: selecting(state, `type:${type}`) }, type),
        ' ',
        faint(withCommas(boxesByType.get(type)!.length)),
      )
      return html('section', { class: 'band' }, title, html('div', { class: 'chips' }, members.map(chipOf)))
    },
  )
  const canvas = svg('svg', { 'aria-hidden': 'true' })
  const map = html('div', { class: 'map' }, bands, canvas)

  let lines: Line[] = []
  new ResizeObserver(() => drawLines(canvas, lines)).observe(map)

  const select: View['select'] = (at, to) => {
    const [selected, far] = [unitsOf(diagram, at), unitsOf(diagram, to)]
    const isDrawn = (arrow: Arrow): unknown =>
      to
        ? selected.has(arrow.from) && far.has(arrow.to)
        : at
          ? selected.has(arrow.from) || selected.has(arrow.to)
          : arrow.standing
    const drawn = arrows.filter(isDrawn)
    const [imported, importing] = (['to', 'from'] as const).map(
      (end) => new Set(at && drawn.map((arrow) => arrow[end])),
    )
    for (const unit of units) {
      const roles = selected.has(unit) ? ['selected'] : [imported!.has(unit) && 'out', importing!.has(unit) && 'in']
      chipOf(unit).className = classes('chip', ...roles)
    }
    map.classList.toggle('has-selection', at !== undefined)

    lines = drawn
      .filter((arrow) => arrow.from !== arrow.to)
      .map((arrow) => ({
        from: chipOf(arrow.from),
        to: chipOf(arrow.to),
        tone: arrow.standing ?? (selected.has(arrow.from) ? 'out' : 'in'),
        href: selecting(state, keyOf(arrow.from), keyOf(arrow.to)),
        label: `${diagram.units[arrow.from]!.name} → ${diagram.units[arrow.to]!.name}: ${labelOf(arrow)}`,
      }))
    drawLines(canvas, lines)
  }
  return { nodes: [legendOf(state), map], select }
}
