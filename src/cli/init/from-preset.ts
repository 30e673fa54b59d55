// Finds where a preset's layers lie.
import { posix } from 'node:path'
import { groupBy, groupsOf } from '../../core/shared/collections.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { isSideCode } from '../../core/shared/file-types.ts'
import { nameOf } from '../../core/shared/paths.ts'
import { featureFolders } from '../../presets/feature-folders.ts'
import { featureSliced } from '../../presets/feature-sliced.ts'
import { hexagonal } from '../../presets/hexagonal.ts'
import { type Draft, toCode } from './draft.ts'
import { followNamesLines } from './follow-names.ts'
import { COLLECTIONS, foldersAmong, sourcePathsIn } from './layout.ts'

/** A project has the layout if it has a folder of one of the `signs`. */
export const PRESETS = {
  'feature-sliced': {
    name: 'featureSliced',
    make: featureSliced,
    signs: ['widgets', 'features', 'entities'],
    others: ['app', 'pages', 'shared'],
  },
  'feature-folders': {
    name: 'featureFolders',
    make: featureFolders,
    signs: ['features'],
    others: ['app', 'pages', 'routes', 'components', 'lib'],
  },
  hexagonal: {
    name: 'hexagonal',
    make: hexagonal,
    signs: ['domain', 'application'],
    others: ['ports', 'adapters', 'infrastructure'],
  },
}

/** A framework takes `app` and `pages` for its routes, so those layers go by other names. */
const OTHER_NAMES = {
  app: ['_app', 'app-layer', 'application'],
  pages: ['views', 'screens', '_pages', 'pages-flat', 'pages-layer'],
}
const SEGMENTS = ['ui', 'model', 'api', 'lib', 'config']

/** `paths` are files from the root, split into their segments. The place that puts the most of them in layers wins. */
function findLayers(paths: string[][], { signs, others }: (typeof PRESETS)[keyof typeof PRESETS]): string | undefined {
  const homesOf = (path: string[], names: string[]): string[] =>
    path.slice(0, -1).flatMap((name, at) => (names.includes(name) ? path.slice(0, at).join('/') || '.' : []))
  const homes = new Set(paths.flatMap((path) => homesOf(path, signs)))
  const siblings = groupBy(homes, (home) => posix.dirname(home))
  const patternOf = (home: string): string => {
    const above = posix.dirname(home)
    return above !== '.' && (siblings.get(above)!.length > 1 || COLLECTIONS.includes(nameOf(above)))
      ? `${above}/*`
      : home
  }
  const votes = paths.flatMap((path) => homesOf(path, [...signs, ...others]).filter((home) => homes.has(home)))
  return groupsOf(votes.map(patternOf), String).sort((a, b) => b.length - a.length)[0]?.[0]
}

const isSlice = (inside: string[][]): boolean =>
  inside.some(([name, more]) => (more ? SEGMENTS.includes(name!) : name!.startsWith('index.')))

/** A group has no code of its own, only slices or further groups. */
function groupsIn(prefix: string, paths: string[][]): string[] {
  return foldersAmong(paths).flatMap(([name, inside]) => {
    const inner = isSlice(inside) ? [] : groupsIn(`${prefix}/${name}`, inside)
    const isGroup = !isSlice(inside) && (inner.length > 0 || foldersAmong(inside).some(([, files]) => isSlice(files)))
    return isGroup ? [`${prefix}/${name}`, ...inner] : []
  })
}

function slicingOf(paths: string[][], src: string): object {
  const home = src === '.' ? [] : src.split('/')
  const below = paths.filter((path) => home.every((name, at) => name === '*' || name === path[at]))
  const folders = new Map(foldersAmong(below.map((path) => path.slice(home.length))))
  const renamed = Object.entries(OTHER_NAMES).flatMap(([layer, names]) =>
    names
      .filter((name) => folders.has(name))
      .slice(0, 1)
      .map((name) => [layer, name]),
  )
  const layers: Record<string, string> = Object.fromEntries(renamed)
  const groups = ['pages', 'widgets', 'features', 'entities'].flatMap((layer) =>
    groupsIn(layer, folders.get(layers[layer] ?? layer) ?? []),
  )
  return { ...(renamed.length > 0 && { layers }), ...(groups.length > 0 && { groups }) }
}

export async function draftFromPreset(folder: string, preset: keyof typeof PRESETS): Promise<Draft> {
  const { name, make, signs } = PRESETS[preset]
  const paths = sourcePathsIn(folder).filter((path) => !isSideCode(path.join('/')))
  const src = findLayers(paths, PRESETS[preset])
  if (src === undefined)
    throw new BoundariesError(
      `No folder in ${folder} is called ${signs.join(' or ')}, so the preset would watch nothing. Nothing was written. ` +
        'Without --preset, init starts from the folders that there are.',
    )
  const options = { src, ...(preset === 'feature-sliced' && slicingOf(paths, src)) }
  const ofNames = await followNamesLines(folder, make(options))
  return {
    preamble: [
      `import { ${name} } from 'unplugin-boundaries/presets'`,
      '',
      '// A preset is plain options. Add your own beside it.',
      `const preset = ${name}(${toCode(options)})`,
    ],
    body: [
      '...preset,',
      'dependencies: {',
      ...['...preset.dependencies,', ...ofNames].map((line) => `  ${line}`),
      '},',
    ],
  }
}
