// A dependency matrix in layer order. A row imports the columns, so what lies below the diagonal points up.
import type { Box, Drawing } from '../cli/drawing/model.ts'
import { groupBy } from '../core/shared/collections.ts'
import { html } from './dom.ts'
import { arrowMarks, boxMarks, nameOfArrow, type HueOf } from './marks.ts'
import { shortLabels } from './views.ts'

/** A cell has room for three characters. */
const countText = (count: number): string => (count < 1000 ? `${count}` : `${Math.floor(count / 1000)}k`)

export function matrixOf(drawing: Drawing, hueOf: HueOf): HTMLElement {
  const { boxes, arrows } = drawing
  const labels = shortLabels(boxes, ({ type }) => type)
  const byType = groupBy(boxes, ({ type }) => type)
  const arrowsFrom = groupBy(arrows.entries(), ([, { from }]) => from)
  const header = (box: Box, index: number, scope: 'row' | 'col'): HTMLElement =>
    html(
      'th',
      { ...boxMarks(box, index, hueOf), scope },
      html(
        'button',
        { tabindex: scope === 'row' && index === 0 ? 0 : -1, ...(scope === 'row' && { 'aria-label': box.name }) },
        labels[index]!,
      ),
    )

  const rows = boxes.map((box, row) => {
    const cells = new Map([[row, html('td', { class: 'self' })]])
    for (const [index, arrow] of arrowsFrom.get(row) ?? []) {
      const button = html(
        'button',
        { tabindex: -1, 'aria-label': nameOfArrow(drawing, arrow) },
        countText(arrow.imports.length),
      )
      cells.set(arrow.to, html('td', arrowMarks(arrow, index, 'cell'), button))
    }
    // Most cells are empty, and a run of them is one element.
    let next = 0
    const filled = [...[...cells.keys()].sort((a, b) => a - b), boxes.length].flatMap((column) => {
      const gaps: HTMLElement[] = []
      for (; next < column; next += 1000) gaps.push(html('td', { colspan: Math.min(column - next, 1000) }))
      next = column + 1
      return [...gaps, cells.get(column) ?? []].flat()
    })
    const members = byType.get(box.type)!
    const marks = { class: 'band', style: `--hue: ${hueOf(box.type)}`, rowspan: members.length, scope: 'rowgroup' }
    const band = members[0] === box ? [html('th', marks, box.count === undefined ? box.type : '')] : []
    return html('tr', {}, ...band, header(box, row, 'row'), ...filled)
  })
  const top = html('tr', {}, html('th', { colspan: 2 }), ...boxes.map((box, index) => header(box, index, 'col')))
  return html('table', {}, html('thead', {}, top), html('tbody', {}, ...rows))
}

/** The button that an arrow key leads to: the next in the row, or the nearest in the next row. */
export function neighbourOf(button: Element, key: string): HTMLElement | undefined {
  const row = button.closest('tr')!
  const buttonsIn = (each: Element | null): HTMLElement[] => [...(each?.querySelectorAll('button') ?? [])]
  const own = buttonsIn(row)
  if (key === 'ArrowLeft' || key === 'ArrowRight')
    return own[own.indexOf(button as HTMLElement) + (key === 'ArrowLeft' ? -1 : 1)]
  const distance = (other: Element): number =>
    Math.abs(other.getBoundingClientRect().left - button.getBoundingClientRect().left)
  return buttonsIn(key === 'ArrowUp' ? row.previousElementSibling : row.nextElementSibling).sort(
    (a, b) => distance(a) - distance(b),
  )[0]
}
