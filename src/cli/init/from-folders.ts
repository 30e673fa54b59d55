import type { ElementDescriptor } from '../../core/config/options.ts'
import { statOf } from '../../core/disk/files.ts'
import { findEslintConfigNear, mentionsRules } from '../../core/sources/eslint/setup.ts'
import { compareText, groupBy } from '../../core/shared/collections.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { isSource } from '../../core/shared/file-types.ts'
import { pathBelow } from '../../core/shared/paths.ts'
import { sourceFilesBelow } from '../../standalone/source-files.ts'
import { openCheckout } from '../../standalone/checkout.ts'
import { toCode, type Draft } from './draft.ts'

/** Folders whose children are each a part of their own. */
const COLLECTIONS = ['features', 'modules', 'entities', 'widgets', 'packages', 'apps', 'libs']

export const sourceFolderIn = (folder: string): string => (statOf(`${folder}/src`)?.isDirectory() ? 'src' : '.')

/** Names that the folders at the top of an application have. */
const APP_PARTS = new Set([
  ...COLLECTIONS,
  ...'app pages views routes screens components shared common lib utils hooks store services api domain domains'.split(
    ' ',
  ),
])

/** A folder that holds most of the code, in parts like those of an app, is no one part itself. */
function holdsApp(paths: string[][], total: number): boolean {
  const children = new Set(paths.filter((path) => path.length > 1).map(([name]) => name!))
  return (
    paths.length * 2 > total && (children.has('src') || [...children].filter((name) => APP_PARTS.has(name)).length > 1)
  )
}

/** `paths` are the files below `prefix`, split into their segments. */
function elementsIn(
  prefix: string,
  paths: string[][],
  total: number,
  types = new Set<string>(),
): (ElementDescriptor & { type: string })[] {
  const visible = paths.filter((path) => path.length > 1 && path[0]![0] !== '.')
  const folders = [...groupBy(visible, ([name]) => name!)]
  const typeOf = (name: string): string => name.replace(/[^\p{L}\p{N}_.-]+/gu, '-').replace(/^-|-$/g, '') || 'folder'
  const named = folders
    .sort(([a], [b]) => compareText(a, b))
    .map(([name, members]) => {
      const type = types.has(typeOf(name)) ? typeOf(prefix + name) : typeOf(name)
      return { name, type, inside: members.map((path) => path.slice(1)) }
    })
  for (const { type } of named) types.add(type)
  return named.flatMap(({ name, type, inside }) => {
    const pattern = prefix + name.replace(/[*?()[\]{}!]/g, '\\$&')
    const whole = { type, pattern, partialMatch: false }
    if (COLLECTIONS.includes(name) && inside.some((path) => path.length > 1))
      return { ...whole, pattern: `${pattern}/*`, capture: ['name'] }
    if (!holdsApp(inside, total)) return whole
    // The first descriptor that matches wins, so the folder's own is left with the files directly in it.
    return [
      ...elementsIn(`${pattern}/`, inside, total, types),
      ...(inside.some((path) => path.length === 1) ? [whole] : []),
    ]
  })
}

/** One element type for each folder, and rules that allow what the code does today. */
export async function draftFromFolders(folder: string): Promise<Draft> {
  const prefix = sourceFolderIn(folder) === 'src' ? 'src/' : ''
  const top = `${folder}/${prefix}`.slice(0, -1)
  const paths = sourceFilesBelow(top)
    .filter(isSource)
    .map((path) => pathBelow(top, path)!.split('/'))
  // Under ESLint's own names for them, these types would take the place of ESLint's in its rules.
  const eslintConfig = findEslintConfigNear(folder)
  const suffix = eslintConfig && mentionsRules(eslintConfig, /boundaries\/elements/) ? '-folder' : ''
  const elements = elementsIn(
    prefix,
    paths.filter(([name]) => prefix || !/^(?:public|static)$/.test(name!)),
    paths.length,
  ).map((element) => ({ ...element, type: element.type + suffix }))
  if (elements.length === 0)
    throw new BoundariesError(`There are no folders of source files in ${top}. Start from a preset with --preset.`)

  const closed = { elements, dependencies: { default: 'disallow' } } as const
  const options = { ...closed, config: false, root: folder, baseline: false } as const
  const { findings, project } = await (await openCheckout({ options })).check({ isDry: true })
  const crossings = findings.flatMap(({ anImport, rule }) =>
    anImport && rule.name === 'dependencies' ? project.own.classifier.describeImport(anImport) : [],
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
