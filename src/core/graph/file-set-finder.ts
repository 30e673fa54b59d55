// Expands `import.meta.glob`, `require.context` and template imports into the files that they can load.
import { packageFolderOf, realPath, statOf } from '../disk/files.ts'
import { tinyglobby } from '../disk/libraries.ts'
import { exportedPaths } from '../packages/manifest.ts'
import { manifestIn } from '../packages/names.ts'
import { compileGlobs } from '../patterns/glob.ts'
import { isReference, type FileFilter, type ImportSite } from '../scan/types.ts'
import {
  folderOf,
  isAbsolute,
  isInPackage,
  isRelative,
  pathBelow,
  resolvePath,
  specifierFrom,
} from '../shared/paths.ts'
import { looksLikePackage, packageNameOf } from '../shared/specifiers.ts'
import { escapeRegExp } from '../shared/text.ts'
import type { FolderIndex } from './folder-index.ts'
import type { TargetFinder } from './target-finder.ts'
import type { Module } from './types.ts'

/** Splits a glob into its fixed folder and the rest. */
function split(glob: string): { folder: string; rest: string } {
  const magic = glob.search(/(?<!\\)(?:[*?{[]|[!@+]\()/)
  const slash = glob.lastIndexOf('/', magic < 0 ? glob.length : magic)
  return { folder: glob.slice(0, Math.max(slash, 0)).replace(/\\(.)/g, '$1'), rest: glob.slice(slash + 1) }
}

async function locate(
  folder: string,
  importer: Module,
  { resolver, disk }: TargetFinder,
  isAddress: boolean,
): Promise<string | undefined> {
  if (folder === '' || folder[0] === '/') return resolvePath(resolver.root, `.${folder}`)
  const beside = resolvePath(importer.folder, folder)
  if (isRelative(folder) || (isAddress && statOf(beside))) return beside
  const aliased = resolver.aliasesIn(importer.folder)(folder)
  if (aliased && statOf(aliased)) return resolvePath('/', aliased)
  // This is how Vite finds an aliased glob's folder: the alias plugin answers even if no such file exists.
  const answer = await Promise.resolve(resolver.resolve(`${folder}/*`, importer.id, 'import')).catch(() => undefined)
  const answered = answer && isAbsolute(answer.id) ? folderOf(resolvePath('/', answer.id)) : undefined
  const candidates = [answered, disk.folder(folder, importer.id), ...disk.mappedPaths(`${folder}/`, importer.id)]
  return candidates.find((path) => path && statOf(path))
}

/** The glob that the `imports` of the nearest manifest turn `#pages/*` into. */
function throughManifest(glob: string, importer: Module): string | undefined {
  const folder = glob[0] === '#' ? packageFolderOf(importer.folder) : undefined
  const [mapped] = folder ? exportedPaths(folder, manifestIn(folder) ?? {}, glob) : []
  return mapped && specifierFrom(importer.folder, mapped)
}

const list = (glob: string, cwd: string, more?: { dot: boolean; caseSensitiveMatch: boolean }): string[] =>
  tinyglobby().globSync(glob, { cwd, ignore: ['**/node_modules/**'], expandDirectories: false, ...more })

/** webpack also offers a file without its ending, and an index under its folder's name. */
function requestsFor(path: string, { extensions }: FolderIndex): string[] {
  const dot = path.lastIndexOf('.')
  if (!extensions.has(path.slice(dot))) return [`./${path}`]
  const stem = `./${path.slice(0, dot)}`
  const folder = stem.endsWith('/index') ? stem.slice(0, -'/index'.length) : undefined
  return [`./${path}`, stem, ...(folder ? [folder, `${folder}/`] : [])]
}

/** The paths below `base` that a template matches if its variables may span folders. */
function deeperMatches(
  base: string,
  rest: string,
  listsAll: boolean | undefined,
  bundled: (Module | undefined)[],
  finder: TargetFinder,
): string[] {
  const source = rest.replace(/\\?./g, (part) => (part === '*' ? '.*' : escapeRegExp(part.at(-1)!)))
  const pattern = new RegExp(`^\\./${source}$`)
  const real = realPath(base)
  const paths = listsAll
    ? list('**', base)
    : bundled.flatMap((target) => (target?.path && pathBelow(real, target.path)) ?? [])
  return paths.filter((path) => requestsFor(path, finder.folders).some((request) => pattern.test(request)))
}

/** `bundled` are the importer's targets in the bundler's graph, where a template may have matched deeper files. */
export async function findFileSet(
  site: ImportSite,
  importer: Module,
  bundled: (Module | undefined)[],
  finder: TargetFinder,
): Promise<Module[]> {
  const { globs, filters = [], isTemplate, takesHidden = false, ignoresCase } = site.files!
  const { table, resolver } = finder
  const listsAll = resolver.hasDeepTemplates?.(importer.folder, !isReference(site) && !site.lookup)
  /** Each with its path as the glob spells it, which may go through a link. */
  const targets = new Map<Module, string>()
  const exclusions: ((path: string) => boolean)[] = []
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text)
  async function placeOf(glob: string): Promise<{ folder: string; rest: string; base?: string }> {
    const { folder, rest } = split(glob)
    const base = await locate(folder, importer, finder, site.lookup === 'url')
    const mapped = base ? undefined : throughManifest(glob, importer)
    return mapped ? placeOf(mapped) : { folder, rest, base }
  }

  for (const glob of globs) {
    const isNegative = glob[0] === '!'
    const { folder, rest, base } = await placeOf(isNegative ? glob.slice(1) : glob)
    if (isNegative) {
      const matches = compileGlobs([fold(rest)], true)
      const anywhere = folder === '' && rest.startsWith('**')
      exclusions.push((path) => matches(fold(anywhere ? path.slice(1) : ((base && pathBelow(base, path)) ?? ''))))
    } else if (!base) {
      targets.set(table.named('unresolved', glob), glob)
    } else if (isInPackage(`${base}/`) && looksLikePackage(folder)) {
      const manifest = `${base}/package.json`
      targets.set(table.find(manifest) ?? table.named('package', packageNameOf(folder)), manifest)
    } else {
      const paths = list(rest, base, { dot: takesHidden, caseSensitiveMatch: !ignoresCase })
      if (isTemplate) paths.push(...deeperMatches(base, rest, listsAll, bundled, finder))
      for (const path of paths.sort()) {
        const whole = resolvePath(base, path)
        const passes = ({ regexp, isOnWholePath, excludes = false }: FileFilter): boolean =>
          (isOnWholePath ? [whole] : requestsFor(path, finder.folders)).some((text) => text.search(regexp) >= 0) !==
          excludes
        const target = filters.every(passes) && table.find(whole)
        if (target && target !== importer) targets.set(target, whole)
      }
    }
  }
  return [...targets].flatMap(([target, path]) => (exclusions.some((isExcluded) => isExcluded(path)) ? [] : target))
}
