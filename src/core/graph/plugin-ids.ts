// Finds the file behind an id that a plugin made up.
import { isFile } from '../disk/files.ts'
import { attempt } from '../shared/errors.ts'
import { isScript } from '../shared/file-types.ts'
import { isAbsolute, nameOf, toPosix } from '../shared/paths.ts'
import { withoutQuery } from '../shared/specifiers.ts'
import type { Module } from './types.ts'

/** An id that only adds to a file's path, as `a.civet.jsx` does, stands for that file, as one with a query does. */
export function fileNamedIn(id: string): string | undefined {
  const path = toPosix(withoutQuery(asPluginGave(id))).replace(/^\0/, '')
  return isAbsolute(path) ? [path, ...stemsOf(path)].find(isFile) : undefined
}

/** The bundlers' empty modules, for a file that an alias or a `browser` field turns off. */
const TURNED_OFF = /^\0(?:empty:|ignored\||\(disabled\):|rolldown\/empty)/

/** For a virtual module that answers for a file. One that bears the file's name, as `sql:./a.sql` does, is no mere stub. */
export const isMadeOf = ({ id }: Module, file: Module): boolean => id.includes(nameOf(file.id)) && !TURNED_OFF.test(id)

/** In webpack and Rspack, unplugin keeps a plugin's module in a file whose name spells out its id. */
function asPluginGave(id: string): string {
  const name = /\/(?:_virtual_|node_modules\/\.virtual\/(?:\d+\/)?)([^/]+)$/.exec(toPosix(id))?.[1]
  return (name && attempt(() => decodeURIComponent(name))) ?? id
}

/** The files that a script may be named after, longest first. Plugins hand a stylesheet on to files that never import it. */
function stemsOf(path: string): string[] {
  const endings = isScript(path) ? [...path.matchAll(/\.[a-z\d]+(?=[._-][^/]+$)/g)] : []
  return endings.map(({ 0: ending, index }) => path.slice(0, index + ending.length)).reverse()
}
