import { type DrawnViolation, worstOf } from '../cli/drawing/model.ts'
import { groupBy } from '../core/shared/collections.ts'
import { counted, withCommas } from '../core/shared/text.ts'
import { boxOfFile, drawing, keyOfUnit, type Selected, shortNameOf, violationsByImport } from './atlas.ts'
import { type Child, classes, faint, find, html } from './dom.ts'
import { selecting, type State } from './state.ts'
import { badgesOf, entryOfViolation, reasonOf } from './violations.ts'

// What is selected, down to file and line.

const importsWhere = (test: (from: number, to: number) => boolean): number[] =>
  [...drawing.imports.keys()].filter((index) => test(drawing.imports[index]!.from, drawing.imports[index]!.to))

const violationsOf = (imports: number[]): DrawnViolation[] =>
  imports.flatMap((index) => violationsByImport.get(index) ?? [])

function entryOfImport(index: number): HTMLElement {
  const { from, to, line, specifier } = drawing.imports[index]!
  const violations = violationsOf([index])
  return html(
    'li',
    { class: classes('entry', worstOf(violations.map(({ standing }) => standing))) },
    html('code', {}, `${drawing.files[from]!.name}:${line}`),
    html('p', { class: 'faint' }, `"${specifier}" → ${drawing.files[to]!.name}`),
    violations.map(reasonOf),
  )
}

function edgePanel(at: Selected, to: Selected, state: State): Child {
  const imports = importsWhere((from, target) => at.files.has(from) && to.files.has(target))
  const [forbidden, allowed] = [true, false].map((isForbidden) =>
    imports.filter((index) => violationsByImport.has(index) === isForbidden),
  )
  const shown = [...forbidden!, ...(state.only ? [] : allowed!)]
  const linkTo = ({ key, name }: Selected): HTMLElement => html('a', { href: selecting(state, key) }, name)
  return [
    html('h2', {}, linkTo(at), ' → ', linkTo(to)),
    html('h3', {}, counted(shown.length, 'import')),
    html('ul', {}, shown.map(entryOfImport)),
  ]
}

/** Every element at the other end of the selection's imports, or of those that lead to it. */
function neighboursOf(at: Selected, end: 'from' | 'to', state: State): Child {
  const crosses = (from: number, to: number): boolean =>
    at.files.has(from) === (end === 'to') && at.files.has(to) === (end === 'from')
  const imports = importsWhere(crosses).filter((index) => !state.only || violationsByImport.has(index))
  const byBox = [...groupBy(imports, (index) => boxOfFile(drawing.imports[index]![end]))].sort(([a], [b]) => a - b)
  const rows = byBox.map(([box, all]) => {
    const unit = drawing.boxes[box]!
    const key = keyOfUnit(unit)
    const edge = end === 'to' ? selecting(state, at.key, key) : selecting(state, key, at.key)
    const name = html('a', { href: selecting(state, key), title: unit.name }, shortNameOf(unit))
    return html(
      'li',
      { class: 'neighbour' },
      name,
      faint(unit.type),
      badgesOf(violationsOf(all)),
      html('a', { href: edge }, counted(all.length, 'import')),
    )
  })
  const [title, tone] = end === 'to' ? ['Imports', 'out'] : ['Imported by', 'in']
  return html('section', { class: tone }, html('h3', {}, `${title} (${withCommas(rows.length)})`), html('ul', {}, rows))
}

function selectionPanel(at: Selected, state: State): Child {
  const box = drawing.boxes[[...at.boxes][0]!]!
  const own = drawing.violations.filter(({ file }) => at.files.has(file))
  const about = at.key.startsWith('type:')
    ? faint(`${counted(at.boxes.size, 'element')}, ${counted(at.files.size, 'file')}`)
    : at.key.startsWith('file:')
      ? html('a', { class: 'faint', href: selecting(state, keyOfUnit(box)) }, `A file of ${box.name}`)
      : faint(`${box.type}, ${counted(at.files.size, 'file')}`)
  return [
    html('h2', {}, at.name),
    about,
    neighboursOf(at, 'to', state),
    neighboursOf(at, 'from', state),
    own.length > 0 && [
      html('h3', {}, `Violations (${withCommas(own.length)})`),
      html(
        'ul',
        {},
        own.map((each) => entryOfViolation(each, state)),
      ),
    ],
  ]
}

export function showPanel(at: Selected | undefined, to: Selected | undefined, state: State): void {
  const panel = find('aside')
  const hadFocus = panel.contains(document.activeElement)
  const close = html('a', { class: 'close faint', href: selecting(state) }, 'Close (Esc)')
  panel.replaceChildren(
    ...(at ? [html('div', {}, close, to ? edgePanel(at, to, state) : selectionPanel(at, state))] : []),
  )
  panel.scrollTop = 0
  if (hadFocus) panel.focus()
}
