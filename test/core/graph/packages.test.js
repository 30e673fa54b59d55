// The files that say where a workspace's packages and their sources are, as tools and people write them.
import { expect, it } from 'vitest'
import { pathsAt } from '../../../src/core/packages/source-maps.ts'
import { createApp } from '../../support/app.js'
import { checkApp } from '../../support/check.js'

const json = JSON.stringify
const targetsIn = async (app, from = './packages/*/src/**') => {
  const { violations, notices } = await checkApp(app, { zones: [{ target: './app', from }] })
  return [...violations.map(({ target }) => target), ...notices.map(({ message }) => message)]
}
const unbuilt = (manifest) => ({
  'packages/db/package.json': json({ name: 'db', ...manifest }),
  'packages/db/src/index.ts': '',
  'app/view.ts': `export { a } from 'db'`,
})

it.each([
  { 'pnpm-workspace.yaml': 'packages:\r\n# ours\r\n  - packages/*\r\n' },
  { 'pnpm-workspace.yaml': `\uFEFF"packages": [\n  './packages/**', # all\n  '!**/test/**'\n]` },
  { 'pnpm-workspace.yaml': 'all: &all\n- packages/db/\npackages: *all' },
  { 'lerna.json': json({ packages: ['packages\\*'] }) },
  { 'package.json': json({ workspaces: { packages: ['packages/{db,ui}'] } }) },
])('a package that is neither linked nor built is found by %j', async (list) => {
  const app = createApp({ ...unbuilt({ main: 'dist/index.js' }), ...list })
  expect(await targetsIn(app)).toEqual(['packages/db/src/index.ts'])
})

it.each(['./dist', 'dist/', 'dist/index', 'dist/esm'])('the main %j leads to the source', async (main) => {
  const app = createApp({ ...unbuilt({ main }), 'package.json': json({ workspaces: ['packages/*'] }) })
  expect(await targetsIn(app)).toEqual(['packages/db/src/index.ts'])
})

const map = (source, more) => ({ version: 3, sources: [source], names: [], mappings: 'AAAA', ...more })
const beside = (content) => ({ 'index.js.map': content })
const SOURCE = '../src/my pool.ts'

it.each([
  ['sections', () => beside(json({ version: 3, sections: [{ offset: { line: 0, column: 0 }, map: map(SOURCE) }] }))],
  ['an escaped name', () => beside(json(map(encodeURI(SOURCE))))],
  ['backslashes', () => beside(json(map(SOURCE.replaceAll('/', '\\'))))],
  ['a guard', () => beside(`)]}'\n${json(map(SOURCE))}`)],
  ['a root that is a URL', (folder) => beside(json(map('my%20pool.ts', { sourceRoot: `file://${folder}/src` })))],
  ['webpack’s scheme', () => beside(json(map('webpack://@acme/db/./src/my pool.ts')))],
  ['that scheme as a root', () => beside(json(map('src/my pool.ts', { sourceRoot: 'webpack:///' })))],
  [
    'plain data',
    () => ({ 'index.js': `//# sourceMappingURL=data:application/json,${encodeURIComponent(json(map(SOURCE)))}` }),
  ],
  [
    'an old comment, with a query and a line below',
    () => ({ 'index.js': '//@ sourceMappingURL=a.map?v=1\n//# debugId=1', 'a.map': json(map(SOURCE)) }),
  ],
])('a source map with %s leads to the source', async (_, filesFor) => {
  const files = { ...unbuilt({ main: 'out/index.js' }), '.gitignore': 'out', 'packages/db/src/my pool.ts': '' }
  const app = createApp(files, { links: { db: 'packages/db' } })
  for (const [name, text] of Object.entries({ 'index.js': '', ...filesFor(app.path('packages/db')) }))
    app.write(`packages/db/out/${name}`, text)
  expect(await targetsIn(app)).toEqual(['packages/db/src/my pool.ts'])
})

it.each(['file:///C:/app/a b.ts', 'file:///c%3A/app/a%20b.ts', 'C:\\app\\a b.ts'])('%s keeps its drive', (address) => {
  expect(pathsAt(address, 'C:/app/dist')).toContain('C:/app/a b.ts')
})

it.each([
  ['built', { 'dist/db/pool.js': '' }],
  ['not built', {}],
])('a package’s own imports lead to the source when it is %s', async (_, built) => {
  const app = createApp({
    ...built,
    '.gitignore': 'dist',
    'package.json': json({ name: 'app', type: 'module', imports: { '#*': './dist/*.js' } }),
    'tsconfig.json': json({ compilerOptions: { rootDir: '.', outDir: 'dist' } }),
    'db/pool.ts': '',
    'app/view.ts': `export { a } from '#db/pool'\nexport type { Row } from '#db/pool'`,
  })
  expect(await targetsIn(app, './db')).toEqual(['db/pool.ts', 'db/pool.ts'])
})

it('any node: id is a built-in', async () => {
  const app = createApp({ 'app/view.ts': `import 'node:not-yet'` })
  const { violations, notices } = await checkApp(app, { reach: [{ from: './app', disallow: /^node:/ }] })
  expect([violations.map(({ target }) => target), notices]).toEqual([['node:not-yet'], []])
})

it.each([
  [{ main: './src/index.ts' }, 'db/src/Table.vue', 'src/Table.vue'],
  [{ types: './src/index.ts' }, 'db/src/plain', 'src/plain.js'],
  [{ types: './src/index.ts' }, 'db/src/rows.json', 'src/rows.json'],
  [{ types: './types/index.d.ts' }, 'db/types', 'types/index.d.ts'],
  [{ exports: { '.': { types: './src/index.ts' }, './all': { types: './src/index.ts' } } }, 'db/all', 'src/index.ts'],
])('under %j, a type import of %s leads to %s', async (manifest, specifier, target) => {
  const files = {
    ...unbuilt(manifest),
    'packages/db/src/Table.vue': '<script>export default {}</script>',
    'packages/db/src/plain.js': '',
    'packages/db/src/rows.json': '{}',
    'packages/db/types/index.d.ts': 'export {}',
    'app/view.ts': `export type { Row } from '${specifier}'`,
  }
  expect(await targetsIn(createApp(files, { links: { db: 'packages/db' } }), './packages')).toEqual([
    `packages/db/${target}`,
  ])
})

it('a subpath that a linked package does not have gets a notice', async () => {
  const files = { ...unbuilt({ main: './src/index.ts' }), 'app/view.ts': `import 'db/src/gone'` }
  expect(await targetsIn(createApp(files, { links: { db: 'packages/db' } }))).toEqual([
    expect.stringContaining('could not be resolved'),
  ])
})

it('a type import stays where an alias sends it, though only types are under that name in the package', async () => {
  const files = {
    ...unbuilt({ exports: { './rows': { types: './src/index.ts' } } }),
    'packages/db/src/rows.ts': '',
    'app/view.ts': `export type { Row } from 'db/rows'`,
  }
  const app = createApp(files, { links: { db: 'packages/db' } })
  const options = { zones: [{ target: './app', from: './packages' }] }
  const { violations } = await checkApp(app, options, { aliases: { db: app.path('packages/db/src') } })
  expect(violations).toMatchObject([{ target: 'packages/db/src/rows.ts' }])
})
