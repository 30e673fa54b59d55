import type { Dialect } from '../config/dialect.ts'
import type { ImportSite } from '../scan/types.ts'

export type Captures = Record<string, string>

export interface Element {
  /** The first of `types`. */
  type: string | null
  types: string[] | null
  category: string | null
  path: string
  captured: Captures | null
  /** Nearest first. Empty in an element that is itself listed as a parent. */
  parents: Element[]
  /** Whether a folder pattern found it as the file's own element. */
  isFolder: boolean
}

/** One side of an import, as the element rules see it. */
export interface Side {
  /** From the root, or absolute for a file outside it. Null for a built-in or an unresolved import. */
  path: string | null
  element: Element | null
  /** The file's path inside its element. */
  internalPath: string | null
  /** What the file descriptors say. */
  categories: string[] | null
  fileCaptured: Captures | null
  isIgnored: boolean
  origin: 'local' | 'external' | 'core'
  /** Set unless the origin is local. */
  module: ExternalModule | null
  /** How the built file is described, if this is its source. Patterns may name either. */
  built?: Side
}

export interface ExternalModule {
  /** Every name that it goes by, the written one first. */
  names: string[]
  /** Every way to write the whole specifier, the written one first. */
  sources: string[]
  /** Without a leading slash. */
  subPath: string | null
}

export interface Dependency {
  from: Side
  to: Side
  site: ImportSite
  dialect?: Dialect
}

export const specifiersOf = ({ site, dialect }: Dependency): string[] =>
  dialect?.readsTakenNames && site.taken ? site.taken() : site.names()
