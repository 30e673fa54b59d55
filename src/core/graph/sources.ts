import { readText } from '../disk/files.ts'
import { commentsOf, scan } from '../scan/scan.ts'
import type { Comment } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { messageOf } from '../shared/errors.ts'
import { positionAt, type Position } from '../shared/text.ts'
import type { Import, Module, Source } from './types.ts'

const MAX_SOURCE_LENGTH = 20e6

/** Outlives builds. It compares texts, not times, so a file is scanned again exactly when it has changed. */
export class SourceCache {
  /** Texts that stand in for what is on disk. */
  readonly unsaved = new Map<string, string>()
  private readonly sources = new Map<string, Source>()

  read(path: string): Source {
    let text: string
    try {
      text = this.unsaved.get(path) ?? readText(path)
    } catch (error) {
      return { text: '', sites: [], problem: messageOf(error) }
    }
    if (text.length > MAX_SOURCE_LENGTH) return { text: '', sites: [], problem: 'it is larger than the limit of 20 MB' }

    const known = this.sources.get(path)
    if (known?.text === text) return known
    const { sites, problem, styleProblem } = scan(path, text)
    const source = { text, sites, problem, styleProblem }
    this.sources.set(path, source)
    return source
  }
}

export const positionOf = ({ from, site }: Import): Position => positionAt(from.source?.text ?? '', site.offset)

const parsed = new WeakMap<Source, Comment[]>()

/** Finding comments takes the parser, so it runs only on files where a plain search sees `sign`. */
export function commentsWith(sign: RegExp, { path, source }: Pick<Module, 'path' | 'source'>): Comment[] {
  if (!path || !source || !sign.test(source.text)) return []
  return getOrAdd(parsed, source, () => commentsOf(path, source.text))
}

/** Whether the scan may have missed something. */
export const isDamaged = ({ source }: Module): boolean => Boolean(source?.problem ?? source?.styleProblem)

export const hasGaps = (file: Module): boolean =>
  isDamaged(file) || file.imports.some(({ to }) => to.type === 'unresolved')
