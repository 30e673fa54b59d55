import { counted } from '../core/shared/text.ts'
import { boxesByType, drawing, keyOfUnit } from './atlas.ts'
import { faint, find, html } from './dom.ts'
import { currentState, type Key, selecting } from './state.ts'

const MAX_RESULTS = 30

interface Result {
  key: Key
  name: string
  about: string
}

const everything: Result[] = [
  ...Array.from(boxesByType, ([name, boxes]): Result => ({
    key: `type:${name}`,
    name,
    about: `type, ${counted(boxes.length, 'element')}`,
  })),
  ...drawing.boxes.map((box): Result => ({ key: keyOfUnit(box), name: box.name, about: box.type })),
  ...drawing.files.map(({ name }): Result => ({ key: `file:${name}`, name, about: 'file' })),
]

/** Exact names come first, then those that end so, and within each rank types before elements before files. */
function resultsFor(query: string): Result[] {
  const wanted = query.trim().toLowerCase().replace(/\/$/, '')
  const found = wanted ? everything.filter(({ name }) => name.toLowerCase().includes(wanted)) : []
  const rankOf = ({ name }: Result): number =>
    [name.toLowerCase() === wanted, name.toLowerCase().endsWith(`/${wanted}`), true].indexOf(true)
  return found.sort((a, b) => rankOf(a) - rankOf(b)).slice(0, MAX_RESULTS)
}

export function setUpSearch(): void {
  const [input, list] = [find<HTMLInputElement>('#search'), find('#results')]
  let results: Result[] = []
  let active = 0

  function open({ key }: Result): void {
    // What was asked for must be there to see.
    const state = currentState()
    location.hash = selecting(
      { ...state, only: undefined, level: key.startsWith('type:') ? state.level : 'elements' },
      key,
    )
    input.value = ''
    input.blur()
  }

  function show(found: Result[], index = 0): void {
    ;[results, active] = [found, index]
    const rows = found.map((result, at) => {
      const row = html(
        'li',
        { id: `result-${at}`, role: 'option', 'aria-selected': String(at === index) },
        html('span', {}, result.name),
        faint(result.about),
      )
      // A click would come after the input has lost the focus, and the list has gone.
      row.addEventListener('mousedown', () => open(result))
      return row
    })
    const isMiss = found.length === 0 && input.value.trim() !== '' && document.activeElement === input
    list.replaceChildren(...(isMiss ? [html('li', {}, faint('Nothing has that name.'))] : rows))
    input.ariaExpanded = String(found.length > 0)
    input.setAttribute('aria-activedescendant', rows[index]?.id ?? '')
    rows[index]?.scrollIntoView({ block: 'nearest' })
  }

  for (const event of ['input', 'focus']) input.addEventListener(event, () => show(resultsFor(input.value)))
  input.addEventListener('blur', () => show([]))
  input.addEventListener('keydown', (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (step && results.length > 0) show(results, (active + step + results.length) % results.length)
    else if (event.key === 'Enter' && results[active]) open(results[active]!)
    else if (event.key === 'Escape') input.blur()
    else return
    event.preventDefault()
  })
}
