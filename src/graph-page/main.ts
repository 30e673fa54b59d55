// The script of the HTML page. A large project starts at its types; a click opens a type, and then an element.
import { byType, violationsIn, type Arrow, type Box, type Drawing } from '../core/report/drawing/model.ts'
import { render } from './svg.ts'

const MAX_BOXES_AT_START = 30
/** More edges than this are neither readable nor quick to lay out. */
const MAX_EDGES = 80

const find = (selector: string): HTMLElement => document.querySelector(selector)!
const all = JSON.parse(find('#drawing').textContent) as Drawing

function html(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag)
  for (const child of children) element.append(child)
  return element
}

function openArrow({ imports }: Arrow, title: string): void {
  const list = html('ul')
  for (const { file, line, specifier, target, violation } of imports.toSorted(
    (a, b) => Number(!a.violation) - Number(!b.violation),
  )) {
    const item = html(
      'li',
      html('code', `${file}:${line}`),
      html('span', `"${specifier}" → ${target}`),
      html('strong', violation ?? ''),
    )
    item.classList.toggle('forbidden', violation !== undefined)
    list.append(item)
  }
  find('aside').replaceChildren(html('h2', title), list)
}

/** The chosen boxes, their arrows, and the boxes at the other ends. */
function around({ boxes, arrows }: Drawing, isChosen: (box: Box) => boolean): Drawing {
  const touching = arrows.filter(({ from, to }) => isChosen(boxes[from]!) || isChosen(boxes[to]!))
  const ends = new Set(touching.flatMap(({ from, to }) => [from, to]))
  const kept = [...boxes.keys()].filter((index) => ends.has(index) || isChosen(boxes[index]!))
  return {
    boxes: kept.map((index) => boxes[index]!),
    arrows: touching.map((arrow) => ({ ...arrow, from: kept.indexOf(arrow.from), to: kept.indexOf(arrow.to) })),
  }
}

function openBox({ name, type, count }: Box): void {
  if (count !== undefined)
    show(
      `Type ${type}`,
      around(byType(all, type), (box) => box.type === type),
    )
  else
    show(
      name,
      around(all, (box) => box.name === name && box.type === type),
      { maxEdges: Infinity },
    )
}

function show(title: string, { boxes, arrows }: Drawing, { isGrouped = false, maxEdges = MAX_EDGES } = {}): void {
  const ranked = arrows.toSorted((a, b) => violationsIn(b) - violationsIn(a) || b.imports.length - a.imports.length)
  const shown = ranked.slice(0, maxEdges)
  find('h1').textContent = title
  find('#status').textContent =
    shown.length < arrows.length
      ? `${shown.length} of ${arrows.length} edges: the forbidden ones, then the busiest. An element's own view has all of its edges.`
      : 'Click an edge to list its imports, or a box to open it.'
  find('main').replaceChildren(render({ boxes, arrows: shown }, isGrouped, { openBox, openArrow }))
  find('aside').replaceChildren()
}

const showTypes = (): void => show('Types', byType(all))
const showElements = (): void => show('All elements', all, { isGrouped: true })

find('#types').addEventListener('click', showTypes)
find('#elements').addEventListener('click', showElements)
if (all.boxes.length > MAX_BOXES_AT_START) showTypes()
else showElements()
