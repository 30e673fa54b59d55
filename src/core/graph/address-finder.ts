// Finds the file behind a URL or a stylesheet's reference, which are not looked up as modules are.
import { delimiter } from 'node:path'
import { isFile, statOf } from '../disk/files.ts'
import type { ImportSite, StyleSyntax } from '../scan/types.ts'
import { getOrAdd, memoize } from '../shared/collections.ts'
import { isScript } from '../shared/file-types.ts'
import { isRelative, resolvePath } from '../shared/paths.ts'
import { looksLikePackage, packageNameOf } from '../shared/specifiers.ts'
import { decoded } from '../shared/text.ts'
import { createStyleResolver, fileNamesFor } from './style-names.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Module } from './types.ts'

const styleResolvers = new WeakMap<TargetFinder, typeof createStyleResolver>()

/** webpack's `~` and Sass's `pkg:` both say that a package is meant. */
const withoutPrefix = (name: string): string => name.replace(/^(?:~(?!\/)|pkg:)/, '')

/** Empty for a folder, which a program may name for reasons of its own. */
export async function findAddress(site: ImportSite, importer: Module, finder: TargetFinder): Promise<Module[]> {
  const lookup = site.lookup!
  const name = decoded(site.specifier.replace(/(?!^)[?#].*/, ''))
  if (lookup === 'url' && statOf(resolvePath(importer.folder, name))?.isDirectory()) return []
  const found = await (lookup === 'url'
    ? findUrl(name, importer, finder)
    : findStylesheet(name, lookup, importer, finder))
  const target = found ?? (await finder.ask(withoutPrefix(name), importer, 'import'))
  // A stylesheet means a script only if it spells out the ending.
  const isScriptOfThatName = lookup !== 'url' && target.type === 'file' && isScript(target.path!) && !isScript(name)
  return [isScriptOfThatName ? finder.table.named('unresolved', name) : target]
}

async function findUrl(name: string, importer: Module, finder: TargetFinder): Promise<Module | undefined> {
  return firstIn([importer.folder], [name], finder) ?? firstAnswer([name], importer, finder, () => true)
}

async function findStylesheet(
  name: string,
  lookup: StyleSyntax,
  importer: Module,
  finder: TargetFinder,
): Promise<Module | undefined> {
  const { resolver, table } = finder
  const names = fileNamesFor(name, lookup)
  const inFolders = (folders: string[]): Module | undefined => firstIn(folders, [...names, name], finder)
  const near = inFolders([importer.folder])
  if (near) return near

  const request = withoutPrefix(name)
  const expand = resolver.aliasesIn(importer.folder)
  const aliased = expand(name) ?? expand(request)
  const answer = await firstAnswer(
    [...names, ...fileNamesFor(request, lookup)],
    importer,
    finder,
    (path) => !isScript(path),
  )
  // The bundler knows of every redirect. But within a package, it reads the manifest for a script.
  const isElsewhere = answer && looksLikePackage(request) && finder.packageOf(answer)?.name !== packageNameOf(request)
  if (answer && (aliased || isElsewhere)) return answer

  const resolve = getOrAdd(styleResolvers, finder, () => memoize(createStyleResolver))(lookup)
  const path = resolve(aliased ?? request, importer.folder)
  if (path) return table.find(path)
  const loadPaths = [...(resolver.stylePaths ?? []), ...(process.env.SASS_PATH?.split(delimiter) ?? [])]
  // Less, postcss-import and Sass's old API end in the working folder, which for a script is its package's.
  const folders = [...loadPaths, importer.package?.folder ?? '.', '.']
  return answer ?? inFolders(folders.map((folder) => resolvePath(resolver.root, folder)))
}

function firstIn(folders: string[], names: string[], { table }: TargetFinder): Module | undefined {
  const path = folders.flatMap((folder) => names.map((name) => resolvePath(folder, name))).find(isFile)
  return path === undefined ? undefined : table.find(path)
}

async function firstAnswer(
  names: string[],
  importer: Module,
  finder: TargetFinder,
  fits: (path: string) => boolean,
): Promise<Module | undefined> {
  for (const name of new Set(names)) {
    const target = isRelative(name) ? undefined : await finder.answerFor(name, importer)
    if (target?.path && fits(target.path)) return target
  }
  return undefined
}
