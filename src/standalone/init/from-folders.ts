import { statOf } from '../../core/disk/files.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { isSource } from '../../core/shared/file-types.ts'
import { pathBelow } from '../../core/shared/paths.ts'
import { sourceFilesBelow } from '../source-files.ts'
import { openWorkspace } from '../workspace.ts'
import { toCode, type Draft } from './draft.ts'

/** Folders whose children are each a part of their own. */
const COLLECTIONS = ['features', 'modules', 'entities', 'widgets', 'packages', 'apps', 'libs']

export const sourceFolderIn = (folder: string): string => (statOf(`${folder}/src`)?.isDirectory() ? 'src' : '.')

/** One element type for each folder, and rules that allow what the code does today. */
export async function draftFromFolders(folder: string): Promise<Draft> {
  const prefix = sourceFolderIn(folder) === 'src' ? 'src/' : ''
  const top = `${folder}/${prefix}`.slice(0, -1)
  const paths = sourceFilesBelow(top)
    .filter(isSource)
    .map((path) => pathBelow(top, path)!.split('/'))
  const names = [
    ...new Set(paths.filter((path) => path.length > 1 && path[0]![0] !== '.').map(([name]) => name!)),
  ].sort()
  if (names.length === 0)
    throw new BoundariesError(`There are no folders of source files in ${top}. Start from a preset with --preset.`)

  const elements = names.map((name) => {
    const pattern = prefix + name.replace(/[*?()[\]{}!]/g, '\\$&')
    const type = name.replace(/[^\p{L}\p{N}_.-]+/gu, '-').replace(/^-|-$/g, '') || 'folder'
    const isCollection = COLLECTIONS.includes(name) && paths.some((path) => path[0] === name && path.length > 2)
    return {
      type,
      ...(isCollection ? { pattern: `${pattern}/*`, capture: ['name'] } : { pattern }),
      partialMatch: false,
    }
  })

  const options = {
    config: false,
    root: folder,
    elements,
    dependencies: { default: 'disallow' },
    baseline: false,
  } as const
  const { findings, project } = await (await openWorkspace({ options })).inspect()
  const crossings = findings.flatMap(({ edge, rule }) =>
    edge && rule.name === 'dependencies' ? project.own.classifier.describeImport(edge) : [],
  )
  const rules = [...new Set(elements.map(({ type }) => type))].flatMap((type) => {
    const used = new Set(crossings.filter(({ from }) => from.element?.type === type).map(({ to }) => to.element?.type))
    return used.size > 0 ? { from: type, allow: [...used].sort() } : []
  })

  return {
    body: [
      '// The parts of the project, one for each folder.',
      'elements: [',
      ...elements.map((element) => `  ${toCode(element)},`),
      '],',
      'dependencies: {',
      "  default: 'disallow',",
      '  // What each part imports today. Strike out what it should not.',
      '  rules: [',
      ...rules.map(({ from, allow }) => `    { from: ${toCode(from)}, allow: [${allow.map(toCode).join(', ')}] },`),
      '  ],',
      '},',
    ],
  }
}
