// The script of the HTML page. The view is kept in the browser's history, so that there is always a way back.
import { labelOf, titleOf, type Arrow, type Box, type Drawing } from '../cli/drawing/model.ts'
import { diagramOf } from './diagram.ts'
import { find, html } from './dom.ts'
import { nameOfArrow } from './marks.ts'
import { matrixOf, neighbourOf } from './matrix.ts'
import { Viewport } from './viewport.ts'
import { drawingFor, needsMatrix, onlyViolations, titleFor, type View } from './views.ts'

const MAX_RESULTS = 40
const HINTS = {
  diagram: 'Imports run downwards. Dashed ones point up, and red ones are forbidden.',
  matrix: 'A row imports its columns. Yellow cells point up, and red ones are forbidden.',
}

const all = JSON.parse(find('#drawing').textContent) as Drawing
const types = [...new Set(all.boxes.map(({ type }) => type))]
const hueOf = (type: string): number => (210 + types.indexOf(type) * 137.5) % 360
const [stage, aside, status] = [find('#stage'), find('aside'), find('#status')]
const [search, violations, matrix] = ['#search', '#violations', '#matrix'].map(find<HTMLInputElement>) as [
  HTMLInputElement,
  HTMLInputElement,
  HTMLInputElement,
]
const viewport = new Viewport(find('main'), stage)
const start: View = { level: needsMatrix(all) && types.length > 1 ? 'types' : 'elements' }
let shown: Drawing

function render(asMatrix?: boolean): void {
  const view = (history.state as View | null) ?? start
  const hadFocus = stage.contains(document.activeElement) || aside.contains(document.activeElement)
  // Removing a focused box fires an event, which must still find the drawing that the box belongs to.
  stage.replaceChildren()
  shown = drawingFor(violations.checked ? onlyViolations(all) : all, view)
  matrix.checked = asMatrix ?? needsMatrix(shown)
  // Laying out hundreds of arrows would freeze the page.
  matrix.disabled = shown.arrows.length > 200
  find<HTMLButtonElement>('#back').disabled = history.state === null
  find('h1').textContent = titleFor(view)
  const nothing = html('p', {}, violations.checked ? 'No violations here.' : 'Nothing to draw.')
  stage.replaceChildren(shown.boxes.length === 0 ? nothing : (matrix.checked ? matrixOf : diagramOf)(shown, hueOf))
  showResults()
  viewport.fit()
  if (hadFocus) find('main').focus()
}

function go(view: View): void {
  search.value = ''
  history.pushState(view, '')
  render()
}

const openBox = ({ name, type, count }: Box): void =>
  go({ level: 'elements', type, name: count === undefined ? name : undefined })

function openArrow(arrow: Arrow): void {
  const forbiddenFirst = arrow.imports.toSorted((a, b) => Number(!a.violation) - Number(!b.violation))
  const list = html('ul', {})
  for (const { file, line, specifier, target, violation } of forbiddenFirst) {
    const parts = [
      html('code', {}, `${file}:${line}`),
      html('span', {}, `"${specifier}" → ${target}`),
      html('strong', {}, violation ?? ''),
    ]
    list.append(html('li', { class: violation === undefined ? '' : 'forbidden' }, ...parts))
  }
  aside.replaceChildren(html('h2', {}, nameOfArrow(shown, arrow)), list)
}

const matches = ({ name }: Box): boolean =>
  search.value !== '' && name.toLowerCase().includes(search.value.toLowerCase())

function showResults(): void {
  const found = all.boxes.filter(matches)
  const items = found.slice(0, MAX_RESULTS).map((box) => {
    const button = html('button', {}, box.name)
    button.addEventListener('click', () => openBox(box))
    return html('li', {}, button)
  })
  aside.replaceChildren(...(search.value ? [html('h2', {}, `${found.length} found`), html('ul', {}, ...items)] : []))
  point(undefined)
}

function markedAt(target: EventTarget | null | undefined): { box?: number; arrow?: Arrow } {
  const { box, arrow } =
    (target as Element | undefined)?.closest<HTMLElement>('[data-box], [data-arrow]')?.dataset ?? {}
  return { box: box === undefined ? undefined : Number(box), arrow: shown.arrows[Number(arrow)] }
}

/** Shows a box's edges alone, or the two ends of an edge. */
function point(target: EventTarget | null | undefined): void {
  const { box, arrow } = markedAt(target)
  const touches = ({ from, to }: Arrow): boolean => from === box || to === box
  const near = new Set([box, ...shown.arrows.filter(touches).flatMap(({ from, to }) => [from, to])])
  for (const element of stage.querySelectorAll<HTMLElement>('[data-box], [data-arrow]')) {
    const own = markedAt(element)
    element.classList.toggle('dim', box !== undefined && (own.arrow ? !touches(own.arrow) : !near.has(own.box)))
    element.classList.toggle('found', !own.arrow && matches(shown.boxes[own.box!]!))
    element.classList.toggle(
      'pointed',
      !own.arrow && own.box === (element.matches('thead *') ? arrow?.to : arrow?.from),
    )
  }
  const about = arrow
    ? `${nameOfArrow(shown, arrow)}: ${labelOf(arrow)}`
    : box !== undefined && titleOf(shown.boxes[box]!)
  status.textContent =
    about ||
    `${HINTS[matrix.checked ? 'matrix' : 'diagram']} Click one to list its imports, or a name to open it. Drag to pan, and scroll to zoom.`
}

function open(target: EventTarget | null): void {
  const { box, arrow } = markedAt(target)
  if (arrow) openArrow(arrow)
  else if (box !== undefined) openBox(shown.boxes[box]!)
}

stage.addEventListener('click', ({ target }) => open(target))
for (const type of ['pointerover', 'focusin']) stage.addEventListener(type, ({ target }) => point(target))
for (const type of ['pointerleave', 'focusout']) stage.addEventListener(type, () => point(undefined))
stage.addEventListener('keydown', ({ key, target }) => {
  if (target instanceof SVGElement && (key === 'Enter' || key === ' ')) open(target)
  if (target instanceof HTMLButtonElement && key.startsWith('Arrow')) neighbourOf(target, key)?.focus()
})
addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && aside.hasChildNodes()) return void ((search.value = ''), showResults())
  if (event.key === 'Escape' && history.state) return history.back()
  if (event.key === 'Enter' && event.target === search) return aside.querySelector('button')?.click()
  if (event.key !== '/' || event.target === search) return
  event.preventDefault()
  search.focus()
})
addEventListener('popstate', () => render())
search.addEventListener('input', showResults)
violations.addEventListener('change', () => render())
matrix.addEventListener('change', () => render(matrix.checked))
const BUTTONS = {
  back: () => history.back(),
  types: () => go({ level: 'types' }),
  elements: () => go({ level: 'elements' }),
  out: () => viewport.zoom(0.8),
  in: () => viewport.zoom(1.25),
  fit: () => viewport.fit(),
}
for (const [id, act] of Object.entries(BUTTONS)) find(`#${id}`).addEventListener('click', act)
render()
