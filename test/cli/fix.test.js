import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { replaceFile } from '../../src/core/disk/source-edits.ts'
import { createApp } from '../support/app.js'
import { randomBarrels, typeCheck } from '../support/barrels.js'
import { cli } from '../support/cli.js'
import { lint } from '../support/lint.js'
import { createRandom } from '../support/random.js'
import { workspace } from '../support/workspace.js'

const FILE = 'features/cart/a.ts'
const config = (options) => ({ 'boundaries.config.json': JSON.stringify(options) })
const ENTRIES = config({
  elements: [{ type: 'feature', pattern: 'features/*' }],
  entryPoint: { rules: [{ target: 'feature', allow: 'index.ts' }] },
})
const VALUES = config({ zones: [{ target: './features/cart', from: './features/user', importKind: 'value' }] })
const APP = {
  ...ENTRIES,
  'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./*'], '@user/*': ['./features/user/*'] } } }),
  'features/user/model.ts':
    'export const open = 1, secret = 2, twin = 3\nexport interface User {}\nexport class Store {}\nexport default 0',
  'features/user/other.ts': 'export const twin = 4',
  'features/user/ui/index.ts': 'export const view = 1',
  'features/user/Box.vue': '<template><p /></template>',
  'features/user/index.ts': `export { open, type User, type Store } from './model'\nexport * from './other'\nexport * from './ui'\nexport { default } from './Box.vue'`,
}

/** `«a»b»` marks where `a` must become `b`. */
const [before, after] = [1, 2].map((group) => (text) => text.replace(/«(.*?)»(.*?)»/g, `$${group}`))

it.each([
  [`import { open } from "../user«/model»»" // why\r\nopen\r\n`],
  [`export { open as free } from '@/features/user«/model»»'`],
  [`export { open } from '@user/«model»index»'`],
  [`export { view } from '@/features/user«/ui»»'`],
  [`export { open } from '../user/«model»index».js'`],
  [`export { open } from '../user/«model»index».ts'`],
  [`export { view } from '../user«/ui»»/index'`],
  [`export { default } from '../user«/Box.vue»»'`],
  [`import * as user from '../user«/model»»'\nuser.open`],
  [`import { Store } from '../user«/model»»'\nlet store: Store`],
  [`import { Store } from '../user/model'\nnew Store()`],
  [`export { open, secret } from '../user/model'`],
  [`export { twin } from '../user/model'`],
  [`export { default } from '../user/model'`],
  [`export * from '../user/model'`],
  [`import '../user/model'`],
  [`import * as user from '../user/model'\nconsole.log(user.open, user)`],
  [`const { open } = await import('../user/model')`],
  [`export { open } from '../user/model' // boundaries-ignore`],
  [
    `export { open } from '../user/model'`,
    {
      'features/user/other.ts': `export { open as twin } from '../cart'`,
      'features/cart/index.ts': `export * from './a'`,
    },
  ],
  [`import«» type» { «type »»User, Store } from '../user/model'\nlet user: User | Store`, VALUES],
  [`import«» type» * as all from '../user/model'\nlet user: all.User`, VALUES],
  [`import zero, { User } from '../user/model'\nlet user: User | typeof zero`, VALUES],
  [`import { User, open } from '../user/model'\nlet user: User = open`, VALUES],
  [
    `import { type User } from '../user/model'`,
    { ...VALUES, 'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }' },
  ],
])('%j', async (text, more) => {
  const app = createApp({ ...APP, ...more, [FILE]: before(text) })
  const { status } = await cli(app, 'check --fix')
  expect([app.read(FILE), status]).toEqual([after(text), /«|ignore/.test(text) ? 0 : 1])
})

it('imports another package by its name, if that is linked and gives the names', async () => {
  const text = `export { a } from '«../db/pool.js»@acme/db»'\nimport '«../db/extra.js»@acme/db/extra»'\nexport { b } from '../db/pool.js'\nimport '../loose/index.js'`
  const db = [
    { exports: { '.': './index.js', './extra': './extra.js' } },
    { 'index.js': `export { a } from './pool.js'`, 'pool.js': '', 'extra.js': '' },
  ]
  const { files, links } = workspace({ ui: [{}, { 'index.js': before(text) }], db, loose: [] })
  delete links['@acme/loose']
  const app = createApp(
    { ...files, ...config({ packages: { byName: true } }), 'package.json': '{ "workspaces": ["packages/*"] }' },
    { links },
  )
  expect((await cli(app, 'check --fix')).stdout).toMatch(
    /Mended 2 imports:\n {2}packages\/ui\/index.js:1: [^]*2 errors/,
  )
  expect(app.read('packages/ui/index.js')).toBe(after(text))
})

it('does not close a cycle with two mends together', async () => {
  const feature = (own, other) => ({
    [`features/${own}/index.ts`]: `export * from './a'\nexport * from './b'`,
    [`features/${own}/a.ts`]: `export { ${other} as x${own} } from '../${other}/b'`,
    [`features/${own}/b.ts`]: `export const ${own} = 1`,
  })
  const app = createApp({ ...ENTRIES, ...feature('p', 'q'), ...feature('q', 'p') })
  expect([(await cli(app, 'check --fix')).stdout, (await cli(app, 'check --fix')).stdout]).toEqual([
    expect.stringContaining('Mended 1 import:'),
    expect.stringContaining('Mended 0'),
  ])
})

const TEXT = `// é€😀\r\nexport { open } from '../user«/model»»' // é`
it.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
])('keeps the bytes and the mode of a file in %s, and mends what the baseline knows', async (_, encode) => {
  const app = createApp({ ...APP, [FILE]: '' })
  writeFileSync(app.path(FILE), encode(before(TEXT)))
  chmodSync(app.path(FILE), 0o751)
  await cli(app, 'baseline')
  await cli(app, 'check --fix')
  expect([readFileSync(app.path(FILE)), statSync(app.path(FILE)).mode & 0o777]).toEqual([encode(after(TEXT)), 0o751])
})

it('leaves alone and names a file that is read-only, or has changed', async () => {
  const app = createApp({ ...APP, [FILE]: before(TEXT) })
  expect(replaceFile(app.path(FILE), Buffer.from('older'), Buffer.from('newer'))).toBe(
    'it has changed since it was read',
  )
  chmodSync(app.path(FILE), 0o444)
  expect(await cli(app, 'check --fix')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`Left ${FILE} alone, since it is read-only.`),
  })
  expect(app.read(FILE)).toBe(before(TEXT))
})

it('the lint rule suggests the same edit', () => {
  const text = `import«» type» { «type »»User } from '../user/model'`
  const [{ suggestions }] = lint(createApp({ ...APP, ...VALUES, [FILE]: before(text) }), FILE)
  const { range, text: replacement } = suggestions[0].fix
  expect(before(text).slice(0, range[0]) + replacement + before(text).slice(range[1])).toBe(after(text))
})

it('a random project still type-checks, each name keeps its declaration, and a second run changes nothing', async () => {
  const files = randomBarrels(createRandom(Number(process.env.SEED ?? 2)), 40)
  const app = createApp({ ...files, ...ENTRIES })
  const paths = Object.keys(files).map(app.path)
  const texts = () => Object.keys(files).map(app.read)
  function declarations() {
    const { program, checker, errors } = typeCheck(paths)
    const imports = paths
      .filter((path) => path.endsWith('user.ts'))
      .flatMap((path) => program.getSourceFile(path).statements.filter(ts.isImportDeclaration))
    const declared = imports.map(
      ({ importClause }) =>
        checker.getAliasedSymbol(checker.getSymbolAtLocation(importClause.namedBindings.elements[0].name))
          .declarations[0],
    )
    return { errors, places: declared.map((node) => `${node.getSourceFile().fileName}:${node.pos}`) }
  }

  const { places } = declarations()
  const { stdout } = await cli(app, 'check --fix')
  expect(Number(/Mended (\d+)/.exec(stdout)[1])).toBeGreaterThan(20)
  expect(declarations()).toEqual({ errors: [], places })
  const once = texts()
  await cli(app, 'check --fix')
  expect(texts()).toEqual(once)
})
