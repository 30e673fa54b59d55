import { expect, it } from 'vitest'
import { layer } from '../../../src/index.ts'
import { codesOf, createApp } from '../../support/app.js'
import { checkApp, checkFiles } from '../../support/check.js'

const FILES = { 'src/ui/view.ts': `import '../db/pool'`, 'src/db/pool.ts': '' }
const elements = [
  { type: 'ui', pattern: 'ui' },
  { type: 'db', pattern: 'db' },
]
const withRule = (rule) => ({ elements, dependencies: { default: 'allow', rules: [rule] } })
const zone = (rest) => ({ zones: [{ target: './src/ui', from: './src/db', ...rest }] })

const endless = []
endless.push(endless)

it.each([
  [{}, 'No rule is set'],
  [{ zones: [] }, 'No rule is set'],
  [{ zonez: [] }, 'zonez is not a known option (its value is []). Did you mean "zones"?'],
  [{ ...zone(), severity: 'warning' }, `severity must be "error" or "warn", but is 'warning'. Did you mean "warn"?`],
  [{ zones: [{ target: './src/ui' }] }, 'zones[0].from is missing'],
  [zone({ except: '../ui' }), `zones[0].except is '../ui', which lies outside "from"`],
  [zone({ message: '{{#if' }), 'zones[0].message is a broken template'],
  [zone({ message: '{{shout from.type}}' }), 'zones[0].message is a broken template'],
  [zone({ from: 'a'.repeat(4097) }), 'The limit for a pattern is 4,096 characters'],
  [zone({ from: '{a,b}'.repeat(14) }), 'limit of 10,000 brace expansions'],
  [zone({ from: '{1..99999999}' }), 'limit of 10,000 brace expansions'],
  [{ ...zone(), root: 'nowhere' }, "root is 'nowhere', but"],
  [{ config: 'nowhere.ts' }, "config is 'nowhere.ts', but there is no file"],
  [{ layers: [layer('./src/**')] }, 'layers[0] is an unfinished layer. End the chain with .build().'],
  [{ layers: [layer('src/**').build()] }, 'did you mean "./src/**"?'],
  [{ layers: [layer('src/ui').build()] }, 'did you mean "./src/ui"?'],
  [{ layers: [layer('./src/**').allows('@acme/*').build()] }, 'use a RegExp'],
  [{ noPrivate: true }, 'noPrivate needs "elements"'],
  [{ noCycles: 'file' }, 'Did you mean "files"?'],
  [{ reach: [{ from: './src/**' }] }, 'reach[0].disallow is missing'],
  [{ elements: [{ pattern: 'ui' }], noUnknown: true }, 'elements[0] needs a "type" or a "category"'],
  [
    { elements: [{ type: 'ui', pattern: 'ui', mode: 'files' }], noUnknown: true },
    `elements[0].mode must be "folder" or "file" or "full", but is 'files'`,
  ],
  [withRule({ from: 'ui' }), 'dependencies.rules[0] needs "allow" or "disallow"'],
  [
    withRule({ from: { tpye: 'ui' }, allow: '*' }),
    `dependencies.rules[0].from.tpye is not a known option (its value is 'ui'). Did you mean "type"?`,
  ],
  [withRule({ from: {}, allow: '*' }), 'dependencies.rules[0].from is an empty selector'],
  [
    withRule({ from: 'ui', allow: { to: { type: '{{from.type' } } }),
    'dependencies.rules[0].allow.to.type is a broken template',
  ],
  [withRule({ from: 'ui', allow: { dependency: { kind: 'types' } } }), 'Did you mean "type"?'],
  [withRule({ from: endless, allow: '*' }), 'nested deeper than the limit of 32 levels'],
])('a bad option is refused by name: %#', async (options, message) => {
  await expect(checkFiles(FILES, options)).rejects.toThrow(message)
})

it.each([
  ['dead-pattern', zone({ from: './src/bd' }), 'zones[0].from (./src/bd) matches no file.'],
  ['dead-pattern', zone({ target: './src/*.tsx' }), 'zones[0].target'],
  [
    'dead-pattern',
    { elements: [...elements, { type: 'api', pattern: 'api/*' }], noUnknown: true },
    'elements[2] (api/*)',
  ],
  ['dead-pattern', { ...zone(), ignore: 'src/ui' }, 'ignore (src/ui)'],
  ['dead-pattern', { layers: [layer('@acme/gone').build()] }, 'the package @acme/gone'],
  [
    'undefined-name',
    withRule({ from: 'ui', disallow: 'bd' }),
    'the type "bd", which is not defined. Did you mean "db"?',
  ],
  ['undefined-name', withRule({ from: 'ui', disallow: { to: { captured: { name: 'a' } } } }), 'the capture "name"'],
  ['idle-negation', withRule({ from: 'ui', allow: ['*', '!db'] }), 'subtracts nothing'],
  ['idle-rule', withRule({ disallow: 'db' }), 'neither "from" nor "to"'],
  ['idle-rule', { reach: [{ from: './src/ui/**', disallow: 'src/db' }] }, 'For the path, write "./src/db"'],
  ['no-files', { ...zone(), include: [] }, 'No file was checked'],
  ['missing-baseline', { ...zone(), baseline: 'known.json' }, 'known.json'],
  ['skipped-rule', { reach: [{ disallow: './src/db/**' }] }, 'only a build has entries'],
])('the notice %s: %#', async (code, options, text) => {
  expect((await checkFiles(FILES, options)).notices).toEqual([{ code, message: expect.stringContaining(text) }])
})

it.each([
  ['unresolved', `import './gone'`],
  ['unscannable', `%% import './gone'`],
  ['unscannable', ' '.repeat(20e6 + 1)],
  ['unused-ignore', `// boundaries-ignore: nothing\nimport './view'`],
])('the notice %s for a file', async (code, text) => {
  expect(codesOf(await checkFiles({ ...FILES, 'src/ui/odd.ts': text }, zone()))).toEqual([code])
})

it('a pattern is alive if it matches a file that the check did not reach', async () => {
  const app = createApp({ ...FILES, 'src/api/a.ts': '' })
  const options = {
    elements: [{ type: 'api', pattern: 'api' }],
    zones: [{ target: './src/api/*.ts', from: './src/db' }],
  }
  expect((await checkApp(app, options, { roots: [app.path('src/ui/view.ts')] })).notices).toEqual([])
})
