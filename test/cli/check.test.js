import { describe, expect, it } from 'vitest'
import manifest from '../../package.json'
import { codesOf, createApp, placesOf, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli, cliReport, run } from '../support/cli.js'

const OPTIONS = JSON.stringify(UI_MAY_NOT_IMPORT_DB)
const FILES = { 'boundaries.config.json': OPTIONS, 'src/ui/view.ts': `import '../db/pool'`, 'src/db/pool.ts': '' }

it.each([
  ['check', 1, 'Forbidden import at src/ui/view.ts:1:8'],
  ['check src/db', 0, '0 imports in 1 file: no violations'],
  ['check src/ui/view.ts package.json', 1, '1 import in 1 file: 1 error'],
  ['check --format github', 1, '::error file=src/ui/view.ts,line=1,col=8'],
  ['check --format=sarif', 1, '"version": "2.1.0"'],
  ['--version', 0, manifest.version],
  ['--help', 0, 'explain FILE [TARGET]'],
  ['check --help', 0, '--format text|short|json|sarif|github'],
  ['', 2, 'A command is needed'],
  ['chekc', 2, 'Did you mean "check"?'],
  ['check --fromat json', 2, 'Did you mean "--format"?'],
  ['check --format jsn', 2, 'Did you mean "json"?'],
  ['check --config', 2, '--config needs a value'],
  ['check --config gone.json', 2, 'there is no file'],
  ['check gone', 2, 'There is no file or folder gone'],
  ['explain', 2, 'Usage: boundaries explain FILE'],
])('`boundaries %s` ends with %i', async (args, status, text) => {
  const ran = await cli(createApp(FILES), args)
  expect(status === 2 ? ran.stderr : ran.stdout).toContain(text)
  expect(ran.output).not.toMatch(/^\s+at /m)
  expect(ran.status).toBe(status)
})

it('colours only where it is wanted', async () => {
  const app = createApp(FILES)
  const isColoured = async (env) => (await cli(app, 'check', { env })).stdout.includes('\u001B[')
  expect([
    await isColoured({ NO_COLOR: '', FORCE_COLOR: '1' }),
    await isColoured({ NO_COLOR: '1', FORCE_COLOR: '1' }),
  ]).toEqual([true, false])
})

it.runIf(process.platform === 'linux')('shows progress on a terminal during a long run', async () => {
  const app = createApp({
    ...FILES,
    'boundaries.config.mjs': `await new Promise((done) => setTimeout(done, 700))\nexport default ${OPTIONS}`,
  })
  const onTerminal = await run('script', ['-qec', `node '${REPOSITORY}dist/cli.js' check`, '/dev/null'], {
    cwd: app.root,
  })
  expect(onTerminal.stdout).toContain('Reading the rules…')
  expect((await cli(app, 'check')).stderr).toBe('')
})

it('respects each .gitignore', async () => {
  const bad = `import '../../db/pool'`
  const app = createApp({
    ...FILES,
    '.gitignore': 'generated/\r\n*.tmp.ts\r\n',
    'src/ui/generated/a.ts': bad,
    'src/ui/x/a.tmp.ts': bad,
    'src/ui/x/.gitignore': '!kept.tmp.ts\nlocal.ts',
    'src/ui/x/kept.tmp.ts': bad,
    'src/ui/x/local.ts': bad,
  })
  expect(placesOf(await cliReport(app))).toEqual(['src/ui/view.ts:1', 'src/ui/x/kept.tmp.ts:1'])
})

describe('the bundler’s config', () => {
  const aliased = { 'src/ui/view.ts': `import '~db/pool'`, 'src/db/pool.ts': '' }
  const vite = (options) => `import boundaries from 'unplugin-boundaries/vite'
console.log('noise')
export default () => ({ plugins: [boundaries(${options})], resolve: { alias: [{ find: /^~(.*)/, replacement: '/src/$1' }] } })`

  it.each(['vite5', 'vite'])('of %s gives aliases and inline options', async (version) => {
    const app = createApp(
      { ...aliased, 'vite.config.mts': vite(OPTIONS) },
      { installed: { vite: version, 'unplugin-boundaries': '.' } },
    )
    expect(placesOf(await cliReport(app))).toEqual(['src/ui/view.ts:1'])
  })

  it('of webpack does too', async () => {
    const config = `const boundaries = require('unplugin-boundaries/webpack')
module.exports = async () => [{}, { plugins: [boundaries(${OPTIONS})], resolve: { alias: { '~db': [require('path').resolve('gone'), __dirname + '/src/db'] } } }]`
    const app = createApp({ ...aliased, 'webpack.config.js': config }, { installed: { 'unplugin-boundaries': '.' } })
    expect(placesOf(await cliReport(app))).toEqual(['src/ui/view.ts:1'])
  })

  it('gets a notice if it cannot be loaded', async () => {
    const app = createApp({ ...FILES, ...aliased, 'webpack.config.js': 'throw new Error("kaput")' })
    expect(codesOf(await cliReport(app))).toEqual(['unsupported', 'unresolved'])
  })

  it('is each package’s own in a monorepo, where a package checks only itself', async () => {
    const inPackage = (name) => ({
      [`apps/${name}/package.json`]: '{}',
      [`apps/${name}/webpack.config.js`]: `module.exports = { resolve: { alias: { '@': __dirname } } }`,
      [`apps/${name}/ui/view.ts`]: `import '@/db/pool'`,
      [`apps/${name}/db/pool.ts`]: '',
    })
    const app = createApp({
      ...inPackage('a'),
      ...inPackage('b'),
      'boundaries.config.json': '{ "zones": [{ "target": "apps/*/ui/**", "from": "apps/*/db/**" }] }',
    })
    expect((await cliReport(app)).violations.map(({ target }) => target)).toEqual([
      'apps/a/db/pool.ts',
      'apps/b/db/pool.ts',
    ])
    expect(placesOf(await cliReport(app, '', { cwd: app.path('apps/b/ui') }))).toEqual(['apps/b/ui/view.ts:1'])
  })
})

it('gives a chain that passes through the named file', async () => {
  const app = createApp({
    ...FILES,
    'src/main.ts': `import './ui/view'`,
    'boundaries.config.json': '{ "reach": [{ "from": "./src/main.ts", "disallow": "./src/db/**" }] }',
  })
  expect(placesOf(await cliReport(app, 'src/main.ts'))).toEqual(['src/ui/view.ts:1'])
})

it('explains a file, an import that it has, and one that it might have', async () => {
  const options = {
    elements: [{ type: 'part', pattern: 'src/*', capture: ['name'] }],
    dependencies: { rules: [{ from: 'part', allow: [['part', { name: 'lib' }]] }] },
  }
  const app = createApp({ ...FILES, 'src/lib/a.ts': '', 'boundaries.config.json': JSON.stringify(options) })
  expect((await cli(app, 'explain src/ui/view.ts')).stdout).toBe(`src/ui/view.ts
  Element    part (name: ui) at src/ui, as view.ts
  Rules      dependencies
  May import src/lib, src/ui
  But not    src/db

"../db/pool" (line 1)
  Resolved   src/db/pool.ts
  Element    part (name: db) at src/db, as pool.ts
  Forbidden  by dependencies.default: part (name: ui) may not import part (name: db): no rule allows it, and dependencies.default is "disallow".
`)
  expect((await cli(app, 'explain src/ui/view.ts ../lib/a')).stdout).toMatch(
    /not in the file[^]*src\/lib\/a.ts[^]*Allowed +by dependencies.rules\[0\]/,
  )
})

it('this project passes its own strict config, as its build does', async () => {
  expect(await cli({ root: REPOSITORY }, 'check')).toMatchObject({ status: 0 })
})
