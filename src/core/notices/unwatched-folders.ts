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
  const loose = new Set(modules.filter(isLoose))
  if (loose.size === 0) return []

  const inElements = new Set(modules.filter((file) => file.type === 'file' && sideOf(file).element))
  const traders = new Set([
    ...[...loose].filter(({ imports }) => imports.some(({ to }) => inElements.has(to))),
    ...[...inElements].flatMap(({ imports }) => imports.map(({ to }) => to).filter((to) => loose.has(to))),
  ])
  const aboveElements = new Set([...new Set([...inElements].map(({ path }) => folderOf(path!)))].flatMap(foldersUpFrom))
  const folders = [...traders].flatMap(
    ({ path }) => foldersUpFrom(folderOf(path!)).findLast((folder) => !aboveElements.has(folder)) ?? [],
  )
  const names = [...new Set(folders)].map((folder) => relativePath(root, folder)).sort()
  if (names.length === 0) return []
  const message =
    `These folders trade imports with elements, but are in none, so those imports are not judged: ${listed(names, 12)}. ` +
    'Give each a descriptor, or list it in "ignore".'
  return [{ code: 'unwatched', message }]
}
