import { drawing, selectedBy, type View } from './atlas.ts'
import { find, html } from './dom.ts'
import { mapView } from './map.ts'
import { matrixView } from './matrix.ts'
import { showPanel } from './panel.ts'
import { setUpSearch } from './search.ts'
import { addressOf, currentState, selecting, type State, VIEWS } from './state.ts'
import { badgesOf, violationsView } from './violations.ts'

// The script of the graph page. It shows what the address says, whenever that changes.

const BUILDERS: Record<State['view'], (state: State) => View> = {
  map: mapView,
  matrix: matrixView,
  violations: violationsView,
}

const [only, types] = ['#only', '#types'].map(find<HTMLInputElement>) as [HTMLInputElement, HTMLInputElement]
const tabs = VIEWS.map((view) =>
  html('a', {}, view[0]!.toUpperCase() + view.slice(1), view === 'violations' && badgesOf(drawing.violations)),
)
let shown: { address: string; view: View } | undefined

function render(): void {
  const state = currentState()
  const [at, to] = [selectedBy(state.at), selectedBy(state.to)]
  VIEWS.forEach((view, index) => {
    tabs[index]!.setAttribute('href', addressOf({ ...state, view }))
    tabs[index]!.ariaCurrent = view === state.view ? 'page' : null
  })
  ;[only.checked, types.checked] = [state.only !== undefined, state.level === 'types']
  only.disabled = types.disabled = state.view === 'violations'

  // The panel comes first, since the view is laid out beside it.
  showPanel(at, to, state)
  if (shown?.address !== selecting(state)) {
    shown = { address: selecting(state), view: BUILDERS[state.view](state) }
    find('main').replaceChildren(...shown.view.nodes)
    scrollTo(0, 0)
  }
  shown.view.select?.(at, at && to)
  document
    .querySelector('.chip.selected, [role="rowheader"] .selected')
    ?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
}

function onKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.target === find('#search')) return
  if (event.key === 'Escape') location.hash = selecting(currentState())
  // Without this, the way from a name to its panel would lead through all the other names.
  else if (event.key === 'Enter' && (event.target as Element).closest('main a'))
    return addEventListener('hashchange', () => find('aside').focus(), { once: true })
  else if (event.key === '/') find('#search').focus()
  else return
  event.preventDefault()
}

document.title = find('h1').textContent = drawing.title
find('nav').append(...tabs)
only.addEventListener(
  'change',
  () => (location.hash = addressOf({ ...currentState(), only: only.checked ? 'violations' : undefined })),
)
types.addEventListener(
  'change',
  () => (location.hash = addressOf({ ...currentState(), level: types.checked ? 'types' : 'elements' })),
)
addEventListener('keydown', onKey)
addEventListener('hashchange', render)
// A browser may put the ticks back as they were, once the script has run.
addEventListener('pageshow', render)
setUpSearch()
render()
