import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { codesOf, createApp, placesOf, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli, cliReport, run } from '../support/cli.js'

const BASELINE = 'boundaries.baseline.json'
const FILES = {
  'boundaries.config.json': JSON.stringify(UI_MAY_NOT_IMPORT_DB),
  'src/ui/b.ts': `import '../db/pool'`,
  'src/ui/a.ts': `import '../db/pool'`,
  'src/db/pool.ts': '',
  'src/db/other.ts': '',
}

/** Version 1 of the format. Every later release must still read this text. */
const VERSION_1 = `{
  "version": 1,
  "violations": [
    {"file":"src/ui/a.ts","rule":"zones","target":"src/db/pool.ts"},
    {"file":"src/ui/b.ts","rule":"zones","target":"src/db/pool.ts"}
  ]
}
`

it('is written sorted, one entry a line', async () => {
  const app = createApp(FILES)
  expect((await cli(app, 'baseline')).stdout).toContain('lists 2 known violations: 2 added, 0 dropped')
  expect(app.read(BASELINE)).toBe(VERSION_1)
})

it('matches a name in either Unicode form', async () => {
  const files = { 'src/ui/b.ts': '', 'src/ui/größe.ts': FILES['src/ui/b.ts'] }
  const app = createApp({ ...FILES, ...files, [BASELINE]: VERSION_1.replace('b.ts', 'größe.ts'.normalize('NFD')) })
  expect(await cliReport(app)).toMatchObject({ violations: [], notices: [], suppressed: { baseline: 2 } })
})

it('survives moved lines, other spellings, reordered zones and CRLF, and lets no new violation through', async () => {
  const zones = [{ target: './src/db', from: './src/ui' }, ...UI_MAY_NOT_IMPORT_DB.zones]
  const app = createApp({
    ...FILES,
    [BASELINE]: `\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`,
    'boundaries.config.json': JSON.stringify({ zones }),
    'src/ui/a.ts': `\r\n\r\nimport '../db/pool.ts'\r\nimport '../db/other'`,
  })
  const report = await cliReport(app)
  expect([placesOf(report), report.suppressed.baseline, report.notices]).toEqual([['src/ui/a.ts:4'], 2, []])
})

it('names stale entries, and drops them when it is written again', async () => {
  const app = createApp({ ...FILES, [BASELINE]: VERSION_1, 'src/ui/a.ts': '' })
  app.remove('src/ui/b.ts')
  expect(codesOf(await cliReport(app))).toEqual(['stale-baseline', 'stale-baseline'])
  expect(codesOf(await cliReport(app, 'src/db'))).toEqual([])
  await cli(app, 'baseline')
  expect(app.json(BASELINE).violations).toEqual([])
})

it('keeps what the CLI cannot check', async () => {
  const entries = [
    { file: 'src/ui/a.ts', rule: 'reach', target: 'src/db/pool.ts' },
    { file: 'src/ui/b.ts', rule: 'reach', target: 'src/db/other.ts' },
  ]
  const app = createApp({
    ...FILES,
    'boundaries.config.json': '{ "reach": [{ "environment": "client", "disallow": "./src/db/**" }] }',
    'src/ui/b.ts': `import 'table:other'`,
    [BASELINE]: JSON.stringify({ version: 1, violations: entries }),
  })
  await cli(app, 'baseline')
  expect(app.json(BASELINE).violations).toEqual(entries)
})

it('fails on a new cycle inside an old group, at the new import', async () => {
  const app = createApp({
    'boundaries.config.json': '{ "noCycles": "files" }',
    'a.js': `import './b'`,
    'b.js': `import './c'`,
    'c.js': `import './a'`,
  })
  await cli(app, 'baseline')
  expect((await cli(app, 'check')).status).toBe(0)
  app.write('c.js', `import './a'\nimport './b'`)
  expect((await cliReport(app)).violations).toMatchObject([{ file: 'c.js', line: 2, chain: ['c.js', 'b.js', 'c.js'] }])
})

it.each([
  [VERSION_1.slice(0, 60), 'invalid JSON at line 4'],
  [`<<<<<<< ours\n${VERSION_1}`, 'unresolved merge conflict'],
  [VERSION_1.replace('"zones"', '7'), 'violations[0] is no { file, rule, target }'],
  ['[]', 'no whole number as its "version"'],
  [VERSION_1.replace('1', '2'), 'has version 2, which is newer'],
])('is refused by name and left alone if it cannot be read: %#', async (text, cause) => {
  const app = createApp({ ...FILES, [BASELINE]: text })
  for (const command of ['check', 'baseline']) {
    const { status, stderr } = await cli(app, command)
    expect([status, stderr.includes(BASELINE)]).toEqual([2, true])
    expect(stderr).toContain(cause)
  }
  expect(app.read(BASELINE)).toBe(text)
  await cli(app, 'baseline --force')
  expect(app.read(BASELINE)).toBe(VERSION_1)
})

it('merges in git when two branches mend different files', async () => {
  const app = createApp({
    ...FILES,
    'src/ui/c.ts': `import '../db/pool'`,
    'src/ui/d.ts': `import '../db/pool'`,
    'src/ui/e.ts': `import '../db/pool'`,
  })
  const saveAs = async (name, mended) => {
    if (mended) app.write(mended, '')
    await cli(app, 'baseline')
    app.write(name, app.read(BASELINE))
    if (mended) app.write(mended, `import '../db/pool'`)
  }
  await saveAs('base')
  await saveAs('ours', 'src/ui/a.ts')
  await saveAs('theirs', 'src/ui/c.ts')
  const { status, stdout } = await run('git', ['merge-file', '-p', 'ours', 'base', 'theirs'], { cwd: app.root })
  expect([status, JSON.parse(stdout).violations.map(({ file }) => file)]).toEqual([
    0,
    ['src/ui/b.ts', 'src/ui/d.ts', 'src/ui/e.ts'],
  ])
})

const ZONES = JSON.stringify(UI_MAY_NOT_IMPORT_DB)
const ESLINT = `import plugin from 'eslint-plugin-import'
export default [{ plugins: { import: plugin }, rules: { 'import/no-restricted-paths': [2, { zones: [{ target: '.', from: '../db' }] }] } }]`
const breaking = (name, text) => (app) => app.write(name, text)

it.each([
  [
    'a bundler’s config that fails',
    {
      'boundaries.config.json': '{ "noCycles": "files" }',
      'webpack.config.cjs': `module.exports = { plugins: [require('unplugin-boundaries/webpack')(${ZONES})] }`,
    },
    breaking('webpack.config.cjs', 'process.exit()'),
  ],
  [
    'a missing preset',
    {
      'boundaries.config.json': '{ "eslint": true, "noCycles": "files" }',
      'eslint.config.mjs': 'export default [{}]',
      'src/ui/eslint.config.mjs': ESLINT,
      'src/ui/c.js': `import '../db/c.js'`,
      'src/db/c.js': '',
    },
    breaking('src/ui/eslint.config.mjs', `import 'preset'`),
  ],
  [
    'an open comment in a stylesheet',
    { 'src/ui/c.css': `@import '../db/c.css';`, 'src/db/c.css': 'p {}' },
    breaking('src/ui/c.css', `/* @import '../db/c.css';`),
  ],
  [
    'an import that a chain goes through and that leads nowhere',
    {
      'boundaries.config.json': '{ "reach": [{ "from": "./src/main.ts", "disallow": "./src/db" }] }',
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/main.ts': `import '@/ui/a'`,
    },
    breaking('tsconfig.json', '{}'),
  ],
])('keeps its entries after %s, and says so', async (_, files, damage) => {
  const installed = { 'unplugin-boundaries': '.', eslint: 'eslint', 'eslint-plugin-import': 'eslint-plugin-import' }
  const app = createApp({ ...FILES, ...files }, { installed })
  await cli(app, 'baseline')
  const before = app.read(BASELINE)
  damage(app)
  for (const command of ['baseline --prune', 'baseline']) {
    expect((await cli(app, command)).stdout).toContain('could not check them')
    expect(app.read(BASELINE)).toBe(before)
  }
})

it.each([true, false])('names a folder that cannot be read, and keeps its entries (git: %s)', async (usesGit) => {
  const app = createApp({ ...FILES, [BASELINE]: VERSION_1 })
  if (usesGit) await run('git', ['init', '-q'], { cwd: app.root })
  // Root may read anything, unless it gives that up.
  const asUser = process.getuid() === 0 ? ['setpriv', '--bounding-set=-all', process.execPath] : [process.execPath]
  chmodSync(app.path('src/ui'), 0)
  const args = [...asUser.slice(1), join(REPOSITORY, 'dist/cli.js'), 'baseline', '--prune']
  const { output } = await run(asUser[0], args, { cwd: app.root })
  chmodSync(app.path('src/ui'), 0o755)
  expect(output).toContain('The folder src/ui cannot be read')
  expect(app.read(BASELINE)).toBe(VERSION_1)
})

it('keeps the entries of a later release whole', async () => {
  const later = [1, 2].map((more) => ({ file: 'src/gone.ts', rule: 'notInventedYet', target: null, more }))
  const app = createApp({ ...FILES, [BASELINE]: JSON.stringify({ version: 1, violations: later }) })
  for (const command of ['baseline --prune', 'baseline']) {
    expect((await cli(app, command)).stderr).toContain('"notInventedYet", a rule that this release does not know')
    expect(app.json(BASELINE).violations.slice(0, 2)).toEqual(later)
  }
})

it('excuses only the starts that a chain had', async () => {
  const app = createApp({
    'boundaries.config.json': JSON.stringify({ reach: [{ from: './src/ui/**', disallow: './src/db/**' }] }),
    'src/db/x.js': '',
    'src/lib/text.js': `import '../db/x.js'`,
    'src/lib/far.js': `import './text.js'`,
    'src/ui/a.js': `import '../lib/text.js'`,
    'src/ui/b.js': `import '../lib/text.js'`,
  })
  const entry = () => app.json('boundaries.baseline.json').violations[0]
  const chains = async () => (await cliReport(app)).violations.map(({ chain }) => chain[0])
  await cli(app, 'baseline')
  expect([entry().starts, await chains()]).toEqual([['src/ui/a.js', 'src/ui/b.js'], []])

  app.write('src/ui/late.js', `import '../lib/far.js'`)
  app.write('src/ui/a.js', '')
  await cli(app, 'baseline --prune')
  expect([entry().starts, await chains()]).toEqual([['src/ui/b.js'], ['src/ui/late.js']])

  app.write('boundaries.baseline.json', JSON.stringify({ version: 1, violations: [{ ...entry(), starts: undefined }] }))
  expect(await chains()).toEqual([])
})
