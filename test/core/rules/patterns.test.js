// Patterns as people write them.
import { expect, it } from 'vitest'
import { codesOf, markedIn, placesOf } from '../../support/app.js'
import { checkFiles } from '../../support/check.js'

const pkg = (folder, main = 'index.js') => ({
  [`${folder}/package.json`]: JSON.stringify({ name: folder.split('node_modules/').at(-1), main }),
  [`${folder}/${main}`]: '',
})
const zone = (target, from, more) => ({ zones: [{ target, from, ...more }] })
const banning = (source) => ({
  elements: [{ type: 'pack', pattern: 'packs/*' }],
  dependencies: {
    default: 'allow',
    checkAllOrigins: true,
    checkInternals: true,
    rules: [{ disallow: { dependency: { source } } }],
  },
})
const LEAVES = {
  'db/x.js': '',
  'lib/x.js': '',
  'packs/db/x.js': '',
  'packs/a/ui/y.js': '',
  ...pkg('node_modules/kit', 'internal/kit.server.js'),
}

it.each([
  [
    'a lone `!` target is all the rest',
    zone('!api/**', './db'),
    { 'api/a.js': `import '../db/x'`, 'ui/a.js': `import '../db/x' // refused` },
  ],
  [
    'a `!` target subtracts',
    zone(['./ui', '!**/*.test.js'], './db'),
    { 'ui/a.test.js': `import '../db/x'`, 'ui/a.js': `import '../db/x' // refused` },
  ],
  [
    'a lone `!` source leaves packages open',
    zone('./ui', '!./lib'),
    { 'ui/a.js': `import '../lib/x'\nimport 'kit'\nimport '../db/x' // refused` },
  ],
  [
    'a `!` source subtracts',
    zone('./ui', ['./{db,lib}/**', '!./lib']),
    { 'ui/a.js': `import '../lib/x'\nimport '../db/x' // refused` },
  ],
  [
    'an extglob is no negation',
    zone('!(api)/**', './db'),
    { 'api/a.js': `import '../db/x'`, 'ui/a.js': `import '../db/x' // refused` },
  ],
  [
    'a folder name spares a package',
    zone('./ui', '**/internal/**'),
    { 'internal/x.js': '', 'ui/a.js': `import 'kit'\nimport '../internal/x' // refused` },
  ],
  ['a glob for a whole package holds', zone('./ui', '**/kit/**'), { 'ui/a.js': `import 'kit' // refused` }],
  [
    'so does one that names node_modules',
    zone('./ui', '**/node_modules/*/internal/**'),
    { 'ui/a.js': `import 'kit' // refused` },
  ],
  [
    'a package is known wherever it is installed, and so are its exceptions',
    zone('./ui', './node_modules/@a/pg', { except: './types.js' }),
    {
      ...pkg('node_modules/@a/pg'),
      'node_modules/@a/pg/types.js': '',
      ...pkg('ui/node_modules/@a/pg'),
      'ui/node_modules/@a/pg/types.js': '',
      'ui/a.js': `import '@a/pg/types.js'\nimport 'kit'\nimport '@a/pg' // refused`,
    },
  ],
  [
    'even if not at the root',
    zone('./ui', './node_modules/pg'),
    { ...pkg('ui/node_modules/pg'), 'ui/a.js': `import 'pg' // refused` },
  ],
  [
    '`**` crosses steps up',
    banning('../**'),
    { 'packs/a/ui/x.js': `import './y'\nimport '../../db/x' // refused\nimport '../ui/y' // refused` },
  ],
  ['`*` does not', banning('../*/*/x'), { 'packs/a/ui/x.js': `import '../../db/x'` }],
  [
    '`./**` is no bare specifier',
    banning('./**'),
    { 'packs/a/ui/x.js': `import 'kit'\nimport '../ui/y'\nimport './y' // refused` },
  ],
  [
    'a negation of both',
    banning('!{./**,../**}'),
    { 'packs/a/ui/x.js': `import './y'\nimport '../../db/x'\nimport 'kit' // refused` },
  ],
])('%s', async (_, options, files) => {
  const report = await checkFiles({ ...LEAVES, ...files }, options)
  expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
})

it('keeps ESLint’s reading under compat', async () => {
  const files = { ...LEAVES, 'ui/a.js': `import 'kit' // refused\nimport '../db/x'` }
  const zones = [
    { target: './ui', from: '**/internal/**' },
    { target: '!api/**', from: './db' },
  ]
  const report = await checkFiles(files, { zones, compat: 'eslint' })
  expect([placesOf(report), codesOf(report)]).toEqual([markedIn(files), ['dead-pattern']])
})

it('takes a plugin’s modules for what they are, once they are listed', async () => {
  const files = {
    'ui/a.js': `import '~icons/set/home?raw'\nimport '$env/static'\nimport 'virtual:sw/a'\nimport './gone' // refused`,
  }
  const options = { elements: [{ type: 'ui', pattern: 'ui' }], noUnknown: true }
  const linesOf = ({ notices }) => notices.map(({ line }) => line)
  const [before, after] = [
    await checkFiles(files, options),
    await checkFiles(files, { ...options, virtual: ['~icons/**', '$env/*'] }),
  ]
  expect([placesOf(before), linesOf(before)]).toEqual([markedIn(files), [1, 2, 4]])
  expect([placesOf(after), linesOf(after)]).toEqual([markedIn(files), [4]])
})
