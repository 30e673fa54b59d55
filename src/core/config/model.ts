// The one internal form of the options. Nothing that reads it knows of legacy syntax.
import type { NodeKind } from '../scan/kinds.ts'
import type { Dialect } from './dialect.ts'
import type {
  CommonElementKeys,
  DependencySelector,
  FileSelector,
  ListQuery,
  ModuleSelector,
  Pattern,
  Severity,
} from './options.ts'

export type Captured = Record<string, Pattern> | Record<string, Pattern>[]

/** `path` is the element's. */
export interface ElementTest extends Omit<CommonElementKeys, 'captured' | 'parent' | 'parents'> {
  path?: Pattern
  captured?: Captured
  parent?: ElementTest[] | null
  parents?: ListQuery<ElementTest>
}

export type FileTest = Omit<FileSelector, 'captured'> & { captured?: Captured }

/** Selects one side of an import. Every key must hold, and a list needs one match. */
export interface SideTest {
  element?: ElementTest[]
  file?: FileTest[]
  module?: ModuleSelector[]
  /** The path inside an element, or `/sub/path` inside a package. */
  internalPath?: Pattern
}

/** An entry of `allow` or `disallow`, already merged with its rule. */
export interface Clause {
  from?: SideTest[]
  to?: SideTest[]
  dependency?: DependencySelector[]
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
  references: Severity | 'off'
  dialect: Dialect
}

/** What a selector takes for granted: that some file has such a path, capture or first type. */
export interface Claim {
  label: string
  written: string
  of: 'file' | 'element' | 'inside' | 'type' | { capture: string }
  patterns: string[]
}
