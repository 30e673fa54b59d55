// Finds the file behind an id that a plugin made up.
import { isFile } from '../disk/files.ts'
import { attempt } from '../shared/errors.ts'
import { isSource } from '../shared/file-types.ts'
import { isAbsolute, nameOf, toPosix } from '../shared/paths.ts'
import { withoutQuery } from '../shared/specifiers.ts'
import type { Module } from './types.ts'

/** In webpack and Rspack, unplugin keeps a plugin's module in a file whose name spells out its id. */
const UNPLUGIN_FILE = /\/(?:_virtual_|node_modules\/\.virtual\/(?:\d+\/)?)([^/]+)$/

/** The bundlers' empty modules, for a file that an alias or a `browser` field turns off. */
const TURNED_OFF = /^\0(?:empty:|ignored\||\(disabled\):|rolldown\/empty)/

function pathIn(id: string): string {
  const encoded = UNPLUGIN_FILE.exec(toPosix(id))?.[1]
  const given = (encoded && attempt(() => decodeURIComponent(encoded))) ?? id
  return toPosix(withoutQuery(given)).replace(/^\0/, '')
}

/** An id that only adds to a file's path, as `a.civet.jsx` does, stands for that file, as one with a query does. */
export function fileNamedIn(id: string): string | undefined {
  const path = pathIn(id)
  const endings = [...path.matchAll(/\.[a-z\d]+(?=[._-][^/]+$)/g)]
  const stems = endings.map(({ 0: ending, index }) => path.slice(0, index) + ending)
  return isAbsolute(path) ? [...stems, path].findLast(isFile) : undefined
}

/** Source code loads under its own name, so a longer one is a piece of it, which may be handed on to any file. */
export function isPieceOf(id: string, { path = '' }: Module): boolean {
  const name = nameOf(pathIn(id))
  return isSource(path) && name !== nameOf(path) && name.startsWith(nameOf(path))
}

/** For a virtual module that answers for a file. One that bears the file's name, as `sql:./a.sql` does, is no mere stub. */
export const isMadeOf = ({ id }: Module, file: Module): boolean => id.includes(nameOf(file.id)) && !TURNED_OFF.test(id)
