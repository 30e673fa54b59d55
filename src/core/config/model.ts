// The one internal form of the options. Nothing that reads it knows of legacy syntax.
import type { PathPattern } from '../patterns/path-pattern.ts'
import type { ImportKind, NodeKind } from '../scan/kinds.ts'
import type { Notice } from '../shared/notice.ts'
import type { DependencySelector, ListQuery, Pattern, Severity, TextQuery } from './options.ts'

export type Captured = Record<string, Pattern> | Record<string, Pattern>[]

export interface ElementTest {
  type?: Pattern
  types?: Pattern | TextQuery
  category?: Pattern
  path?: Pattern
  filePath?: Pattern
  fileInternalPath?: Pattern
  captured?: Captured
  parent?: ElementTest[] | null
  parents?: ListQuery<ElementTest>
  isUnknown?: boolean
  isIgnored?: boolean
}

export interface FileTest {
  categories?: Pattern | TextQuery
  path?: Pattern
  captured?: Captured
  isUnknown?: boolean
  isIgnored?: boolean
}

export interface ModuleTest {
  origin?: Pattern
  source?: Pattern
  internalPath?: Pattern
}

/** Selects one side of an import. Every key must hold, and a list needs one match. */
export interface SideTest {
  element?: ElementTest[]
  file?: FileTest[]
  module?: ModuleTest[]
  /** The path inside an element, or `/sub/path` inside a package. */
  internalPath?: Pattern
}

export type DependencyTest = DependencySelector

/** An entry of `allow` or `disallow`, already merged with its rule. */
export interface Clause {
  from?: SideTest[]
  to?: SideTest[]
  dependency?: DependencyTest[]
}

export interface Policy {
  /** The option's path: `dependencies.rules[2]`. */
  label: string
  index: number
  allow: Clause[]
  disallow: Clause[]
  message?: string
  /** Whose captures a bare `${name}` reads. */
  bareCaptures: 'from' | 'to'
}

export interface RuleConfig {
  label: string
  severity: Severity
  message?: string
}

export interface PolicySet extends RuleConfig {
  allowsByDefault: boolean
  policies: Policy[]
}

export interface DependenciesConfig extends PolicySet {
  checkAllOrigins: boolean
  checkUnknownLocals: boolean
  checkInternals: boolean
}

export interface Descriptor {
  label: string
  type: string | null
  category: string | null
  written: string[]
  patterns: string[]
  /** `anchored` is a folder pattern that matches from the root. */
  mode: 'folder' | 'file' | 'full' | 'anchored'
  capture?: string[]
  basePattern?: string
  baseCapture?: string[]
  stopsMatching: boolean
  isExclusive: boolean
  isOptional: boolean
}

export interface LabelledGlob {
  label: string
  written: string
  globs: string[]
}

/** All that is needed to describe a file. */
export interface Settings {
  root: string
  elements: Descriptor[]
  files: Descriptor[]
  elementsSingleMatch: boolean
  filesSingleMatch: boolean
  include?: LabelledGlob[]
  ignore: LabelledGlob[]
  flagAsExternal: {
    inNodeModules: boolean
    unresolvableAlias: boolean
    outsideRootPath: boolean
    customSourcePatterns: string[]
  }
  dependencyNodes: NodeKind[]
  legacyTemplates: boolean
  /** `compat: 'eslint'`: keep the ESLint tools' blind spots. */
  isCompat: boolean
  /** Set for the rules of an ESLint config, and where `compat` is written out rather than implied by `eslint`. */
  mirrorsEslint: boolean
  references: Severity | 'off'
  /** Whether to follow version 7 of the ESLint plugin where it reads a version 6 config differently. */
  isVersion7: boolean
}

export interface ZoneConfig extends RuleConfig {
  targets: PathPattern[]
  sources: { pattern: PathPattern; exceptions: PathPattern[] }[]
  importKind?: ImportKind
}

export type TargetPattern =
  | { type: 'path'; path: PathPattern }
  | { type: 'package'; name: string; label: string }
  | { type: 'regexp'; regexp: RegExp }
  | { type: 'element'; selector: SideTest[] }

export interface LayerConfig extends RuleConfig {
  name: string
  target: Extract<TargetPattern, { type: 'path' | 'package' }>
  allows: TargetPattern[]
  isTransitive: boolean
}

/** A rule's `from` and `environment` as they are written, or null where unset. */
export interface ReachScope {
  from: unknown
  environment: unknown
}

export interface ReachConfig extends RuleConfig {
  /** What tells this rule from the others in a baseline. */
  scope: ReachScope
  environments?: string[]
  from?: TargetPattern[]
  disallow: TargetPattern[]
  stopAt: TargetPattern[]
}

export interface NoCyclesConfig extends RuleConfig {
  between: 'files' | 'elements'
  countsTypes: boolean
  countsLazy: boolean
}

export interface Restriction {
  label: string
  message?: string
  matches: (specifier: string) => boolean
  /** Undefined if the whole module is restricted. */
  refusesName?: (name: string) => boolean
  allowsTypes: boolean
}

export interface RulesConfig {
  settings: Settings
  dependencies?: DependenciesConfig
  external?: PolicySet
  entryPoint?: PolicySet
  noPrivate?: RuleConfig & { allowUncles: boolean }
  noUnknown?: RuleConfig & { require: 'any' | 'element' | 'file' | 'all' }
  noIgnored?: RuleConfig
  noUnknownFiles?: RuleConfig
  zones: ZoneConfig[]
  layers: LayerConfig[]
  reach: ReachConfig[]
  noCycles?: NoCyclesConfig
  restrictedImports?: RuleConfig & { restrictions: Restriction[] }
  notices: Notice[]
}

/** The options about the run as a whole. */
export interface RunConfig {
  root: string
  severity: Severity
  overlay: boolean
  strict: boolean
  vitest: boolean
  baseline?: { path: string; isNamed: boolean }
  report: { json?: string; sarif?: string }
}
