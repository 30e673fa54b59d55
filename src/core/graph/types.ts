import type { TsconfigCompilerOptions } from 'oxc-resolver'
import type { EntryChoice } from '../packages/manifest.ts'
import type { Package } from '../packages/names.ts'
import type { Workspace } from '../packages/workspace.ts'
import type { NodeKind } from '../scan/kinds.ts'
import type { ImportSite, Scan } from '../scan/types.ts'
import type { Awaitable } from '../shared/awaitable.ts'
import { folderOf } from '../shared/paths.ts'
import { isBuiltin, withNodePrefix } from '../shared/specifiers.ts'

/** A file as it was read and scanned. */
export interface Source extends Scan {
  text: string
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
  /** The folder of `id`, where its relative imports start. */
  folder: string
  /** The nearest package that has a name. It is looked up only for project files. */
  package?: Package
  source?: Source
  /** Set on a file that a build will make, and has not made yet. */
  isMissing?: boolean
  /** On a linked package's built file: its source, or else that of the entry which it serves. */
  builtFrom?: Module
  /** On a source file: the built file that is its own. */
  builtAs?: Module
  /** On a source file: all the built files that it is behind. */
  builtInto?: Module[]
  /** Replaced, never changed, so that verdicts can be cached by it. */
  imports: Import[]
}

export interface Import {
  from: Module
  to: Module
  /** Where the resolver led, if `to` is the source behind that, or its types. */
  resolved?: Module
  /** The built file that `to` is the source of. */
  built?: Module
  site: ImportSite
  /**
   * `written` is in the source. `injected` is known only from the bundler's graph.
   * `internal` is the bundler's own doing, and counts only for `reach`: an edge of a virtual module, a page's script tag, or an injected package or piece of a file.
   * So does `declaration`, which repeats a type import of a JavaScript file for the `.d.ts` beside it.
   */
  origin: 'written' | 'injected' | 'internal' | 'declaration'
  /** False if only the target's text or address is imported. */
  runsTarget: boolean
  /** Whether the bundler's graph has an edge from this file to that target. */
  hasEdge?: boolean
}

/** An edge of the bundler's own graph. */
export interface Edge {
  id: string
  /** Rolldown does not say which specifier an edge came from. */
  specifier?: string
  isRequire?: boolean
  /** The specifier of an `import()` that was sent here. A static import of it leads where it always does. */
  redirected?: string
  /** Set if the bundler says that nobody wrote it. */
  isInjected?: boolean
  /** Set if it tells where the import leads, but not that the compiler kept it. */
  mayBeErased?: boolean
}

/** What the bundler made of one of its ids. */
export interface Loaded {
  edges: Edge[]
  /** Whether it became text or an address. Left out if the bundler does not tell. */
  isText?: boolean
  /** Whether the compiled code has an import for which there is no edge, as an unused barrel export may. */
  stillImports?: (specifier: string) => boolean
}

export interface Resolution {
  id: string
  isExternal?: boolean
}

/** Gives the absolute path that an alias turns the specifier into. */
export type AliasExpander = (specifier: string) => string | undefined

/** What the core needs of a bundler, besides the edges of the modules that it loaded. */
export interface Resolver {
  /** What `/src/x` is relative to. */
  root: string
  resolve: (specifier: string, importer: string, nodeKind: NodeKind) => Awaitable<Resolution | undefined>
  /** The aliases that apply to the files in a folder. */
  aliasesIn: (folder: string) => AliasExpander
  /**
   * The same with the file's tsconfig `paths`, where the resolver is known to follow those.
   * Null if that tsconfig may redirect any path.
   */
  aliasesFor?: (importer: string, folder: string) => AliasExpander | null
  /** The folder that is served as it is to the files in a folder, if the config names one. */
  publicFolderFor?: (folder: string) => string | undefined
  /** For a package that is not built yet, of which `resolve` finds nothing. */
  entryChoiceIn?: (folder: string) => EntryChoice
  /** The other builds that the files in a folder may be part of, each with the words for it. */
  otherBuildsIn?: (folder: string) => [string, StandIn][]
  /** Whether the aliases of one of those make something else of the specifier. */
  isAliasedByBuild?: (specifier: string, folder: string) => boolean
  /** Where Sass and Less also look, as the config tells them to. */
  stylePaths?: string[]
  /** The endings that it tries, besides those of scripts. */
  extensions?: readonly string[]
  /** Whether a template there may span folders. Only needed where no edges show what the bundler took. */
  hasDeepTemplates?: (folder: string, leavesEdges: boolean) => boolean | undefined
  /** Whether a file behind a symbolic link goes by the link's path, so that its own imports start there. */
  keepsLinks?: boolean
  /** True if nothing can redirect an import of a path: no resolver plugin, alias or other option. */
  isPlain: boolean
  /** Where that is false: the same for one specifier, if that is quicker to tell than where it leads. */
  isPlainFor?: (specifier: string, importer: string) => Promise<boolean>
  /** Whether its edges come without specifiers, and asking for each would take too long. */
  hidesSpecifiers?: boolean
  /** Whether `export { type A } from` has an edge even where it is erased. */
  listsErasedExports?: boolean
  /** Whether each file's own tsconfig has a say before the aliases do. */
  readsTsconfig?: boolean
  /** The options that it compiles a file with, if it does not take the file's own. */
  compilerOptions?: (file: string) => TsconfigCompilerOptions | undefined
}

/** A resolver that stands in for a bundler, and answers at once. */
export interface StandIn extends Resolver {
  resolve: (...request: Parameters<Resolver['resolve']>) => Resolution | undefined
}

/** What a framework does to imports that its bundler cannot tell. */
export interface FrameworkImports {
  /** Whether a specifier that leads nowhere is one that a transform or a plugin supplies. */
  isVirtual?: (specifier: string) => boolean
  /** The files that a module uses by name, with no import left in its code. */
  usedByName?: (id: string) => string[]
}

export interface GraphOptions extends FrameworkImports {
  /** What modules are named from. */
  root: string
  linksReferences?: boolean
  /** Set under `compat`, where a built file stays the target. */
  keepsResolved?: boolean
  /** Gives the resolver of a linked package that has a build of its own. */
  resolverOfPackage: (folder: string) => Promise<Resolver>
}

/** The graph as rules see it. */
export interface GraphFacts {
  isErased: (anImport: Import) => boolean
  /** Whether a transform took a static import out of this build's copy of the file. */
  isTakenOut: (anImport: Import) => boolean
  /** The name in the nearest `package.json` that has one. */
  packageOf: (file: Module) => string | undefined
  workspace: Workspace
}

/** A package under a built-in's own name stands for that built-in, whichever bundler supplies it. */
export const isPolyfill = ({ type, name }: Module, specifier: string): boolean =>
  type === 'package' && isBuiltin(specifier) && withNodePrefix(name) === withNodePrefix(specifier)

/** Every module has all its keys from the start, since thousands of one shape are faster. */
export function createModule(
  type: Module['type'],
  name: string,
  id: string,
  path?: string,
  folder = folderOf(id),
): Module {
  return { type, name, id, folder, path, package: undefined, source: undefined, imports: [] }
}
