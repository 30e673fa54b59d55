import { type DrawnViolation, type Standing, STANDINGS } from '../cli/drawing/model.ts'
import { groupBy } from '../core/shared/collections.ts'
import { counted, withCommas } from '../core/shared/text.ts'
import { drawing, type View } from './atlas.ts'
import { type Child, faint, html } from './dom.ts'
import { selecting, type State } from './state.ts'

const TITLES: Record<Standing, string> = { error: 'Errors', warning: 'Warnings', known: 'Known to a baseline' }

/** A count for each standing that there is. */
export function badgesOf(violations: DrawnViolation[] = [], isSpeltOut = false): HTMLElement[] {
  return STANDINGS.flatMap((standing) => {
    const count = violations.filter((violation) => violation.standing === standing).length
    const title = standing === 'known' ? `${withCommas(count)} known` : counted(count, standing)
    return count > 0 ? html('span', { class: `badge ${standing}`, title }, isSpeltOut ? title : withCommas(count)) : []
  })
}

export const reasonOf = ({ message, fix }: DrawnViolation): Child => [
  html('p', {}, message),
  fix && html('p', { class: 'faint' }, `Fix: ${fix}`),
]

export function entryOfViolation(violation: DrawnViolation, state: State): HTMLElement {
  const { standing, file, line, decidedBy, anImport } = violation
  const { name } = drawing.files[file]!
  const place = html('a', { href: selecting(state, `file:${name}`) }, html('code', {}, `${name}:${line}`))
  const specifier = anImport === undefined ? '' : `"${drawing.imports[anImport]!.specifier}" · `
  return html('li', { class: `entry ${standing}` }, place, ' ', faint(specifier + decidedBy), reasonOf(violation))
}

export function violationsView(state: State): View {
  const section = (title: string, entries: HTMLElement[]): Child =>
    entries.length > 0 && [html('h2', {}, `${title} (${withCommas(entries.length)})`), html('ul', {}, entries)]
  const byStanding = groupBy(drawing.violations, ({ standing }) => standing)
  const [errors, warnings, known] = STANDINGS.map((standing) =>
    section(TITLES[standing], byStanding.get(standing)?.map((violation) => entryOfViolation(violation, state)) ?? []),
  )
  const notices = section(
    'Notices',
    drawing.notices.map((message) => html('li', { class: 'entry' }, message)),
  )
  const none = drawing.violations.length === 0 && html('h2', {}, 'No violations')
  return { nodes: [html('div', { class: 'list' }, none, errors, warnings, notices, known)] }
}
