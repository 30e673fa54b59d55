// Finds a file's element and that element's parents. docs/elements.md describes the walk.
import type { Dialect } from '../config/dialect.ts'
import type { Descriptor } from '../config/model.ts'
import { capturingGlob, type CapturingGlob, globToRegExp, plainSegmentsOf } from '../patterns/glob.ts'
import { groupBy, shortlister } from '../shared/collections.ts'
import { lazy } from '../shared/libraries.ts'
import { nameOf } from '../shared/paths.ts'
import type { Captures, Element } from './types.ts'

/** One pattern of one descriptor, tested in one way. */
interface Probe {
  descriptor: Descriptor
  glob: CapturingGlob
  /** Names that a path must have among its segments to match. */
  names: string[]
  /** The pattern without the `/**\/*` that a folder's test adds. */
  bare: () => RegExp
  base?: CapturingGlob
  /** Whether it is tested against the path from the root, and not against the window. */
  isFromRoot: boolean
  /** Whether the element is a folder above the tested path. */
  isAbove: boolean
}

type Purpose = 'file' | 'named file' | 'parent'

const isOfFolders = ({ mode }: Descriptor): boolean => mode === 'folder' || mode === 'anchored'

function probesFor(descriptors: Descriptor[], purpose: Purpose, dialect: Dialect): Probe[] {
  return descriptors.flatMap((descriptor) => {
    const { mode, basePattern } = descriptor
    const isAbove = purpose === 'file' && isOfFolders(descriptor)
    return descriptor.patterns.map((pattern) => {
      const tested = isAbove ? `${pattern}/**/*` : pattern
      return {
        descriptor,
        glob: capturingGlob(tested, dialect.dot),
        names: plainSegmentsOf(pattern),
        bare: lazy(() => globToRegExp(pattern, dialect.dot)),
        base: basePattern === undefined ? undefined : capturingGlob(`${basePattern}/**/${tested}`, dialect.dot),
        isFromRoot: mode === 'anchored' || (mode === 'full' && purpose !== 'parent'),
        isAbove,
      }
    })
  })
}

type ProbesFor = (segments: string[]) => Probe[]

/** Files each probe under its rarest name, so that a path meets few of them however many there are. */
function byRarestName(probes: Probe[]): ProbesFor {
  const uses = groupBy(
    probes.flatMap(({ names }) => names),
    (name) => name,
  )
  const rarestOf = (names: string[]): string[] =>
    names.toSorted((a, b) => uses.get(a)!.length - uses.get(b)!.length).slice(0, 1)
  const shortlist = shortlister(probes, ({ names }) => (names.length > 0 ? rarestOf(names) : undefined))
  return (segments) => shortlist(segments).filter(({ names }) => names.every((name) => segments.includes(name)))
}

export function capturesIn(
  text: string,
  glob: CapturingGlob | undefined,
  names: string[] | undefined,
): Captures | null {
  if (!names || !glob) return null
  const groups = glob.groupsIn(text)
  return Object.fromEntries(names.slice(0, groups.length).map((name, index) => [name, groups[index]!]))
}

export const mergeCaptures = (earlier: Captures | null, later: Captures | null): Captures | null =>
  earlier && later ? { ...earlier, ...later } : (later ?? earlier)

/** The shortest leading part of `text` that the pattern matches. */
function shortestMatch(text: string, pattern: RegExp): string {
  for (let end = text.indexOf('/'); end >= 0; end = text.indexOf('/', end + 1)) {
    if (pattern.test(text.slice(0, end))) return text.slice(0, end)
  }
  return text
}

interface Win {
  element: Element
  /** The path left of the window, where the search for parents goes on. */
  rest: string
}

export interface FinderOptions {
  isSingleMatch: boolean
  dialect: Dialect
  /** Collects the descriptors that have matched something. */
  matched?: Set<Descriptor>
}

export function createElementFinder(
  descriptors: Descriptor[],
  { isSingleMatch, dialect, matched }: FinderOptions,
): (path: string) => Element | null {
  const [forFiles, forNamedFiles, forParents] = (['file', 'named file', 'parent'] as const).map((purpose) =>
    byRarestName(probesFor(descriptors, purpose, dialect)),
  ) as [ProbesFor, ProbesFor, ProbesFor]

  function matchWindow(path: string, start: number, probes: Probe[]): Element | undefined {
    const window = path.slice(start)
    let found: Element | undefined
    let lastMatched: Descriptor | undefined
    for (const { descriptor, glob, bare, base, isFromRoot, isAbove } of probes) {
      const tested = isFromRoot ? path : window
      if (descriptor === lastMatched || !glob.test(tested) || base?.test(path) === false) continue
      lastMatched = descriptor
      matched?.add(descriptor)

      const { type, category, capture, baseCapture } = descriptor
      const captured = mergeCaptures(capturesIn(path, base, baseCapture), capturesIn(tested, glob, capture))
      if (found && !descriptor.isExclusive) {
        if (type !== null && !found.types?.includes(type)) found.types = [...(found.types ?? []), type]
        found.type ??= type
        found.captured = mergeCaptures(found.captured, captured)
      } else {
        const isWholePath = isFromRoot && !isAbove
        const elementPath = isWholePath
          ? path
          : path.slice(0, path.length - tested.length) + shortestMatch(tested, bare())
        found = {
          type,
          types: type === null ? null : [type],
          category,
          path: elementPath,
          captured,
          parents: [],
          isFolder: isAbove,
        }
      }
      if (isSingleMatch || descriptor.stopsMatching) break
    }
    return found
  }

  /** Grows a window leftwards from the end of `path` until a descriptor matches. */
  function walk(path: string, probesOf: ProbesFor): Win | undefined {
    const probes = probesOf(path.split('/'))
    for (let slash = path.length; slash > 0 && probes.length > 0;) {
      slash = path.lastIndexOf('/', slash - 1)
      const element = matchWindow(path, slash + 1, probes)
      if (element) return { element, rest: path.slice(0, Math.max(slash, 0)) }
    }
    return undefined
  }

  const parentsByFolder = new Map<string, Element[]>()

  function parentsFrom(folder: string): Element[] {
    let parents = parentsByFolder.get(folder)
    if (parents) return parents
    parentsByFolder.set(folder, (parents = []))
    for (let rest = folder; rest !== '';) {
      const win = walk(rest, forParents)
      if (win) parents.push(win.element)
      else if (!dialect.classifiesFully) break
      rest = win?.rest ?? rest.slice(0, Math.max(rest.lastIndexOf('/'), 0))
    }
    return parents
  }

  function find(path: string): Element | null {
    const win = walk(path, forFiles) ?? (dialect.classifiesFully ? walk(path, forNamedFiles) : undefined)
    if (!win) return null
    const { element } = win
    element.parents = parentsFrom(win.rest).filter((parent) => parent.path !== element.path)
    return element
  }

  if (!descriptors.every(isOfFolders)) return find
  // Folder patterns treat all files of a folder alike, unless a capture or the element's path takes in the file's name.
  const byFolder = new Map<string, Element>()
  return (path) => {
    const name = nameOf(path)
    if (name[0] === '.') return find(path)
    const folder = path.slice(0, -name.length)
    const element = byFolder.get(folder) ?? find(path)
    if (
      element &&
      !byFolder.has(folder) &&
      element.path !== path &&
      !Object.values(element.captured ?? {}).some((value) => value.endsWith(name))
    ) {
      byFolder.set(folder, element)
    }
    return element
  }
}
