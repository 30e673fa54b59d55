// What an ESLint config may depend on. Its answers hold for as long as each of these is in the same state.
import { readlinkSync } from 'node:fs'
import { stampFrom, statOf } from '../disk/files.ts'
import { entriesIn } from '../disk/walk.ts'
import { crypto } from '../shared/libraries.ts'
import { folderOf, nameOf } from '../shared/paths.ts'

export const digestOf = (text: string): string =>
  crypto().createHash('sha256').update(text).digest('base64url').slice(0, 22)

/** A package manager upgrades a linked package by pointing the link elsewhere. */
const namesIn = (folder: string, isWanted: (name: string) => boolean): string =>
  entriesIn(folder)
    .filter(({ name }) => isWanted(name))
    .map((entry) => (entry.isSymbolicLink() ? `${entry.name}>${readlinkSync(`${folder}/${entry.name}`)}` : entry.name))
    .sort()
    .join('/')

const STATES = {
  /** A folder's own times change with every save in it, so only its being there counts. */
  path(path: string) {
    const stats = statOf(path)
    return stats?.isDirectory() ? 'folder' : stampFrom(stats)
  },
  listing: (folder: string) => digestOf(namesIn(folder, () => true)),
  /** Most such folders are not there, which is slow to learn from a listing. Tools keep caches under names with a dot. */
  packages: (folder: string) => digestOf(statOf(folder) ? namesIn(folder, (name) => name[0] !== '.') : ''),
  /** The files that an import without an ending could mean. */
  namesakes: (stem: string) => namesIn(folderOf(stem), (name) => name.split('.')[0] === nameOf(stem)),
  /** A value may be a secret, so it is not kept. */
  variable: (name: string, env: NodeJS.ProcessEnv) => digestOf(JSON.stringify([env[name]])),
  variables: (_: string, env: NodeJS.ProcessEnv) => digestOf(Object.keys(env).sort().join()),
}

export type InputKind = keyof typeof STATES

/** From `kind subject` to its state. */
export type Inputs = Record<string, string>

export function stateOf(input: string, env = process.env): string {
  const space = input.indexOf(' ')
  return STATES[input.slice(0, space) as InputKind](input.slice(space + 1), env)
}
