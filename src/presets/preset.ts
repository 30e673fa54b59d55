import type { DependenciesOptions, ElementDescriptor } from '../core/config/options.ts'

export interface PresetOptions {
  /** The folder that holds the layers, relative to `root`. @default 'src' */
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
  const base = src.replace(/^\.(?:\/|$)|\/$/g, '').replace(/[*?()[\]{}]/g, '\\$&')
  return (type, pattern = type, capture) => ({
    type,
    pattern: base ? `${base}/${pattern}` : pattern,
    partialMatch: false,
    optional: true,
    ...(capture && { capture: [capture] }),
  })
}
