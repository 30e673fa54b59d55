import type { ImportKind, NodeKind } from './kinds.ts'

/** One import as it is written. */
export interface ImportSite {
  specifier: string
  kind: ImportKind
  nodeKind: NodeKind
  /** The names between the braces: imported ones, or the outward names of a re-export. */
  names: () => string[]
  /** The names that are taken from the target, however that is written. `export *` gives `*`. */
  taken?: (inFull?: boolean) => string[]
  /** What an `import` or `export` statement binds, with `default` and `*`. Undefined for any other form. */
  bindings?: () => Binding[] | undefined
  /** Where the statement or call starts. */
  start: number
  /** Where the specifier starts, at its opening quote. */
  offset: number
  /** Where the specifier ends, after its closing quote. */
  end: number
  /** Set when the import stands for several files. */
  files?: FileSet
  /** Set where the specifier is no module's name, and `a.css` may mean `./a.css`. */
  lookup?: 'url' | StyleSyntax
  /** Set on a glob that is loaded with its importer. */
  isEager?: boolean
  /** Set on an auto-import, whose place is the first use of its name. */
  isImplied?: boolean
  /** Set inside the block of a `namespace`, `declare module` or `declare global`. */
  isInNamespace?: boolean
  /** Set if an attribute or an option asks for the target's text or address. */
  isText?: boolean
}

export interface Binding {
  /** The target's name for it. */
  name: string
  isType: boolean
  offset: number
}

export interface FileSet {
  /** Globs, each written like a specifier. One that starts with `!` subtracts. */
  globs: string[]
  filters?: FileFilter[]
  /** Whether a bundler may let `*` span folders, as webpack and esbuild do in template imports. */
  isTemplate?: boolean
  /** Whether a wildcard matches names that start with a dot. */
  takesHidden?: boolean
  ignoresCase?: boolean
}

export interface FileFilter {
  regexp: RegExp
  /** Else it sees `./` plus the path below the glob's folder. */
  isOnWholePath?: boolean
  excludes?: boolean
}

export type StyleSyntax = 'css' | 'less' | 'sass' | 'scss'

/** A stylesheet, or one style block of a component. */
export interface Style {
  code: string
  offset: number
  syntax: StyleSyntax
}

export type Language = 'jsx' | 'ts' | 'tsx' | 'dts'

/** A run of JavaScript or TypeScript: a whole file, or one script block of a component. */
export interface Script {
  code: string
  offset: number
  language: Language
}

export interface Range {
  start: number
  end: number
}

export interface Comment extends Range {
  text: string
  isBlock: boolean
  /** Unset in a script. */
  place?: 'markup' | 'style'
}

export interface Scan {
  sites: ImportSite[]
  /** Why `sites` may be incomplete. */
  problem?: string
  /** Why the references of a style may be incomplete. */
  styleProblem?: string
}

export const noNames = (): string[] => []

/** For an import that no scan found. */
export function unwrittenSite(specifier: string, offset = 0): ImportSite {
  return { specifier, kind: 'value', nodeKind: 'import', names: noNames, start: offset, offset, end: offset }
}

export const isReference = ({ nodeKind }: ImportSite): boolean => nodeKind === 'reference'

export const isStatement = ({ nodeKind }: ImportSite): boolean => nodeKind === 'import' || nodeKind === 'export'

export const exportsOnlyTypes = (site: ImportSite): boolean =>
  site.nodeKind === 'export' && Boolean(site.bindings?.()?.every(({ isType }) => isType))

/** `place.offset` is at the specifier's opening quote, if it has one. */
export function referenceSite(
  specifier: string,
  place: Range & { offset: number },
  more?: Partial<ImportSite>,
): ImportSite {
  return { specifier, kind: 'value', nodeKind: 'reference', names: noNames, ...place, ...more }
}
