// The notice for an import that leads nowhere, with the cause that it shares with others.
import { isFile, readText, statOf } from '../disk/files.ts'
import { positionOf } from '../graph/sources.ts'
import type { Import } from '../graph/types.ts'
import { fieldsListing } from '../packages/dependency-fields.ts'
import { manifestIn } from '../packages/names.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { attempt } from '../shared/errors.ts'
import type { GroupedNotice } from '../shared/notice.ts'
import { folderOf, foldersUpFrom, isRelative, nameOf, resolvePath } from '../shared/paths.ts'
import { packageNameOf } from '../shared/specifiers.ts'
import { counted } from '../shared/text.ts'

const IF_VIRTUAL = ' If a plugin supplies them, list them in "virtual".'

const isDeclared = (name: string, folder: string, manifestOf: typeof manifestIn): boolean =>
  foldersUpFrom(folder).some((each) => fieldsListing(name, manifestOf(each)).length > 0)

/** Resolvers give up on every package below such a file, even for a comma that we would pass over. */
const damagedManifestAbove = (folder: string): string | undefined =>
  foldersUpFrom(folder)
    .map((each) => resolvePath(each, 'package.json'))
    .find((path) => isFile(path) && !attempt(() => JSON.parse(readText(path))))

const createReaders = () => ({ manifestOf: memoize(manifestIn), damagedAbove: memoize(damagedManifestAbove) })
const readers = new WeakMap<object, ReturnType<typeof createReaders>>()

function groupOf(
  { from, site: { specifier } }: Import,
  place: string,
  manifestOf: typeof manifestIn,
): NonNullable<GroupedNotice['group']> {
  const folder = folderOf(from.path!)
  const name = packageNameOf(specifier)
  const example = `such as "${specifier}" at ${place}`
  if (
    isDeclared(name, folder, manifestOf) &&
    !foldersUpFrom(folder).some((each) => statOf(`${each}/node_modules/${name}`))
  ) {
    const tell = (count: number): string =>
      `${counted(count, 'import')} name packages that are declared but not installed, ${example}. Install them, so that rules on paths see them.`
    return { cause: 'not installed', tell }
  }
  // A path is known by the first of its parts that is not there, and anything else by its start.
  const path = isRelative(specifier) ? resolvePath(folder, specifier) : undefined
  const gap = path && (foldersUpFrom(path).findLast((each) => !statOf(each)) ?? path)
  const start = gap ? nameOf(gap) : /^(?:[@~#$]\/)?[^/:]*[/:]?/.exec(specifier)![0].replace(/[/:]$/, '$&…')
  const tell = (count: number): string =>
    `${counted(count, 'import')} of ${start} could not be resolved, ${example}, so no rule on paths saw them.${gap ? '' : IF_VIRTUAL}`
  return { cause: gap ?? start, tell }
}

export function unresolvedNotice(anImport: Import, graph: object): GroupedNotice {
  const [file, { line }] = [anImport.from.name, positionOf(anImport)]
  const { manifestOf, damagedAbove } = getOrAdd(readers, graph, createReaders)
  const damaged = damagedAbove(anImport.from.folder)
  const hint = damaged ? ` ${damaged} is no valid JSON, which may be why.` : ''
  const message = `${file}:${line} imports "${anImport.site.specifier}", which could not be resolved, so no rule on paths saw it.${hint}`
  const tell = (count: number): string =>
    `${counted(count, 'import')} could not be resolved, so no rule on paths saw them.${hint}`
  const group = damaged ? { cause: damaged, tell } : groupOf(anImport, `${file}:${line}`, manifestOf)
  return { code: 'unresolved', file, line, message, group }
}
