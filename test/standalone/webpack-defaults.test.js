// The CLI resolves with the conditions and fields that the project's own webpack or Rspack would take.
import { createRequire } from 'node:module'
import { describe, expect, it } from 'vitest'
import { createApp, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { build, WEBPACKS } from '../support/bundlers.js'
import { cliReport } from '../support/cli.js'

const CONDITIONS = `browser bun deno development electron import module module-sync node nwjs production require svelte
  typescript webpack worker`.split(/\s+/)
const SPECIFIERS = [...CONDITIONS.map((name) => `#${name}`), '../lib/swapped.js', '../lib/fields']

const FILES = {
  'package.json': JSON.stringify({
    name: 'app',
    imports: Object.fromEntries(
      CONDITIONS.map((name) => [`#${name}`, { [name]: './src/db/pool.js', default: './src/lib/pool.js' }]),
    ),
    browser: { './src/lib/swapped.js': './src/db/pool.js' },
  }),
  'boundaries.config.json': JSON.stringify(UI_MAY_NOT_IMPORT_DB),
  'src/main.js': `import './ui/imports.js'\nimport './ui/requires.js'`,
  'src/ui/imports.js': SPECIFIERS.map((specifier) => `import '${specifier}'`).join('\n'),
  'src/ui/requires.js': SPECIFIERS.map((specifier) => `require('${specifier}')`).join('\n'),
  'src/lib/fields/package.json': JSON.stringify({ browser: '../../db/pool.js', main: '../pool.js' }),
  'src/lib/swapped.js': '',
  'src/lib/pool.js': '',
  'src/db/pool.js': '',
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
    const app = createApp(
      {
        ...FILES,
        ...(browserslist && { '.browserslistrc': browserslist }),
        [file]: `module.exports = { ${OUTPUT}, ${settings} }`,
      },
      { installed: { [PACKAGES[bundler]]: PACKAGES[bundler] } },
    )
    const webpack = { target: undefined, resolve: {}, module: {}, ...createRequire(app.path(file))(`./${file}`) }
    const { report } = await build(bundler, app, UI_MAY_NOT_IMPORT_DB, { webpack })
    expect(report.violations).not.toEqual([])
    expect(placesOf(await cliReport(app))).toEqual(placesOf(report))
  })
})
