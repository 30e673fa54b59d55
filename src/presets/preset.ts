import type { DependenciesOptions, ElementDescriptor } from '../core/config/options.ts'

export interface PresetOptions {
  /** The folder that holds the layers, from `root`. With a glob, its last wildcard is captured as `module`. @default 'src' */
  src?: string
}

/** Plain options. Spread them, and add to their lists: a later rule wins over an earlier one. */
export interface Preset {
  elements: ElementDescriptor[]
  dependencies: DependenciesOptions & { rules: NonNullable<DependenciesOptions['rules']> }
}

/** Returns a maker of descriptors for folders directly in `src`. A project need not have all of them. */
export function foldersIn({
  src = 'src',
}: PresetOptions): (type: string, pattern?: string, capture?: string) => ElementDescriptor {
  const base = asGlob(src.replace(/^\.(?:\/|$)|\/$/g, ''))
  return (type, written = type, last) => {
    const pattern = base ? `${base}/${written}` : written
    const capture = wildcardsIn(base).map((_, at, all) => (at === all.length - 1 ? 'module' : `folder${at + 1}`))
    if (last)
      capture.push(
        ...wildcardsIn(written)
          .slice(1)
          .map((_, at) => `group${at + 1}`),
        last,
      )
    return { type, pattern, partialMatch: false, optional: true, ...(capture.length > 0 && { capture }) }
  }
}

/** Brackets are part of a folder's name, unless the segment has a wildcard. */
export const asGlob = (path: string): string =>
  path.replace(/[^/]+/g, (segment) => (/[*?{]/.test(segment) ? segment : segment.replace(/[()[\]]/g, '\\$&')))

const wildcardsIn = (glob: string): string[] => glob.match(/\*\*?|\{[^}]*\}|[!@+]\([^)]*\)/g) ?? []
