import type { ImportPattern, Layer } from './core/config/options.ts'

/** Marks a package's layer as binding on the local packages that it imports, too. */
export const Pure: unique symbol = Symbol.for('unplugin-boundaries.Pure')

/** Each method returns a new builder, so a half-built layer can be shared. */
export interface LayerBuilder {
  /** With `{ transitive: false }`, and in a layer of paths, only direct imports are checked. */
  is(trait: typeof Pure, options?: { transitive?: boolean }): LayerBuilder
  /** Adds to what the layer may import: `'./src/shared/**'`, `'react'`, `'node:fs'` or a RegExp. */
  allows(...patterns: ImportPattern[]): LayerBuilder
  /** Ends the chain. The result goes into the `layers` option. */
  build(): Layer
}

function builderOf(data: Layer): LayerBuilder {
  return {
    is(trait, options) {
      if (trait !== Pure)
        throw new TypeError(`layer('${data.target}').is() takes Pure, but was given ${String(trait)}.`)
      return builderOf({ ...data, pure: true, ...options })
    },
    allows: (...patterns) => builderOf({ ...data, allows: [...(data.allows ?? []), ...patterns] }),
    build: () => ({ ...data }),
  }
}

/** Starts a layer, which may import only what it lists. `target` is a glob that starts with `./`, or a package's name. */
export const layer = (target: string): LayerBuilder => builderOf({ target, allows: [] })
