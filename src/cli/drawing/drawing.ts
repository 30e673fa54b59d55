import type { Check } from '../../core/check/steps.ts'
import { positionOf } from '../../core/graph/sources.ts'
import type { Import, Module } from '../../core/graph/types.ts'
import { classifierFor } from '../../core/project/project.ts'
import { compareText, groupBy, memoize } from '../../core/shared/collections.ts'
import { relativePath } from '../../core/shared/paths.ts'
import { type Box, type Drawing, regroup } from './model.ts'

/** Without elements, a monorepo is drawn by its packages, and any other project by its top folders. */
function folderBox({ name }: Module): Box {
  const folders = name.split('/').slice(0, -1)
  return { name: folders.slice(0, 2).join('/') || '.', type: folders[0] ?? '.' }
}

/** Imports within one box, and imports of packages, are drawn only where they are violations. */
export function drawingOf({ project, findings, graph: { workspace }, ...check }: Check): Drawing {
  const files = check.files.map(({ file }) => file)
  const classifier = classifierFor(project, files)
  const isMonorepo = !classifier && new Set(files.map((file) => workspace.packageOf(file))).size > 1
  const boxOf = memoize((module: Module): Box => {
    if (module.type !== 'file') return { name: module.name, type: 'installed' }
    const owner = isMonorepo && workspace.packageOf(module)
    if (owner) return { name: owner.name, type: relativePath(project.run.root, owner.folder).split('/')[0] || 'root' }
    if (!classifier) return folderBox(module)
    const { element } = classifier.describeFile(module.path!)
    return element
      ? { name: element.path, type: element.type ?? element.category! }
      : { name: 'other files', type: 'no element' }
  })
  const refusals = groupBy(findings, ({ anImport }) => anImport)
  const isDrawn = (anImport: Import): boolean =>
    refusals.has(anImport) ||
    (anImport.to.type === 'file' &&
      anImport.origin !== 'declaration' &&
      boxOf(anImport.from).name !== boxOf(anImport.to).name)

  const sorted = files.toSorted((a, b) => compareText(a.name, b.name))
  const imports = sorted.flatMap(({ imports }) => imports.filter(isDrawn))
  const modules = [
    ...new Set([
      ...sorted.filter((file) => boxOf(file).type !== 'no element'),
      ...imports.flatMap(({ from, to }) => [from, to]),
    ]),
  ]
  const indexes = new Map(modules.map((module, index) => [module, index]))
  const arrows = imports.map((anImport) => {
    const { from, to, site } = anImport
    const violation = refusals
      .get(anImport)
      ?.map(({ refusal }) => refusal)
      .join(' ')
    const drawn = {
      file: from.name,
      line: positionOf(anImport).line,
      specifier: site.specifier,
      target: to.name,
      violation,
    }
    return { from: indexes.get(from)!, to: indexes.get(to)!, imports: [drawn] }
  })
  return regroup({ boxes: modules.map(boxOf), arrows }, (box) => box)
}
