// Each kind of advice is applied as it is worded, and the check must then pass.
import { posix } from 'node:path'
import { expect, it } from 'vitest'
import { createApp, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../../support/app.js'
import { checkApp } from '../../support/check.js'

const VIEW = 'src/ui/view.ts'
const pathTo = (file, from = VIEW) => posix.relative(posix.dirname(from), file).replace(/^(?!\.)/, './')
const elements = [
  ...['ui', 'db', 'lib', 'api'].map((type) => ({ type, pattern: `src/${type}` })),
  { type: 'feature', pattern: 'src/features/*' },
]
const FILES = Object.fromEntries(
  ['db/pool', 'lib/format', 'api/client', 'features/cart/model', 'features/user/model'].map((name) => [
    `src/${name}.ts`,
    WITH_TYPE,
  ]),
)
const allowing = (...rules) => ({ elements, dependencies: { rules } })
const valuesOnly = { zones: [{ target: './src/ui', from: './src/db', importKind: 'value' }] }
const USES_DB = `import { a } from '../db/pool'\nconsole.log(a)`
const USES_CART = `import { a } from '../features/cart/model'\nconsole.log(a)`

const toType = (app) => app.write(VIEW, app.read(VIEW).replace('import {', 'import type {'))
const remove = (app) => app.write(VIEW, '')
const throughEntry = (app, fix) => {
  const [, entry] = /from (\S+\.ts)/.exec(fix)
  if (fix.startsWith('Export')) app.write(entry, `export * from '${pathTo('src/features/cart/model', entry)}'`)
  app.write(VIEW, `import { a } from '${pathTo(entry)}'\nconsole.log(a)`)
}
const placesIn = (fix) => /: (.*?)\.(?: |$)/.exec(fix)[1].split(', ')
const fileIn = (place) =>
  Object.keys(FILES).find((path) => path.startsWith(place.includes('/') ? place : `src/${place}`))
const useEach = (app, fix) =>
  app.write(
    VIEW,
    placesIn(fix)
      .map((place) => `import '${pathTo(fileIn(place))}'`)
      .join('\n'),
  )

it.each([
  ['Write `import type`.', valuesOnly, { [VIEW]: `import { Row } from '../db/pool'\nlet row: Row` }, toType],
  [
    'Use what this file may import: src/api, src/features, src/lib. If its types are all that is needed, write `import type`.',
    valuesOnly,
    { [VIEW]: USES_DB },
    toType,
  ],
  [
    'Use what this file may import: lib, src/features/cart.',
    allowing({ from: 'ui', allow: ['lib', { elementPath: '**/cart' }] }),
    { [VIEW]: USES_DB, 'src/index.ts': `export * from './db/pool'` },
    useEach,
  ],
  [
    'Use what this file may import: feature.',
    {
      ...allowing({ from: 'ui', allow: ['lib', 'api', 'feature'] }, { from: 'api', allow: 'db' }),
      zones: [{ target: './src/ui', from: './src/lib' }],
      reach: [{ from: './src/ui/**', disallow: 'pg' }],
    },
    { [VIEW]: USES_DB, 'src/api/client.ts': `import 'pg'` },
    useEach,
  ],
  [
    'Import it from src/features/cart/index.ts.',
    { elements, entryPoint: { rules: [{ target: '*', allow: 'index.ts' }] } },
    { [VIEW]: USES_CART, 'src/features/cart/index.ts': `export * from './model'` },
    throughEntry,
  ],
  [
    'Export `a` from src/features/cart/index.ts, and import it from there.',
    { zones: [{ target: './src/ui', from: './src/features/cart', except: './index.ts' }] },
    { [VIEW]: USES_CART, 'src/features/cart/index.ts': '', 'src/features/index.ts': '' },
    throughEntry,
  ],
  [
    'Export `b` from src/features/cart/index.ts, and import it from there.',
    { elements, entryPoint: { rules: [{ target: '*', allow: 'index.ts' }] } },
    {
      [VIEW]: USES_CART.replace('{ a }', '{ a, b }'),
      'src/features/cart/index.ts': `export { a } from './model'\nexport const b = 0`,
    },
    throughEntry,
  ],
  [
    'Use what this file may import: src/api, src/features, src/lib.',
    UI_MAY_NOT_IMPORT_DB,
    {
      [VIEW]: USES_DB,
      'scripts/release.ts': '',
      'tests/setup/db.ts': '',
      'src/mocks/a.ts': '',
      'vitest.config.ts': '',
    },
    useEach,
  ],
  [
    'Use it through what may import it: api.',
    { ...allowing({ from: 'ui', allow: ['api', 'lib'] }), external: { rules: [{ from: ['api', 'db'], allow: 'pg' }] } },
    { [VIEW]: `import 'pg'` },
    (app, fix) => (app.write('src/api/client.ts', `import 'pg'`), useEach(app, fix)),
  ],
  [
    'Load it with `import()`, or remove the import.',
    { noCycles: { dynamic: false } },
    { [VIEW]: `import './zoo'`, 'src/ui/zoo.ts': `import './view'` },
    (app) => app.write(VIEW, `import('./zoo')`),
  ],
  [
    'Remove the import.',
    { noCycles: { types: true } },
    { [VIEW]: `import { Row } from './zoo'`, 'src/ui/zoo.ts': `import './view'` },
    remove,
  ],
  ['Remove the import.', allowing(), { [VIEW]: USES_DB }, remove],
])('%s', async (expected, options, files, apply) => {
  const app = createApp({ ...FILES, ...files }, { packages: ['pg'] })
  const fix = (await checkApp(app, options)).violations[0].fix()
  expect(fix).toBe(expected)
  apply(app, fix)
  expect((await checkApp(app, options)).violations).toEqual([])
})

it('does not offer `import type` to a JavaScript file', async () => {
  const { violations } = await checkApp(createApp({ ...FILES, 'src/ui/view.js': USES_DB }), valuesOnly)
  expect(violations[0].fix()).not.toContain('type')
})
