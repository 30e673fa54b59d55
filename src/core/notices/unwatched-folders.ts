import type { Side } from '../elements/types.ts'
import type { Module } from '../graph/types.ts'
import { isSideCode } from '../shared/file-types.ts'
import type { Notice } from '../shared/notice.ts'
import { contains, folderOf, foldersUpFrom, relativePath } from '../shared/paths.ts'
import { listed } from '../shared/text.ts'
import type { RuleSet } from '../sources/rule-set.ts'

/** Under a closed rule, a folder that is in no element can import anything, and be imported by anything. */
export function findUnwatchedFolders(own: RuleSet, modules: Module[], coverage: Map<string, boolean>): Notice[] {
  const { root, dialect } = own.settings
  if (!dialect.widensPatterns || !own.rules.some(({ isClosed }) => isClosed)) return []
  const sideOf = ({ path }: Module): Side => own.classifier.describeFile(path!)
  const isLoose = (file: Module): boolean =>
    coverage.get(file.path!) === false && contains(root, file.folder) && !isSideCode(file.name)
  const loose = modules.filter(isLoose)
  if (loose.length === 0) return []

  const inElements = modules.filter((file) => file.type === 'file' && sideOf(file).element)
  const aboveElements = new Set([...new Set(inElements.map(({ path }) => folderOf(path!)))].flatMap(foldersUpFrom))
  const folderBeside = ({ path }: Module): string | undefined =>
    foldersUpFrom(folderOf(path!)).findLast((folder) => !aboveElements.has(folder))
  // An entry file lies above the elements, and as a rule it is the only loose one.
  const beside = new Set(loose.filter(folderBeside))
  if (beside.size === 0) return []

  const members = new Set(inElements)
  const traders = [
    ...[...beside].filter(({ imports }) => imports.some(({ to }) => members.has(to))),
    ...inElements.flatMap(({ imports }) => imports.map(({ to }) => to).filter((to) => beside.has(to))),
  ]
  const folders = [...new Set(traders)].map((file) => folderBeside(file)!)
  const names = [...new Set(folders)].map((folder) => relativePath(root, folder)).sort()
  if (names.length === 0) return []
  const message =
    `These folders trade imports with elements, but are in none, so those imports are not judged: ${listed(names, 12)}. ` +
    'Give each a descriptor, or list it in "ignore".'
  return [{ code: 'unwatched', message }]
}
