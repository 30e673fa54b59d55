import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { Checker } from '../../../src/core/check/checker.ts'
import { Names } from '../../../src/core/graph/names.ts'
import { noBundlerConfig } from '../../../src/standalone/bundler-config.ts'
import { resolverFor } from '../../../src/standalone/resolver.ts'
import { codesOf, createApp, markedIn, placesOf } from '../../support/app.js'
import { randomBarrels, typeCheck } from '../../support/barrels.js'
import { checkFiles } from '../../support/check.js'
import { createRandom } from '../../support/random.js'

const zone = { target: './ui', from: './db', followNames: true }
const LEAVES = {
  'db/pool.ts': 'export const pool = 1\nexport interface Row {}\nexport default 2',
  'lib/money.ts': 'export const money = 1',
}
const STORE = `export { pool as store } from '../db/pool'`
const BOTH = `import { money } from '../lib'\nimport { store } from '../lib' // refused\nconsole.log(money, store)`
const elements = ['ui', 'lib', 'db'].map((type) => ({ type, pattern: type }))
const check = (barrel, view, options = { zones: [zone] }, more) =>
  checkFiles({ ...LEAVES, 'lib/index.ts': `export * from './money'\n${barrel}`, 'ui/a.ts': view, ...more }, options, {
    packages: ['pg', 'zod'],
  })

it.each([
  ['a renamed re-export', STORE, BOTH],
  ['an import that is exported again', `import store from '../db/pool'\nexport { store }`, BOTH],
  ['a namespace', `export * as store from '../db/pool'`, BOTH],
  ['an imported namespace', `import * as store from '../db/pool'\nexport { store }`, BOTH],
  [
    'a default',
    `import { pool } from '../db/pool'\nexport default pool`,
    `import { money } from '../lib'\nimport store from '../lib' // refused`,
  ],
  ['a type', `export type { Row } from '../db/pool'`, `import type { Row } from '../lib' // refused`],
  [
    'members',
    STORE,
    `import * as a from '../lib'\nimport * as b from '../lib' // refused\nconsole.log(a.money, b.store, { a: 1 }.a)`,
  ],
  [
    'a namespace that is passed along',
    STORE,
    `import '../lib'\nimport * as all from '../lib' // refused\nconsole.log(all)`,
  ],
  ['a star', STORE, `export { money } from '../lib'\nexport * from '../lib' // refused`],
  [
    'import() and require()',
    STORE,
    `const { money } = await import('../lib')\nconst { store } = await import('../lib') // refused\nrequire('../lib').store // refused`,
  ],
  [
    'CommonJS',
    `export * from './old.cjs'`,
    BOTH,
    undefined,
    { 'lib/old.cjs': `const { pool } = require('../db/pool')\nmodule.exports = { store: pool, other: 1 }` },
  ],
  ['a component', `export * from './Box.vue'`, BOTH, undefined, { 'lib/Box.vue': `<script>${STORE}</script>` }],
  [
    'a ring',
    `export * from './ring'`,
    `${BOTH}\nimport { none } from '../lib'`,
    undefined,
    { 'lib/ring.ts': `export * from '.'\nexport { none } from '.'\n${STORE}` },
  ],
  [
    'no type where only values are banned',
    `export type { Row } from '../db/pool'`,
    `import { Row } from '../lib'`,
    { zones: [{ ...zone, importKind: 'value' }] },
  ],
  [
    'no front',
    STORE,
    `import { store } from '../lib'`,
    { zones: [{ ...zone, followNames: { stopAt: './lib/index.ts' } }] },
  ],
  [
    'no step inside a place',
    `export * from '../db'`,
    `import { pool } from '../lib'`,
    { zones: [{ ...zone, except: './index.ts' }] },
    { 'db/index.ts': `export * from './pool'` },
  ],
  [
    'elements',
    STORE,
    BOTH,
    {
      elements,
      dependencies: {
        followNames: true,
        rules: [
          { from: 'ui', allow: 'lib' },
          { from: 'lib', allow: 'db' },
        ],
      },
    },
  ],
  [
    'a package',
    `export * from 'pg'`,
    BOTH,
    {
      elements,
      external: {
        default: 'allow',
        followNames: true,
        rules: [{ from: 'ui', disallow: [['pg', { specifiers: ['store'] }]] }],
      },
    },
  ],
  [
    'reach',
    `import store from '../db/pool'\nexport { store }`,
    BOTH,
    { reach: [{ from: './ui/**', disallow: './db/**', followNames: true }] },
  ],
])('follows %s', async (_, barrel, view, options, more) => {
  const report = await check(barrel, view, options, more)
  expect([placesOf(report), report.notices]).toEqual([markedIn({ 'ui/a.ts': view }), []])
})

it.each([
  ['cjs', `exports.money = 1\nexports.pool = require('../db/pool').pool`],
  ['cjs', `const db = require('../db/pool')\nmodule.exports.money = 1\nmodule.exports['pool'] = db['pool']`],
  ['cjs', `module.exports = require('../db/pool')\nmodule.exports.money = 1`],
  ['cjs', `module.exports = { ...require('./money'), ...require('../db/pool') }`],
  ['cjs', `module.exports = () => {}\nmodule.exports.money = 1\nmodule.exports.pool = require('../db/pool')`],
  ['cjs', `module.exports = { money: () => require('../db/pool'), get pool() { return require('../db/pool').pool } }`],
  ['cts', `import db = require('../db/pool')\nexport = { money: 1, pool: db.pool }`],
  ['cts', `export const money = 1\nexport import pool = require('../db/pool')`],
  ['cts', `import db = require('../db/pool')\nexport const money = 1\nexport { db as pool }`],
  ['ts', `import * as db from '../db/pool'\nexport const money = 1\nexport import pool = db.pool`],
])('follows a name through a .%s file with %j', async (ending, barrel) => {
  const take = (name) =>
    `import ${name}s = require('../lib/old.${ending}')${name === 'pool' ? ' // refused' : ''}\n${name}s.${name}`
  const view = `${take('money')}\n${take('pool')}`
  const report = await check('', view, undefined, { [`lib/old.${ending}`]: barrel })
  expect([placesOf(report), report.notices]).toEqual([markedIn({ 'ui/a.ts': view }), []])
})

it('names the name, the barrels and the declaring file', async () => {
  const { violations } = await check(`export { pool as store } from '../db'`, BOTH, undefined, {
    'db/index.ts': `export * from './pool'`,
  })
  expect(violations).toMatchObject([
    {
      target: 'db/pool.ts',
      chain: ['ui/a.ts', 'lib/index.ts', 'db/index.ts', 'db/pool.ts'],
      message: expect.stringContaining('"store"'),
    },
  ])
})

it('reach still follows what a barrel uses itself, and is not for builds', async () => {
  const rule = { from: './ui/**', disallow: './db/**', followNames: true }
  const report = await check(
    `import store from '../db/pool'\nexport { store }\nstore()`,
    `export { money } from '../lib'`,
    { reach: [rule] },
  )
  expect(placesOf(report)).toEqual(['lib/index.ts:2'])
  await expect(check('', '', { reach: [{ ...rule, environment: 'client' }] })).rejects.toThrow('the whole of a barrel')
})

it.each([
  ['../db/pool', ['unfollowed-name']],
  ['./money', []],
])('a computed export of %s gets the notices %j', async (target, codes) => {
  const old = `const all = require('${target}')\nfor (const key in all) exports[key] = all[key]`
  const view = `import { one, two } from '../lib/old.cjs'`
  expect(codesOf(await check('', view, undefined, { 'lib/old.cjs': old, 'ui/b.ts': view }))).toEqual(codes)
})

it('a getter that does more than return gets a notice', async () => {
  const old = `module.exports = { get pool() { const db = require('../db/pool'); return db.pool } }`
  const report = await check('', `import { pool } from '../lib/old.cjs'`, undefined, { 'lib/old.cjs': old })
  expect(codesOf(report)).toEqual(['unfollowed-name'])
})

it('takes a barrel of 5,000 re-exports and a chain 1,000 deep', async () => {
  const many = (count, line) => Array.from({ length: count }, (_, at) => line(at))
  const chain = many(1000, (at) => [`lib/c${at}.ts`, at < 999 ? `export * from './c${at + 1}'` : STORE])
  const wide = many(5000, (at) => `export { money as m${at} } from './money'`).join('\n')
  const view = `import { ${many(5000, (at) => `m${at}`)} } from '../lib'\nimport { store } from '../lib' // refused`
  const { violations } = await check(`${wide}\nexport * from './c0'`, view, undefined, Object.fromEntries(chain))
  expect(violations.map(({ line, chain }) => [line, chain.length])).toEqual([[2, 1003]])
})

it('finds each name’s declaration where the TypeScript compiler does', async () => {
  const files = randomBarrels(createRandom(Number(process.env.SEED ?? 1)), 40)
  const app = createApp(files)
  const paths = Object.keys(files).map((name) => join(app.root, name))
  const resolver = resolverFor(noBundlerConfig(app.root), new Map())
  const {
    check: { modules },
  } = await new Checker({ noCycles: 'files' }, {}).check({
    key: '',
    by: 'standalone',
    resolver,
    record: () => ({ roots: paths }),
  })
  const { checker, program, errors } = typeCheck(paths)
  expect(errors).toEqual([])

  const names = new Names()
  const [ours, theirs] = [{}, {}]
  for (const module of modules) {
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(module.path)))) {
      const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
      theirs[`${module.name} ${symbol.name}`] = declared.declarations[0].getSourceFile().fileName
      ours[`${module.name} ${symbol.name}`] = names.declarationOf(module, symbol.name)?.module.path
    }
  }
  expect(ours).toEqual(theirs)
  expect(Object.keys(theirs).length).toBeGreaterThan(1000)
})
