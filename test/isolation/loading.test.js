// A config's imports mean what they mean to Node.
import { expect, it } from 'vitest'
import { createApp, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cliReport } from '../support/cli.js'

const FILES = { 'src/ui/view.js': `import '../db/pool.js'`, 'src/db/pool.js': '' }
const RULES = JSON.stringify(UI_MAY_NOT_IMPORT_DB)
const ZONES = JSON.stringify(UI_MAY_NOT_IMPORT_DB.zones)
const COMPILED = `Object.defineProperty(exports, '__esModule', { value: true })\n`
const BLOCK = `{ "default": "disallow", "rules": [] }`
const BY_ELEMENTS = `export default { elements: ['ui', 'db'].map((type) => ({ type, pattern: type })), dependencies }`
const preset = (code, type = 'commonjs') => ({
  'node_modules/preset/package.json': JSON.stringify({ name: 'preset', type }),
  'node_modules/preset/index.js': code,
})
const SPREADS = `import shared from 'preset'\nexport default { ...shared, noCycles: 'files' }`

const CASES = {
  'a built-in by default': [
    `import path, { posix } from 'node:path'\nimport * as os from 'os'
    export default { zones: [{ target: path.join('src', 'ui'), from: posix.join('src', os.default.EOL && 'db') }] }`,
  ],
  'a CommonJS preset': [SPREADS, preset(`module.exports = ${RULES}`)],
  'a name that Node cannot find in CommonJS': [
    `import { zones } from 'preset'\nexport default await { zones }`,
    preset(`module.exports = ${RULES}`),
  ],
  'a compiled preset without a default': [SPREADS, preset(`${COMPILED}exports.zones = ${ZONES}`)],
  'a compiled default, as a bundler reads it': [SPREADS, preset(`${COMPILED}exports.default = ${RULES}`)],
  'a compiled default, as Node reads it': [
    SPREADS.replace('...shared', '...shared.default'),
    preset(`${COMPILED}exports.default = ${RULES}`),
  ],
  'a module that awaits': [SPREADS, preset(`export default await ${RULES}`, 'module')],
  'a preset that imports a built-in': [
    SPREADS,
    preset(`import path from 'path'\nexport default path.sep && ${RULES}`, 'module'),
  ],
  // As webpack's entry does. jiti then compiles it, where Node loads it for the others.
  'one copy of a package that has an import in a comment': [
    `import './add.cjs'\n${SPREADS}`,
    {
      ...preset(`// import { Zone } from './types.js'\nmodule.exports = {}`),
      'add.cjs': `require('preset').zones = ${ZONES}`,
    },
  ],
  'a lazy import': [`export default (await import('preset')).default`, preset(`module.exports = ${RULES}`)],
  'CommonJS with a key named default': [
    `import dependencies from './block.cjs'\n${BY_ELEMENTS}`,
    { 'block.cjs': `module.exports = ${BLOCK}` },
  ],
  'JSON with a key named default': [
    `import dependencies from './block.json' with { type: 'json' }\n${BY_ELEMENTS}`,
    { 'block.json': BLOCK },
  ],
}

it.each(Object.keys(CASES).flatMap((name) => ['ts', 'mjs'].map((ending) => [ending, name])))(
  'boundaries.config.%s takes %s',
  async (ending, name) => {
    const [config, more] = CASES[name]
    const app = createApp({ ...FILES, ...more, [`boundaries.config.${ending}`]: config })
    expect(placesOf(await cliReport(app))).toEqual(['src/ui/view.js:1'])
  },
)

it('webpack.config.ts gives its aliases', async () => {
  const app = createApp(
    {
      ...FILES,
      'src/ui/view.js': `import '~/pool.js'`,
      'boundaries.config.json': RULES,
      'plugin.cjs': `module.exports = new (require('webpack').DefinePlugin)({})`,
      'webpack.config.ts': `import path from 'node:path'
      import webpack from 'webpack'
      import plugin from './plugin.cjs'
      const plugins = [plugin, new webpack.EnvironmentPlugin()]
      export default { plugins, resolve: { alias: { '~': path.resolve(__dirname, 'src/db') } } }`,
    },
    { installed: { webpack: 'webpack' } },
  )
  expect(await cliReport(app)).toMatchObject({ violations: [{ target: 'src/db/pool.js' }], notices: [] })
})
