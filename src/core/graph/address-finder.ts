// Finds the file behind a URL or a stylesheet's reference, which are not looked up as modules are.
import { delimiter } from 'node:path'
import { isFile, statOf } from '../disk/files.ts'
import type { ImportSite } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { isScript, styleSyntaxOf } from '../shared/file-types.ts'
import { isRelative, resolvePath } from '../shared/paths.ts'
import { decoded } from '../shared/text.ts'
import { createDiskResolver, type DiskResolver } from './disk-resolver.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Module } from './types.ts'

/** The names that Sass, Less and CSS try, in their order. */
function candidatesFor(name: string, lookup: NonNullable<ImportSite['lookup']>): string[] {
  if (lookup === 'url') return [name]
  if (lookup === 'css' || lookup === 'less') return styleSyntaxOf(name) ? [name] : [`${name}.${lookup}`, name]
  const withPartial = (path: string): string[] => [path, path.replace(/[^/]*$/, '_$&')]
  if (styleSyntaxOf(name)) return withPartial(name)
  return [name, `${name}/index`].flatMap((stem) =>
    ['.scss', '.sass', '.css'].flatMap((ending) => withPartial(stem + ending)),
  )
}

const styleResolvers = new WeakMap<TargetFinder, DiskResolver>()
const STYLE_FIELDS = ['sass', 'less', 'style']

/** Empty for a folder, which a program may name for reasons of its own. */
export async function findAddress(site: ImportSite, importer: Module, finder: TargetFinder): Promise<Module[]> {
  const { table, resolver } = finder
  const lookup = site.lookup!
  const name = decoded(site.specifier.replace(/(?!^)[?#].*/, ''))
  const beside = resolvePath(importer.folder, name)
  if (lookup === 'url' && statOf(beside)?.isDirectory()) return []

  const loadPaths =
    lookup === 'url' ? [] : [...(resolver.stylePaths ?? []), ...(process.env.SASS_PATH?.split(delimiter) ?? [])]
  const inFolder = (folder: string): string | undefined =>
    candidatesFor(name, lookup)
      .map((each) => resolvePath(folder, each))
      .find(isFile)
  const near = inFolder(importer.folder)
  if (near) return [table.find(near)!]

  // webpack's `~` and Sass's `pkg:` both say that a package is meant.
  const request = name.replace(/^(?:~(?!\/)|pkg:)/, '')
  for (const candidate of isRelative(name)
    ? []
    : new Set([name, request].flatMap((each) => candidatesFor(each, lookup)))) {
    const target = await finder.answerFor(candidate, importer)
    if (target?.path && (lookup === 'url' || !isScript(target.path))) return [target]
  }
  const packages = getOrAdd(styleResolvers, finder, () =>
    createDiskResolver({ conditionNames: STYLE_FIELDS, mainFields: [...STYLE_FIELDS, 'main'] }),
  )
  const far =
    loadPaths.map((folder) => inFolder(resolvePath(resolver.root, folder))).find(Boolean) ??
    (lookup === 'url' ? undefined : packages.file(request, importer.id))
  return [(far && table.find(far)) || (await finder.ask(request, importer, false))]
}
