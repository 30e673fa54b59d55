import { setImmediate as nextTurn } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { createApp, placesOf } from '../support/app.js'
import { build } from '../support/bundlers.js'

const NAMES = Array.from({ length: 200 }, (_, index) => `t${index}`)
const ZONES = [{ target: './src/main.ts', from: './src/secret.ts' }]

it.each(['rollup', 'vite7'])('%s is asked about every erased import, but about few at once', async (bundler) => {
  const app = createApp({
    'src/main.ts': NAMES.map((name) => `import type { T as ${name} } from 'types:${name}'`).join('\n'),
    'src/secret.ts': 'export type T = 1',
  })
  let [open, most] = [0, 0]
  const resolver = {
    name: 'types',
    async resolveId(specifier) {
      if (!specifier.startsWith('types:')) return null
      most = Math.max(most, ++open)
      await nextTurn()
      open--
      return app.path('src/secret.ts')
    },
  }
  const { report } = await build(bundler, app, { zones: ZONES }, { otherPlugins: () => [resolver] })
  expect(placesOf(report)).toEqual(NAMES.map((_, index) => `src/main.ts:${index + 1}`).toSorted())
  expect(most).toBeLessThanOrEqual(64)
})
