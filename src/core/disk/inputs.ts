// The one way to know that something is stale: all that it read or looked for, each as it was at that moment.
import { readFileSync, type Dirent, type Stats } from 'node:fs'
import { attempt } from '../shared/errors.ts'
import { crypto } from '../shared/libraries.ts'
import { folderOf, isInPackage, nameOf, resolvePath } from '../shared/paths.ts'
import { isFile, realPath, stampFrom, statOf } from './files.ts'
import { entriesIn } from './walk.ts'

export const digestOf = (text: string): string =>
  crypto().createHash('sha256').update(text).digest('base64url').slice(0, 22)

/** A file system's clock may lag this far behind the process's. */
const CLOCK_LAG_MS = 20

const isWrittenSince = (stats: Stats | undefined, time: number): boolean =>
  stats !== undefined && stats.ctimeMs >= time - CLOCK_LAG_MS && stats.ctimeMs <= Date.now() + CLOCK_LAG_MS
const listings = new Map<string, { stamp: string; state: string }>()

function namesIn(subject: string): string {
  const [folder, pattern] = [folderOf(subject), new RegExp(nameOf(subject))]
  const stats = statOf(folder)
  const known = listings.get(subject)
  if (!stats || known?.stamp === stampFrom(stats)) return stats ? known!.state : ''
  const nameIn = (entry: Dirent): string =>
    entry.name + (entry.isSymbolicLink() ? `>${realPath(`${folder}/${entry.name}`)}` : entry.isDirectory() ? '/' : '')
  const names = entriesIn(folder).filter(({ name }) => pattern.test(name))
  const state = digestOf(names.map(nameIn).sort().join('\0'))
  if (!isWrittenSince(stats, Date.now())) listings.set(subject, { stamp: stampFrom(stats), state })
  return state
}

const STATES = {
  /** A folder's own times change with every save in it, so only its being there counts. */
  path(path: string) {
    const stats = statOf(path)
    return stats?.isDirectory() ? `folder ${stats.ino}` : stampFrom(stats)
  },
  content: (path: string) => (isFile(path) ? digestOf(readFileSync(path, 'latin1')) : ''),
  /** Where a path leads, and whether anything is there. */
  place: (path: string) => `${realPath(path)} ${Boolean(statOf(path))}`,
  /** Of `folder/RegExp`: the entries that match, and where those that are links lead. */
  names: namesIn,
  /** A value may be a secret, so it is not kept. */
  variable: (name: string, env: NodeJS.ProcessEnv) => digestOf(JSON.stringify([env[name]])),
  variables: (_: string, env: NodeJS.ProcessEnv) => digestOf(Object.keys(env).sort().join()),
}

export type InputKind = keyof typeof STATES

/** `kind subject`, and its state. */
export type Input = [input: string, state: string]

const subjectOf = (input: string): string => input.slice(input.indexOf(' ') + 1)

const stateOf = (input: string, env = process.env): string =>
  attempt(() => STATES[input.slice(0, input.indexOf(' ')) as InputKind](subjectOf(input), env)) ?? 'unreadable'

export class Inputs {
  readonly states: Map<string, string>
  private readonly parts = new Set<Inputs>()
  private nextLookAtPackages = 0
  private isStale = false

  constructor(
    known: Input[] = [],
    private readonly env?: NodeJS.ProcessEnv,
  ) {
    this.states = new Map(known)
  }

  /** Call it before reading. Afterwards, give `since`: what was written after that time cannot be vouched for. */
  note(kind: InputKind, subject: string, since?: number): void {
    const input = `${kind} ${subject}`
    if (this.states.has(input)) return
    const state = stateOf(input, this.env)
    const stats = kind === 'path' ? statOf(subject) : kind === 'names' && since ? statOf(folderOf(subject)) : undefined
    const isRecent = isWrittenSince(stats, since ?? Date.now()) && (kind === 'names' || stats!.isFile())
    this.states.set(input, isRecent && since ? 'unknown' : state)
    // A second write within one tick of the clock would leave the same times.
    if (isRecent && !since) this.note('content', subject)
  }

  /** The first of the names that is a file, in the first folder that has one. */
  find(folders: string[], names: string[]): string | undefined {
    const paths = folders.flatMap((folder) => names.map((name) => resolvePath(folder, name)))
    return paths.find((path) => (this.note('path', path), isFile(path)))
  }

  /** Where an input has had two states, the older is kept, and will not match. */
  merge(inputs: Iterable<Input>): void {
    for (const [input, state] of inputs) if (!this.states.has(input)) this.states.set(input, state)
  }

  /** Makes these stale whenever the others are. */
  include(others: Inputs): void {
    this.parts.add(others)
  }

  /** Looking at installed files, of which there may be thousands, gets a hundredth of the time at most. */
  isFresh(): boolean {
    const start = performance.now()
    const skipsPackages = start < this.nextLookAtPackages
    for (const [input, state] of this.states)
      this.isStale ||= !(skipsPackages && /\/node_modules\/.*\/.*\//.test(input)) && stateOf(input) !== state
    if (!skipsPackages) this.nextLookAtPackages = start + 100 * (performance.now() - start)
    return !this.isStale && [...this.parts].every((part) => part.isFresh())
  }

  /** The files that have changed, each told once. `within` limits the look. */
  takeChanged(within?: ReadonlySet<string>): string[] {
    const changed = [...this.states].filter(
      ([input, state]) => within?.has(subjectOf(input)) !== false && stateOf(input) !== state,
    )
    const paths = [...new Set(changed.map(([input]) => subjectOf(input)))]
    for (const path of paths) {
      for (const kind of ['path', 'content']) this.states.delete(`${kind} ${path}`)
      this.note('path', path)
    }
    return paths
  }

  /** What a watcher should be given: the files outside packages, there or not, and the folders that were listed. */
  watchable(): { files: string[]; folders: string[] } {
    const all = [...this.states].filter(([input]) => !isInPackage(input))
    const parts = [...this.parts].map((part) => part.watchable())
    const files = all.filter(([input, state]) => input.startsWith('path ') && !state.startsWith('folder'))
    const folders = all.filter(([input]) => input.startsWith('names ') && input.endsWith('/'))
    return {
      files: [...files.map(([input]) => subjectOf(input)), ...parts.flatMap((part) => part.files)],
      folders: [...folders.map(([input]) => folderOf(subjectOf(input))), ...parts.flatMap((part) => part.folders)],
    }
  }

  /** A package manager installs by adding a folder, and upgrades by pointing a link elsewhere. */
  notePackagesIn(folder: string): void {
    const top = resolvePath(folder, 'node_modules')
    const scopes = isInPackage(`${folder}/`) ? [] : entriesIn(top).filter(({ name }) => name[0] === '@')
    // Tools keep their caches under names with a dot.
    for (const each of [top, ...scopes.map(({ name }) => `${top}/${name}`)]) this.note('names', `${each}/^[^.]`)
  }
}
