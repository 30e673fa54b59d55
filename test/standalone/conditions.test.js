// The CLI resolves with the conditions and fields that the project's own bundler would take.
import { createRequire } from 'node:module'
import { describe, expect, it, vi } from 'vitest'
import { createApp, placesOf } from '../support/app.js'
import { build, VITES, WEBPACKS } from '../support/bundlers.js'
import { cliReport } from '../support/cli.js'

const CONDITIONS = `browser bun deno development electron import module module-sync node nwjs production require svelte
  typescript webpack worker`.split(/\s+/)
const SPECIFIERS = [...CONDITIONS.map((name) => `#${name}`), '../lib/swapped.js', 'fields']

const RULES = { zones: [{ target: './src/ui', from: ['./src/db', './fields/web.js'] }] }

const FILES = {
  'package.json': JSON.stringify({
    name: 'app',
    imports: Object.fromEntries(
      CONDITIONS.map((name) => [`#${name}`, { [name]: './src/db/pool.js', default: './src/lib/pool.js' }]),
    ),
    browser: { './src/lib/swapped.js': './src/db/pool.js' },
  }),
  'boundaries.config.json': JSON.stringify(RULES),
  'src/main.js': `import './ui/imports.js'\nimport './ui/requires.js'`,
  'src/ui/imports.js': SPECIFIERS.map((specifier) => `import '${specifier}'`).join('\n'),
  'src/ui/requires.js': SPECIFIERS.map((specifier) => `require('${specifier}')`).join('\n'),
  'fields/package.json': JSON.stringify({ name: 'fields', browser: './web.js', main: './main.js' }),
  'fields/web.js': '',
  'fields/main.js': '',
  'src/lib/swapped.js': '',
  'src/lib/pool.js': '',
  'src/db/pool.js': '',
}

const appWith = (files, installed) => createApp({ ...FILES, ...files }, { installed, links: { fields: 'fields' } })

async function expectSameVerdicts(bundler, app, setup) {
  const { report } = await build(bundler, app, RULES, setup)
  expect(report.violations).not.toEqual([])
  expect(placesOf(await cliReport(app))).toEqual(placesOf(report))
}

const PACKAGES = { webpack: 'webpack', rspack: '@rspack/core' }
const OUTPUT = `output: { path: __dirname + '/dist', chunkFormat: 'commonjs' }`

describe.each(WEBPACKS)('%s', (bundler) => {
  it.each([
    [`mode: 'development'`],
    [`target: 'webworker'`],
    [`target: 'nwjs'`],
    [`target: 'electron-main'`],
    [`target: 'electron-renderer'`],
    [`target: ['web', 'node']`],
    [`target: false`],
    [`target: 'browserslist:node 20'`],
    ['', 'node 20'],
    ['', 'node 20, chrome 120'],
    [`resolve: { conditionNames: ['svelte', '...'], mainFields: ['svelte', '...'] }`],
    [`resolve: { conditionNames: ['svelte', 'browser', 'import'] }`],
    [`resolve: { conditionNames: ['require'] }`],
  ])('gives the build’s verdicts under { %s } and the Browserslist %j', async (settings, browserslist) => {
    const file = `${bundler}.config.cjs`
    const app = appWith(
      {
        [file]: `module.exports = { ${OUTPUT}, ${settings} }`,
        ...(browserslist && { '.browserslistrc': browserslist }),
      },
      { [PACKAGES[bundler]]: PACKAGES[bundler] },
    )
    const config = createRequire(app.path(file))(`./${file}`)
    await expectSameVerdicts(bundler, app, { webpack: { target: undefined, resolve: {}, module: {}, ...config } })
  })
})

const SERVER = { build: { ssr: true } }

describe.each(VITES)('%s', (vite) => {
  it.each([
    {},
    { resolve: { conditions: ['svelte', 'development'] } },
    { resolve: { conditions: ['node'], mainFields: ['main'] } },
    { ...SERVER, resolve: { conditions: ['svelte'] } },
    { ...SERVER, ssr: { target: 'webworker' } },
    { ...SERVER, ssr: { resolve: { conditions: ['worker'], mainFields: ['browser'] } } },
  ])('gives the build’s verdicts under %j', async (config) => {
    vi.stubEnv('NODE_ENV', 'production')
    const app = appWith(
      { 'vite.config.mjs': `export default ${JSON.stringify(config)}`, 'src/ui/requires.js': '' },
      { vite },
    )
    const build = { ...config.build, rollupOptions: { input: app.path('src/main.js') } }
    await expectSameVerdicts(vite, app, { vite: { ...config, build } })
  })
})

describe('a linked package that is not built yet', () => {
  const ENTRIES = {
    'a server’s condition': { exports: { node: './dist/server.js', default: './dist/web.js' } },
    'a browser’s condition': { exports: { browser: './dist/web.js', default: './dist/server.js' } },
    'a field': { main: './dist/server.js', browser: './dist/web.js' },
  }
  const SIDES = { web: {}, server: { build: { ssr: true }, ssr: { noExternal: true } } }
  const cases = Object.keys(ENTRIES).flatMap((entries) => Object.keys(SIDES).map((side) => [entries, side]))

  it.each(cases)('is entered by %s as the %s build will enter it', async (entries, side) => {
    const rules = { zones: [{ target: './src', from: './store' }] }
    const app = createApp(
      {
        'vite.config.mjs': `export default ${JSON.stringify(SIDES[side])}`,
        'boundaries.config.json': JSON.stringify(rules),
        '.gitignore': 'dist',
        'src/main.js': `import 'store'`,
        'store/package.json': JSON.stringify({ name: 'store', ...ENTRIES[entries] }),
        'store/src/server.js': '',
        'store/src/web.js': '',
      },
      { installed: { vite: 'vite' }, links: { store: 'store' } },
    )
    const expected = [{ target: `store/src/${side}.js` }]
    expect((await cliReport(app)).violations).toMatchObject(expected)
    for (const name of ['server', 'web']) app.write(`store/dist/${name}.js`, '')
    const { report } = await build('vite', app, rules, { ssr: side === 'server', vite: { ssr: SIDES[side].ssr } })
    expect(report.violations).toMatchObject(expected)
  })
})
