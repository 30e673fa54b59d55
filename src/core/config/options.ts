// The public options. Their doc comments are what an editor shows.
import type { ImportKind, NodeKind } from '../scan/kinds.ts'

export type OneOrMany<Item> = Item | readonly Item[]

/** `'error'` fails a build. `'warn'` only prints. */
export type Severity = 'error' | 'warn'

export type { ImportKind, NodeKind }

/** A glob, or a list of which one must match. `null` matches a missing value. May hold `{{templates}}`. */
export type Pattern = OneOrMany<string | null>

/** Says which files form an element. */
export interface ElementDescriptor {
  /** What rules call elements of this sort. A descriptor needs `type` or `category`. */
  type?: string
  /** A second label, independent of `type`. */
  category?: string
  /** A glob for the end of the element's path, such as `features/*`. A list is tried in order. */
  pattern: OneOrMany<string>
  /** What `pattern` names: a `folder` (default), a `file`, or the `full` path of a file from the root. */
  mode?: 'folder' | 'file' | 'full'
  /** Names for the wildcards of `pattern`, from the left. */
  capture?: readonly string[]
  /** A glob that the start of the path must match too. */
  basePattern?: string
  /** Names for the wildcards of `basePattern`. */
  baseCapture?: readonly string[]
  /** `false` makes a folder pattern match from the root only. */
  partialMatch?: boolean
  /** With `elementsSingleMatch: false`, later descriptors are not tried once this one matches. */
  stopMatching?: boolean
  /** Like `stopMatching`, and earlier matches are dropped too. */
  exclusive?: boolean
  /** `true` if it is fine for the pattern to match no file. */
  optional?: boolean
}

/** Labels single files, whatever element they are in. */
export interface FileDescriptor extends Pick<
  ElementDescriptor,
  'capture' | 'basePattern' | 'baseCapture' | 'stopMatching' | 'exclusive' | 'optional'
> {
  /** A glob for the whole path from the root. */
  pattern: OneOrMany<string>
  /** What rules call these files. */
  category: string
}

/** Patterns for captured values, all of which must match. A list of such objects needs one match. */
export type CapturedSelector = OneOrMany<Record<string, Pattern>> | null

/** A test on a list. Every key given must hold. */
export interface ListQuery<Item> {
  anyOf?: readonly Item[]
  allOf?: readonly Item[]
  noneOf?: readonly Item[]
  /** The list has these members, in this order. */
  equalsTo?: readonly Item[]
  hasLength?: number
  /** A negative index counts from the end. */
  atIndex?: { index: number; matches: OneOrMany<Item> }
}

/** `{ expand: '{{from.element.types}}' }` stands for the members of that list. */
export type TextQuery = ListQuery<string | { expand: string }>

/** Selects an element that contains another. */
export interface ParentSelector {
  type?: Pattern
  types?: Pattern | TextQuery
  category?: Pattern
  /** The parent's folder. */
  path?: Pattern
  /** The same as `path`. */
  elementPath?: Pattern
  captured?: CapturedSelector
}

export interface CommonElementKeys {
  type?: Pattern
  /** Any of the element's types, where `elementsSingleMatch: false` gives it several. */
  types?: Pattern | TextQuery
  category?: Pattern
  captured?: CapturedSelector
  /** The nearest parent. `null` means that there is none. */
  parent?: OneOrMany<ParentSelector> | null
  /** All parents, nearest first. */
  parents?: ListQuery<ParentSelector>
  /** The file's path. */
  filePath?: Pattern
  /** The file's path inside its element. */
  fileInternalPath?: Pattern
  isUnknown?: boolean
  isIgnored?: boolean
}

/** A selector in the flat syntax of eslint-plugin-boundaries 6. Every key given must match. */
export interface FlatSelector extends CommonElementKeys {
  /** The file's path. */
  path?: Pattern
  /** The element's path. */
  elementPath?: Pattern
  /** The file's path inside its element, or a package's sub-path with its leading `/`. */
  internalPath?: Pattern
  /** `local`, `external` or `core`. */
  origin?: Pattern
}

export interface FileSelector extends Pick<CommonElementKeys, 'captured' | 'isUnknown' | 'isIgnored'> {
  categories?: Pattern | TextQuery
  path?: Pattern
}

export type ModuleSelector = { origin?: Pattern; source?: Pattern; internalPath?: Pattern }

/** A selector in the syntax of eslint-plugin-boundaries 7. Every part given must match. */
export interface EntitySelector {
  /** Here `path` is the element's path. */
  element?: OneOrMany<CommonElementKeys & { path?: Pattern }>
  file?: OneOrMany<FileSelector>
  /** `source` is a package's name, and `internalPath` its sub-path. */
  module?: OneOrMany<ModuleSelector>
}

/** A type, `[type, captures]`, or an object. */
export type Selector = string | readonly [string, Record<string, Pattern>?] | FlatSelector | EntitySelector

/** Selects imports by how they are written. */
export interface DependencySelector {
  /** `value` or `type`. */
  kind?: Pattern
  /** The specifier as written. */
  source?: Pattern
  /** The name of a package or built-in. */
  module?: Pattern
  /** `import`, `export`, `require`, `dynamic-import` or `reference`. */
  nodeKind?: Pattern
  /** The names that are taken from the target. One match is enough. */
  specifiers?: Pattern
  /** `to` is what the target is to the importer: `internal`, `child`, `sibling`, `parent`, `uncle`, and so on. */
  relationship?: { from?: Pattern; to?: Pattern }
}

export interface ImportSelector {
  /** The importer. */
  from?: OneOrMany<Selector>
  /** What is imported. */
  to?: OneOrMany<Selector>
  /** The same as `to`. */
  target?: OneOrMany<Selector>
  dependency?: OneOrMany<DependencySelector>
}

export interface RuleBlock {
  /** Replaces the default message. `${file.type}` and `{{from.captured.name}}` are filled in. */
  message?: string
  /** `'warn'` keeps this rule from failing a build. */
  severity?: Severity
}

export interface NameFollowing {
  /** Follows each imported name through re-exports. `stopAt` names the files that are meant as fronts for what they hand on. */
  followNames?: boolean | { stopAt?: OneOrMany<ChainPattern> }
}

export interface Policy<Entry> {
  allow?: OneOrMany<Entry>
  /** Wins over `allow` in the same rule. */
  disallow?: OneOrMany<Entry>
  /** Limits the rule to `value` or `type` imports. */
  importKind?: OneOrMany<string>
  /** Replaces the message when this rule decides. */
  message?: string
}

export interface PolicyBlock<Rule> extends RuleBlock {
  /** The verdict when no rule matches. @default 'disallow' */
  default?: 'allow' | 'disallow'
  /** The last rule that matches decides. */
  rules?: readonly Rule[]
  /** The same as `rules`. */
  policies?: readonly Rule[]
}

export interface DependenciesOptions
  extends PolicyBlock<ImportSelector & Policy<ImportSelector | Selector>>, NameFollowing {
  /** Also judge imports of packages and built-ins. */
  checkAllOrigins?: boolean
  /** Also judge imports of project files that are in no element. */
  checkUnknownLocals?: boolean
  /** Also judge imports within one element. */
  checkInternals?: boolean
}

/** A package's name, or that with the imported names or sub-paths that are meant. */
export type ExternalEntry = string | readonly [string, { specifiers?: readonly string[]; path?: OneOrMany<string> }]

export interface Zone extends RuleBlock, NameFollowing {
  /** The importers that are restricted: folders, files or globs. */
  target: OneOrMany<string>
  /** What they may not import. */
  from: OneOrMany<string>
  /** The parts of `from` that stay open. Written from `from`, or from `basePath`. */
  except?: OneOrMany<string>
  /** Added to the default message. */
  message?: string
  /** `'value'` lets type imports cross. */
  importKind?: ImportKind
}

/** `'./a/glob/**'` for project files, a package's name, a built-in, or a RegExp for any of these. */
export type ImportPattern = string | RegExp

/** What `layer().build()` returns. */
export interface Layer {
  /** A glob that starts with `./`, or a package's name. */
  target: string
  allows?: readonly ImportPattern[]
  pure?: boolean
  /** Whether a pure package's list also binds the local packages that it imports. @default true */
  transitive?: boolean
}

/** `{ tag }` is every file of the workspace packages that have such a tag. */
export type ChainPattern = ImportPattern | FlatSelector | EntitySelector | { tag: OneOrMany<string> }

/** Every rule whose `from` fits a package must hold. A tag is a glob, and `'*'` also matches a package without tags. */
export interface TagRule extends RuleBlock {
  from: OneOrMany<string>
  /** The imported package must have one of these. */
  allow?: OneOrMany<string>
  /** It must have none of these. */
  disallow?: OneOrMany<string>
}

export interface PackagesOptions {
  /** A package that is imported by name must be in the importer's `package.json`. */
  declared?:
    | boolean
    | (RuleBlock & {
        /** Globs for the only files that may use a dev dependency at run time. */
        devIn?: OneOrMany<string>
        /** The manifest at `root` counts too. */
        root?: boolean
      })
  /** A relative import may not enter another workspace package. */
  byName?: boolean | RuleBlock
  /** Tags beside those in the packages' own files. A key is a glob for a folder or a name. */
  tags?: Record<string, OneOrMany<string>>
  rules?: readonly TagRule[]
}

export interface ReachRule extends RuleBlock, NameFollowing {
  /** A Vite environment or a webpack compiler's name. Default: every build. */
  environment?: OneOrMany<string>
  /** Where chains start. Default: the build's entries. */
  from?: OneOrMany<ChainPattern>
  /** What no chain may arrive at. */
  disallow: OneOrMany<ChainPattern>
  /** Files whose imports are not followed. */
  stopAt?: OneOrMany<ChainPattern>
}

export interface NoCyclesOptions extends RuleBlock {
  /** @default 'files' */
  between?: 'files' | 'elements' | 'packages' | { type: Pattern }
  /** Also count the imports that TypeScript erases. */
  types?: boolean
  /** `false` leaves lazy imports out. @default true */
  dynamic?: boolean
}

interface RestrictedNames {
  /** Added to the default message. */
  message?: string
  /** Only these names are refused. `default` is the default import. */
  importNames?: readonly string[]
  /** Every name but these is refused. */
  allowImportNames?: readonly string[]
  allowTypeImports?: boolean
}

/** The options of ESLint's `no-restricted-imports`. They see the specifier as it is written. */
export interface RestrictedImportsOptions extends RuleBlock {
  paths?: readonly (string | (RestrictedNames & { name: string }))[]
  /** Patterns as in a `.gitignore`, or groups of them. */
  patterns?: readonly (
    | string
    | (RestrictedNames & {
        group?: readonly string[]
        regex?: string
        caseSensitive?: boolean
        importNamePattern?: string
        allowImportNamePattern?: string
      })
  )[]
}

/** Each key is a rule, and its name in reports. */
export interface RuleOptions {
  /** Which elements may import which. */
  dependencies?: DependenciesOptions
  /** Which elements may import which packages and built-ins. */
  external?: PolicyBlock<{ from?: OneOrMany<Selector> } & Policy<ExternalEntry>> & NameFollowing
  /** Which files of an element others may import. */
  entryPoint?: PolicyBlock<{ target: OneOrMany<Selector> } & Policy<string>>
  /** An element inside another is private to its parent and its siblings. */
  noPrivate?: boolean | (RuleBlock & { allowUncles?: boolean })
  /** Elements may not import project files that no descriptor covers. */
  noUnknown?: boolean | (RuleBlock & { require?: 'any' | 'element' | 'file' | 'all' })
  /** Elements may not import files that `include` or `ignore` leaves out. */
  noIgnored?: boolean | RuleBlock
  /** Every source file must be covered by a descriptor. */
  noUnknownFiles?: boolean | RuleBlock

  /** Folders that may not import other folders, as in `import/no-restricted-paths`. */
  zones?: readonly Zone[]
  /** Folders or packages that may import only what they list. Each comes from `layer(…).build()`. */
  layers?: readonly Layer[]
  /** Rules on the packages of a monorepo: their manifests, their names and their tags. */
  packages?: false | PackagesOptions
  /** What must not be reached through any chain of imports. */
  reach?: readonly ReachRule[]
  /** Forbids import cycles, between files, elements or packages. Each item of a list is judged on its own. */
  noCycles?: false | OneOrMany<'files' | 'elements' | 'packages' | NoCyclesOptions>
  /** Forbids specifiers as they are written. `'eslint'` gives ESLint's rule of this kind its own severity, where it would only warn. */
  restrictedImports?: false | 'eslint' | RestrictedImportsOptions
}

export type RuleName = keyof RuleOptions | 'nx' | 'dependencyCruiser'

export interface Options extends RuleOptions {
  /** A config file's path, or `false` for none. Default: the nearest `boundaries.config.*`. Inline options win. */
  config?: string | false
  /** What patterns and reported paths are relative to. Default: the config file's folder, else the package's. */
  root?: string

  /** The parts of the architecture. The string `'kits'` means the type `kits` with the pattern `kits/*`. */
  elements?: readonly (ElementDescriptor | string)[]
  /** Categories for single files, such as tests. */
  files?: readonly FileDescriptor[]
  /** `false` lets an element have several types. @default true */
  elementsSingleMatch?: boolean
  /** `true` keeps only a file's first category. @default false */
  filesSingleMatch?: boolean
  /** Only the imports of files that match are judged. */
  include?: OneOrMany<string>
  /** The imports of files that match are not judged. */
  ignore?: OneOrMany<string>
  /** What the element rules treat as a package. */
  flagAsExternal?: {
    /** Files in `node_modules`. @default true */
    inNodeModules?: boolean
    /** Unresolved imports that look like a package's name. @default true */
    unresolvableAlias?: boolean
    /** Files outside `root`. @default false */
    outsideRootPath?: boolean
    /** Imports whose specifier matches one of these globs. */
    customSourcePatterns?: readonly string[]
  }
  /** The import forms that the element rules judge. Default: all five. */
  dependencyNodes?: readonly NodeKind[]
  /** Whether selectors understand `${name}` and `{{from.name}}` for captures. @default true */
  legacyTemplates?: boolean

  /** What the paths of `zones` are relative to. It is itself relative to `root`. */
  basePath?: string

  /** `'warn'` never fails a build, whatever a rule says. @default 'error' */
  severity?: Severity
  /** What becomes of a forbidden stylesheet import, URL, JSDoc type or mock. @default 'warn', or 'off' under `compat` */
  references?: Severity | 'off'
  /** `false` keeps violations out of the dev server's overlay. @default true */
  overlay?: boolean
  /** Notices about the check itself count as errors. */
  strict?: boolean
  /** Also check what Vitest loads, and fail its run on an error. */
  vitest?: boolean
  /** Globs for the specifiers that only a plugin resolves, such as `~icons/**`. `virtual:*` needs no listing. */
  virtual?: OneOrMany<string>
  /** The file of known violations, or `false` to use none. @default 'boundaries.baseline.json' */
  baseline?: string | false
  /** Takes the boundary rules from the project's ESLint config. A string is that config's path. */
  eslint?: boolean | string
  /** Enforces `@nx/enforce-module-boundaries` as the ESLint config sets it, without running Nx. A string is that config's path. */
  nx?: boolean | string
  /** Enforces the project's dependency-cruiser config, without running that tool. A string is the config's path. */
  dependencyCruiser?: boolean | string
  /** `'eslint'` keeps the ESLint tools' blind spots, so that both give the same verdicts. */
  compat?: 'eslint' | false
  /** Paths to write reports to, relative to `root`. They are written when the build fails too. */
  report?: { json?: string; sarif?: string }
}
