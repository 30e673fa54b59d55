import type { Compilation } from 'webpack'
import type { Problem } from '../core/report/problems.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'

/**
 * Makes the dev server's overlay open the editor at each error. The overlay sends an error's `moduleIdentifier` to the
 * editor. A real module's has loaders in it and no line, and a file that only types reach has none, so it is set in the
 * stats. Rspack copies errors, so they are known again by their first line.
 */
export function linkToEditor(compilation: Compilation, problems: Problem[]): void {
  const placesByHeadline = new Map(problems.map(({ text, place }) => [text.split('\n')[0], place]))
  compilation.hooks.statsFactory.tap(PLUGIN_NAME, (factory) => {
    factory.hooks.extract.for('error').tap(PLUGIN_NAME, (entry, error) => {
      const place = placesByHeadline.get(/\[boundaries\] .*/.exec((error as Error).message)?.[0] ?? '')
      if (place) Object.assign(entry as object, { moduleIdentifier: encodeURIComponent(place), file: place })
    })
  })
}
