import type { ImportSite } from '../scan/types.ts'

/** A file as it was read and scanned. */
export interface Source {
  text: string
  sites: ImportSite[]
  /** Why `sites` may be incomplete. */
  problem?: string
}

/** Anything that an import can lead to. */
export interface Module {
  /** A `file` is a project file: its real path has no `node_modules` segment. */
  type: 'file' | 'package' | 'builtin' | 'virtual' | 'unresolved'
  /** What reports call it: a path from the root, a package's name, `node:fs`, or the specifier. */
  name: string
  /** The real path, if it is on disk. */
  path?: string
  /** What the bundler calls it, less any query. */
  id: string
  source?: Source
  /** Replaced, never changed, so that verdicts can be cached by it. */
  imports: Import[]
}

export interface Import {
  from: Module
  to: Module
  site: ImportSite
  /**
   * `written` is in the source. `injected` is known only from the bundler's graph.
   * `plumbing` is followed but never judged: it starts or ends in a virtual module, or is a page's script tag.
   * So is `declaration`, which repeats a type import of a JavaScript file for the `.d.ts` beside it.
   */
  origin: 'written' | 'injected' | 'plumbing' | 'declaration'
  /** False if only the target's text or address is imported. */
  runsTarget: boolean
}

/** An edge of the bundler's own graph. */
export interface Edge {
  id: string
  /** Rollup and Rolldown do not say which specifier an edge came from. */
  specifier?: string
  isRequire?: boolean
}

export interface Resolution {
  id: string
  isExternal?: boolean
}

/** Gives the absolute path that an alias turns the specifier into. */
export type AliasExpander = (specifier: string) => string | undefined

/** What the core needs of a bundler, besides the edges of the modules that it loaded. */
export interface Bundler {
  /** What `/src/x` is relative to. */
  root: string
  resolve: (specifier: string, importer: string, isRequire: boolean) => Promise<Resolution | undefined>
  /** The aliases that apply to the files in a folder. */
  aliasesIn: (folder: string) => AliasExpander
  /** The endings that it tries, besides those of scripts. */
  extensions?: readonly string[]
  /** True if nothing can redirect an import of a path: no resolver plugin, and no alias that matches paths. */
  isPlain: boolean
}

/** The graph as rules see it. */
export interface GraphFacts {
  isErased: (edge: Import) => boolean
  /** The name in the nearest `package.json` that has one. */
  packageOf: (file: Module) => string | undefined
}
