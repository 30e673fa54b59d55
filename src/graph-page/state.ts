import type { Detail } from '../cli/drawing/model.ts'

// The whole state is in the address, so links, Back and a reload need no code of their own.

export const VIEWS = ['map', 'matrix', 'violations'] as const

/** A type, an element or a file, by its name. */
export type Key = `${'type' | 'element' | 'file'}:${string}`

export interface State {
  view: (typeof VIEWS)[number]
  level: Detail
  /** Set to show violations only. */
  only?: 'violations'
  /** What is selected. With `to`, the imports between the two are. */
  at?: Key
  to?: Key
}

export function currentState(): State {
  const given = new URLSearchParams(location.hash.slice(1))
  const keyIn = (name: string): Key | undefined => (given.get(name) as Key | null) ?? undefined
  return {
    view: VIEWS.find((view) => view === given.get('view')) ?? 'map',
    level: (given.get('level') ?? document.documentElement.dataset.level) === 'types' ? 'types' : 'elements',
    only: given.has('only') ? 'violations' : undefined,
    at: keyIn('at'),
    to: keyIn('to'),
  }
}

export function addressOf(state: State): string {
  const pairs = Object.entries(state).filter((pair): pair is [string, string] => pair[1] !== undefined)
  return `#${new URLSearchParams(pairs).toString().replace(/%2F|%3A|%40/g, decodeURIComponent)}`
}

/** The address that selects something, and keeps the view. */
export const selecting = ({ view, level, only }: State, at?: Key, to?: Key): string =>
  addressOf({ view, level, only, at, to })
