import type { DependenciesOptions, ElementDescriptor } from '../../core/config/options.ts'
import { findIn, statOf } from '../../core/disk/files.ts'
import type { Side } from '../../core/elements/types.ts'
import { hasGaps } from '../../core/graph/sources.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { isSideCode } from '../../core/shared/file-types.ts'
import { printable } from '../../core/shared/text.ts'
import { findEslintConfigNear, mentionsRules } from '../../core/sources/eslint/setup.ts'
import { configNamesOf } from '../../standalone/config-files.ts'
import { openCheckout } from '../../standalone/checkout.ts'
import { autoImportsAmong } from './auto-imported.ts'
import { type Draft, toCode } from './draft.ts'
import { followNamesLines } from './follow-names.ts'
import { COLLECTIONS, foldersAmong, sourcePathsIn } from './layout.ts'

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

type Part = ElementDescriptor & { type: string }

/** `paths` are the files below `prefix`. `types` are those that have been given out. */
function elementsIn(prefix: string, paths: string[][], total: number, types: Set<string>): Part[] {
  const typeOf = (name: string): string => name.replace(/[^\p{L}\p{N}_.-]+/gu, '-').replace(/^-|-$/g, '') || 'folder'
  const named = foldersAmong(paths).map(([name, inside]) => {
    let type = types.has(typeOf(name)) ? typeOf(`${prefix || 'root/'}${name}`) : typeOf(name)
    while (types.has(type)) type += '_'
    types.add(type)
    return { name, type, inside }
  })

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

const TESTS = '**/*.{test,spec,stories}.*'
const isCopied = ([name]: string[]): boolean => name === 'public' || name === 'static'
const isHidden = (path: string[]): boolean =>
  path.slice(0, 2).some((name, at) => name[0] === '.' && at < path.length - 1)

function partsOfProject(folder: string, paths: string[][]): Part[] {
  const shown = paths.filter((path) => !isCopied(path) && !isHidden(path))
  const inSource = shown.filter(([name]) => name === 'src').map((path) => path.slice(1))
  const beside = shown.filter(([name]) => name !== 'src')
  const types = new Set<string>()
  const inside = elementsIn('src/', inSource, inSource.length, types)
  const isFlat = inside.length === 0 && beside.some((path) => path.length > 1)
  const parts = [...inside, ...elementsIn('', isFlat ? shown : beside, shown.length, types)]
  // Under ESLint's own names for them, these types would take the place of ESLint's in its rules.
  const eslintConfig = findEslintConfigNear(folder)
  const suffix = eslintConfig && mentionsRules(eslintConfig, /boundaries\/elements/) ? '-folder' : ''
  return parts.map((part) => ({ ...part, type: part.type + suffix }))
}

/** One element type for each folder, and rules that allow what the code does today. Undefined if there is no folder. */
export async function draftFromFolders(folder: string): Promise<Draft | undefined> {
  const paths = sourcePathsIn(folder)
  const elements = partsOfProject(folder, paths)
  if (elements.length === 0) return undefined

  const files = [{ category: 'test', pattern: TESTS }]
  const options = {
    elements,
    files,
    dependencies: { default: 'disallow' },
    config: false,
    root: folder,
    baseline: false,
  } as const
  const { findings, project, modules } = await (await openCheckout({ options })).check({ isDry: true })
  if (findIn([folder], configNamesOf('nuxt')) && !statOf(`${folder}/.nuxt`) && modules.some(hasGaps))
    throw new BoundariesError(
      'Nuxt has not written its aliases yet, so some imports cannot be followed. Run `npx nuxt prepare`, and then init again.',
    )
  const { describeImport, describeImporter } = project.own.classifier
  const imports = [
    ...findings.flatMap(({ anImport, rule }) =>
      anImport && rule.name === 'dependencies' ? describeImport(anImport) : [],
    ),
    ...autoImportsAmong(folder, modules).map(([from, to]) => ({
      from: describeImporter(from),
      to: describeImporter(to),
    })),
  ]

  const isTest = (side: Side): boolean => side.categories !== null
  // Under a category, a test outside all elements would be closed to the files that import it today.
  const hasTests =
    modules.some((file) => isTest(describeImporter(file))) &&
    !imports.some(({ from, to }) => !isTest(from) && isTest(to) && !to.element)
  const crossings = imports.filter(
    ({ from, to }) => !(hasTests && isTest(from)) && to.element && from.element?.path !== to.element.path,
  )

  const rules = elements.flatMap(({ type: from, pattern }): NonNullable<DependenciesOptions['rules']> => {
    if (isSideCode(`${pattern}/`)) return [{ from, allow: '*' }]
    const used = new Set(crossings.filter((each) => each.from.element?.type === from).map(({ to }) => to.element!.type))
    return used.size > 0 ? [{ from, allow: [...used].sort() as string[] }] : []
  })
  if (hasTests) rules.push({ from: { file: { categories: 'test' } }, allow: { to: { origin: 'local' } } })
  const ofNames = await followNamesLines(folder, { elements, ...(hasTests && { files }), dependencies: { rules } })
  const leftOut = foldersAmong(paths.filter((path) => isCopied(path) || (isHidden(path) && path[0] !== 'src'))).map(
    ([name]) => name,
  )

  return {
    body: [
      '// The parts of the project, one for each folder. A file beside them, such as an entry, may import anything.',
      ...(leftOut.length > 0
        ? [`// Not bundled with the app, and so left out: ${printable(leftOut.join(', '))}.`]
        : []),
      'elements: [',
      ...elements.map((element) => `  ${toCode(element, '  ')},`),
      '],',
      ...(hasTests ? [`files: [${toCode(files[0])}],`] : []),
      'dependencies: {',
      "  default: 'disallow',",
      ...ofNames.map((line) => `  ${line}`),
      '  // What each part imports today. Strike out what it should not.',
      '  rules: [',
      ...rules.map((rule) => `    ${toCode(rule, '    ')},`),
      '  ],',
      '},',
    ],
  }
}
