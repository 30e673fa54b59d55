import { compareText, groupBy } from '../../core/shared/collections.ts'
import { isSource } from '../../core/shared/file-types.ts'
import { pathBelow } from '../../core/shared/paths.ts'
import { sourceFilesBelow } from '../../standalone/source-files.ts'

// A project's source files, as lists of path segments.

/** Folders whose children are each a part of their own. */
export const COLLECTIONS = ['features', 'modules', 'entities', 'widgets', 'packages', 'apps', 'libs']

export const sourcePathsIn = (folder: string): string[][] =>
  sourceFilesBelow(folder)
    .filter(isSource)
    .map((path) => pathBelow(folder, path)!.split('/'))

/** Each folder at the top of the paths, with the paths inside it. */
export const foldersAmong = (paths: string[][]): [name: string, inside: string[][]][] =>
  [
    ...groupBy(
      paths.filter((path) => path.length > 1),
      ([name]) => name!,
    ),
  ]
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, members]) => [name, members.map((path) => path.slice(1))])
