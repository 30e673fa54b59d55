import type { Descriptor, LabelledGlob, Settings } from '../config/model.ts'
import { builtTargetOf } from '../graph/twins.ts'
import type { Import, Module } from '../graph/types.ts'
import { compileGlobs, type TextTest } from '../patterns/glob.ts'
import { memoize } from '../shared/collections.ts'
import { contains, isAbsolute, isRelative, nameOf, pathBelow, relativePath } from '../shared/paths.ts'
import { isBuiltin, packageNameOf, spellingsOf } from '../shared/specifiers.ts'
import { createElementFinder } from './element-finder.ts'
import { createFileLabeller } from './file-categories.ts'
import type { Dependency, ExternalModule, Side } from './types.ts'

const NOTHING_KNOWN: Side = {
  path: null,
  element: null,
  internalPath: null,
  categories: null,
  fileCaptured: null,
  isIgnored: false,
  origin: 'local',
  module: null,
}

export const isKnown = (side: Side): boolean => side.element !== null || side.categories !== null

/** A bare specifier that leads nowhere may be a plugin's. It has a notice, and outside `compat` is no unknown file. */
export const mayBeVirtual = ({ to, site, dialect }: Dependency): boolean =>
  to.path === null && Boolean(dialect?.widensPatterns) && !isRelative(site.specifier) && !isAbsolute(site.specifier)

export interface Classifier {
  settings: Settings
  /** The element descriptors that have matched a file so far. */
  matchedElements: ReadonlySet<Descriptor>
  /** Whether `include` or `ignore` leaves the file out. */
  isIgnored: (path: string) => boolean
  describeFile: (path: string) => Side
  describeImporter: (file: Module) => Side
  /** The import as one of a package, if it enters a linked package of that name. */
  describeAsPackage: (anImport: Import, name: string) => Dependency
  /** `from` is the importer's side, if that is at hand. */
  describeImport: (anImport: Import, from?: Side) => Dependency
}

export function createClassifier(settings: Settings): Classifier {
  const { root, dialect, flagAsExternal } = settings
  const { dot, classifiesFully } = dialect
  const matchedElements = new Set<Descriptor>()
  const findElement = createElementFinder(settings.elements, {
    isSingleMatch: settings.elementsSingleMatch,
    dialect,
    matched: matchedElements,
  })
  const label = createFileLabeller(settings.files, { isSingleMatch: settings.filesSingleMatch, dialect })
  const flagsFiles = flagAsExternal.outsideRootPath || flagAsExternal.customSourcePatterns.length > 0
  const isFlaggedSource = compileGlobs(flagAsExternal.customSourcePatterns, dot)

  /** A file outside the root keeps its absolute path, and patterns may also reach it with `../`. */
  const spellings = (path: string): string[] => {
    const below = pathBelow(root, path)
    return below !== undefined ? [below] : classifiesFully ? [path, relativePath(root, path)] : [path]
  }
  const fileTest = (globs: LabelledGlob[]): TextTest => {
    const all = globs.flatMap((each) => each.globs)
    const test = compileGlobs(all, dot)
    return (path) => globs.length > 0 && spellings(path).some(test)
  }
  const isIncluded = settings.include ? fileTest(settings.include) : () => true
  const isExcluded = fileTest(settings.ignore)
  const leavesOut = settings.include !== undefined || settings.ignore.length > 0
  const isIgnored: TextTest = leavesOut ? memoize((path) => isExcluded(path) || !isIncluded(path)) : () => false

  function describeAs(path: string): Side {
    const element = findElement(path)
    // A folder pattern such as `a/*/**` can stop at the file itself. The ESLint plugin then gives the whole path.
    const internalPath =
      element && (pathBelow(element.path, path) ?? (!classifiesFully && element.isFolder ? path : nameOf(path)))
    const { categories, fileCaptured } = label(path)
    return { path, element, internalPath, categories, fileCaptured, isIgnored: false, origin: 'local', module: null }
  }

  const describeFile = memoize((absolute: string): Side => {
    const [path, fromRoot] = spellings(absolute) as [string, string?]
    if (isIgnored(absolute)) return { ...NOTHING_KNOWN, path, isIgnored: true }
    const side = describeAs(path)
    const other = fromRoot && !isKnown(side) && describeAs(fromRoot)
    return other && isKnown(other) ? other : side
  })

  /** An element that also holds the source does not name the built file, and must not hide the source's own. */
  const withBuilt = memoize((path: string) =>
    memoize((builtPath: string): Side => {
      const source = describeFile(path)
      const built = describeAs(spellings(builtPath)[0]!)
      if (source.isIgnored) return source
      if (!isKnown(source)) return { ...built, path: source.path, built }
      const isWider =
        built.element && built.element.path !== source.element?.path && contains(built.element.path, source.path!)
      return { ...source, built: isWider ? { ...built, element: null, internalPath: null } : built }
    }),
  )
  const describeSource = (path: string, built: Module | undefined): Side =>
    built ? withBuilt(path)(built.path!) : describeFile(path)
  const describeImporter = ({ path, builtInto }: Module): Side =>
    path ? describeSource(path, builtInto?.[0]) : NOTHING_KNOWN

  function isExternal({ type, path }: Module, specifier: string): boolean {
    if (isFlaggedSource(specifier) || type === 'virtual') return true
    if (type === 'unresolved') return flagAsExternal.unresolvableAlias && /^[\w@]/.test(specifier)
    if (path === undefined) return true
    if (flagAsExternal.outsideRootPath && pathBelow(root, path) === undefined) return true
    return type === 'package' && flagAsExternal.inNodeModules
  }

  function describeModule({ type, name }: Module, specifier: string): ExternalModule {
    const written = packageNameOf(specifier)
    const subPath = specifier.slice(written.length + 1) || null
    if (!dialect.knowsAllNames) return { names: [written], sources: [specifier], subPath }
    const isRenamed =
      (type === 'package' || type === 'builtin') && !spellingsOf(name).includes(specifier) && name !== written
    const resolved = isRenamed ? spellingsOf(name) : []
    const sources = [...(type === 'file' ? [specifier] : spellingsOf(specifier)), ...resolved]
    return { names: [...new Set(sources.map(packageNameOf))], sources, subPath }
  }

  function describeTarget(anImport: Import): Side {
    const target = anImport.to
    if (target.type === 'file' && !flagsFiles) return describeSource(target.path!, builtTargetOf(anImport))
    const { specifier } = anImport.site
    const isCore = target.type === 'builtin' || (target.type !== 'file' && isBuiltin(specifier))
    if (!isCore && !isExternal(target, specifier))
      return target.path ? describeSource(target.path, builtTargetOf(anImport)) : NOTHING_KNOWN
    return {
      ...NOTHING_KNOWN,
      path: target.path && !isCore ? spellings(target.path)[0]! : null,
      origin: isCore ? 'core' : 'external',
      module: describeModule(target, specifier),
    }
  }

  const describeImport = (anImport: Import, from = describeImporter(anImport.from)): Dependency => ({
    from,
    to: describeTarget(anImport),
    site: anImport.site,
    dialect,
  })

  function describeAsPackage(anImport: Import, name: string): Dependency {
    const { specifier } = anImport.site
    const source = contains(name, specifier) ? specifier : name
    const module = { names: [name], sources: [source], subPath: source.slice(name.length + 1) || null }
    return { ...describeImport(anImport), to: { ...NOTHING_KNOWN, origin: 'external', module } }
  }

  return { settings, matchedElements, isIgnored, describeFile, describeImporter, describeImport, describeAsPackage }
}
