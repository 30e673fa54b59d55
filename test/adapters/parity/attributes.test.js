// Rollup 5 makes an import's attributes part of its target's id.
import { readFileSync } from 'node:fs'
import { describeParity } from '../../support/parity.js'
import { LOUD, onBuild, view } from './helpers.js'

const bundlers = ['rollup', 'rollup5']
const SWAPS = { './theme.js': 'src/db/users.js', '../db/pool.js': 'src/ui/stub.js' }
const swap = (app, specifier, { attributes }) =>
  attributes?.as === 'other' && SWAPS[specifier] ? app.path(SWAPS[specifier]) : null

const swapped = (importOf) => ({
  ...view,
  'src/ui/view.js': `\n${importOf('./theme.js')} // refused\n${importOf('../db/pool.js')}`,
  'src/ui/theme.js': '',
  'src/ui/stub.js': '',
  'src/db/users.js': '',
  'src/db/pool.js': '',
})

describeParity([
  {
    name: 'a resolver that chooses a file by an attribute',
    bundlers,
    otherPlugins: (app) => [
      { name: 'swap', resolveId: { order: 'pre', handler: (specifier, _, request) => swap(app, specifier, request) } },
    ],
    files: swapped((specifier) => `import '${specifier}' with { as: 'other' }`),
  },
  {
    name: 'a hook for import() that does',
    bundlers,
    otherPlugins: (app) => [
      { name: 'swap', resolveDynamicImport: (specifier, _, request) => swap(app, specifier, request) },
    ],
    files: swapped((specifier) => `import('${specifier}', { with: { as: 'other' } })`),
  },
  {
    name: 'externals with attributes, under a rule on the build',
    bundlers,
    external: ['pg', 'node:fs'],
    options: { reach: [{ disallow: ['pg', 'node:fs'] }] },
    needsBuild: true,
    files: {
      ...view,
      'src/ui/view.js': `\nimport 'node:fs' with { as: 'x' } // refused\nimport('pg', { with: { as: 'x' } }) // refused`,
    },
    chain: ['src/main.js', 'src/ui/view.js', 'node:fs'],
  },
  {
    name: 'one file as text and another as code',
    bundlers: ['rollup5'],
    options: onBuild,
    otherPlugins: () => [
      {
        name: 'text',
        load: (_, { rawId, attributes }) =>
          attributes.type === 'text' ? `export default ${JSON.stringify(readFileSync(rawId, 'utf8'))}` : null,
      },
    ],
    files: {
      ...view,
      'src/ui/view.js': `export { default } from './sample.js' with { type: 'text' }\nimport './used.js' with { as: 'x' }`,
      'src/ui/sample.js': `import '../db/pool.js'`,
      'src/ui/used.js': `import '../db/pool.js' // refused`,
      'src/db/pool.js': LOUD,
    },
    chain: ['src/main.js', 'src/ui/view.js', 'src/ui/used.js', 'src/db/pool.js'],
  },
])
