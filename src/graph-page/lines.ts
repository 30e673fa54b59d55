import { STANDINGS } from '../cli/drawing/model.ts'
import { groupBy } from '../core/shared/collections.ts'
import { svg } from './dom.ts'

// The arrows of the map. They run behind the names, and so never through one.

export interface Line {
  from: HTMLElement
  to: HTMLElement
  tone: string
  href: string
  label: string
}

const TIP = 5

/** Names that stand alone in their bands are one column, where straight lines would cover each other. */
function arcOf({ from, to }: Line): string {
  const [x1, x2] = [from.offsetLeft + from.offsetWidth, to.offsetLeft + to.offsetWidth]
  const [y1, y2] = [from.offsetTop + from.offsetHeight * 0.65, to.offsetTop + to.offsetHeight * 0.35]
  const far = Math.max(x1, x2) + 20 + Math.min(Math.abs(y2 - y1) / 2, 500)
  return `M${x1} ${y1} C${far} ${y1} ${far} ${y2} ${x2} ${y2} m${TIP} -${TIP} l-${TIP} ${TIP} l${TIP} ${TIP}`
}

/** From the side of one chip that faces the other. Chips of one row are joined by a bow below them. */
function pathOf(line: Line): string {
  const { from, to } = line
  if (from.matches(':only-child') && to.matches(':only-child')) return arcOf(line)
  const direction = Math.sign(to.offsetTop - from.offsetTop)
  const [x1, x2] = [from.offsetLeft + from.offsetWidth * 0.45, to.offsetLeft + to.offsetWidth * 0.55]
  const y1 = from.offsetTop + (direction < 0 ? 0 : from.offsetHeight)
  const y2 = to.offsetTop + (direction > 0 ? 0 : to.offsetHeight)
  const pull = direction === 0 ? 22 : Math.max(Math.abs(y2 - y1) / 2, 16)
  const [leaving, arriving] = [direction || 1, direction || -1]
  const tip = `M${x2 - TIP * 0.8} ${y2 - arriving * TIP} L${x2} ${y2} L${x2 + TIP * 0.8} ${y2 - arriving * TIP}`
  return `M${x1} ${y1} C${x1} ${y1 + leaving * pull} ${x2} ${y2 - arriving * pull} ${x2} ${y2} ${tip}`
}

export function drawLines(canvas: SVGElement, lines: Line[]): void {
  // The more lines of a tone there are, the fainter each, so that a few errors stand out among many known violations.
  const byTone = groupBy(lines, ({ tone }) => tone)
  const groups = ['out', 'in', ...STANDINGS.toReversed()].map((tone) => {
    const all = byTone.get(tone) ?? []
    const style = `--strength: ${Math.min(0.9, Math.max(0.12, 3 / Math.sqrt(all.length + 1)))}`
    const drawn = all.map((line) =>
      svg('a', { href: line.href, tabindex: '-1' }, svg('path', { d: pathOf(line) }, svg('title', {}, line.label))),
    )
    return svg('g', { class: tone, style }, drawn)
  })
  canvas.replaceChildren(...groups)
}
