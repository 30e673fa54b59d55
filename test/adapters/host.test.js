// The build around the check: its output, its caches, and the other instances of the plugin in its process.
import { setTimeout as sleep } from 'node:timers/promises'
import HtmlWebpackPlugin from 'html-webpack-plugin'
import { describe, expect, it } from 'vitest'
import { createApp, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { build, bundle, outputOf, pluginFor, VITES, WEBPACKS } from '../support/bundlers.js'
import { node } from '../support/cli.js'
import { onBuild } from './parity/helpers.js'

const BROKEN = {
  'src/main.js': `import './ui/view.js'`,
  'src/ui/view.js': `import '../db/pool.js'`,
  'src/db/pool.js': '',
}
const WARNS = { ...UI_MAY_NOT_IMPORT_DB, severity: 'warn' }

it.each(VITES)('%s keeps a file that an output plugin writes as rendering starts', async (bundler) => {
  const app = createApp(BROKEN)
  const output = { plugins: [{ name: 'extra', renderStart: () => app.write('dist/extra.txt', 'x') }] }
  const vite = { build: { rollupOptions: { input: app.path('src/main.js'), output } } }
  const plain = await build(bundler, app, undefined, { vite })
  expect((await build(bundler, app, WARNS, { vite })).output).toEqual(plain.output)
  expect(outputOf(app)[app.path('dist/extra.txt')]).toBe('x')
})

it('keeps annotations out of what webpack prints as its result', async () => {
  const config = `module.exports = { mode: 'none', entry: './src/main.js', plugins: [require('unplugin-boundaries/webpack')(${JSON.stringify(WARNS)})] }`
  const app = createApp({ ...BROKEN, 'webpack.config.js': config }, { installed: { 'unplugin-boundaries': '.' } })
  const { stdout, stderr } = await node('node_modules/webpack-cli/bin/cli.js', ['--json'], {
    cwd: app.root,
    env: { GITHUB_ACTIONS: 'true' },
  })
  expect(JSON.parse(stdout).warningsCount).toBe(1)
  expect(stderr).toMatch(/^::warning .*::src\/ui\/view\.js:1:8 /m)
})

it('webpack warns of nothing deprecated beside an unplugin, whose loader’s options lead to the compiler', async () => {
  const config = `const other = require('unplugin').createUnplugin(() => ({ name: 'other', resolveId() {}, load() {} }))
const boundaries = require('unplugin-boundaries/webpack')(${JSON.stringify(WARNS)})
module.exports = { mode: 'none', entry: './src/main.js', plugins: [other.webpack(), boundaries] }`
  const installed = { 'unplugin-boundaries': '.', unplugin: 'unplugin' }
  const app = createApp({ ...BROKEN, 'webpack.config.js': config }, { installed })
  const { stdout, stderr } = await node('node_modules/webpack-cli/bin/cli.js', [], { cwd: app.root })
  expect(stdout).toContain('Forbidden import')
  expect(stderr).not.toContain('DeprecationWarning')
})

it('esbuild gets no warning of ours, and a later plugin still loads the entry', async () => {
  const app = createApp({ ...BROKEN, 'src/ui/view.js': '' })
  const later = {
    name: 'later',
    setup: (it) => it.onLoad({ filter: /main/ }, () => ({ contents: `console.log('swapped')` })),
  }
  const { setup } = later
  const { warnings } = await bundle('esbuild', app, {
    plugins: [await pluginFor('esbuild', UI_MAY_NOT_IMPORT_DB), later],
  })
  expect([warnings, later.setup]).toEqual([[], setup])
  expect(app.read('dist/main.js')).toContain('swapped')
})

it.each(WEBPACKS)('a warm cache of %s keeps what a child compiler found, until the child is gone', async (bundler) => {
  const app = createApp({
    ...BROKEN,
    'src/main.js': `import '../child.cjs!./ui/job.js'`,
    'src/ui/job.js': '',
    'child.cjs': `exports.pitch = function (request) {
      require('fs').appendFileSync(__dirname + '/starts.txt', 'x')
      const done = this.async()
      const entries = ['!!' + request, './view.js'].map((each) => new this._compiler.webpack.EntryPlugin(this.context, each, { name: 'job' }))
      this._compilation.createChildCompiler('job', { filename: 'job.js' }, entries).runAsChild((error) => done(error, ''))
    }`,
  })
  const directory = app.path('.cache')
  const cache =
    bundler === 'rspack'
      ? { type: 'persistent', storage: { type: 'filesystem', directory } }
      : { type: 'filesystem', cacheDirectory: directory }
  const places = async () => placesOf((await build(bundler, app, WARNS, { webpack: { cache } })).report)
  // A cache does not trust files that are younger than the accuracy of their times.
  await sleep(2100)
  expect([await places(), await places()]).toEqual([['src/ui/view.js:1'], ['src/ui/view.js:1']])
  expect(app.read('starts.txt')).toBe('x')
  app.write('src/main.js', '')
  expect(await places()).toEqual([])
})

describe.each(['vite5', 'vite'])('a config of %s that is loaded for each environment', (bundler) => {
  async function buildAnew(app, options, setup) {
    const said = []
    const customLogger = { info() {}, warn: (text) => said.push(text), warnOnce() {}, error() {}, hasErrorLogged() {} }
    const plugins = [await pluginFor(bundler, { ...WARNS, report: { json: 'report.json' }, ...options })]
    await bundle(bundler, app, { ...setup, plugins, vite: { customLogger } })
    return said.join().split('Forbidden import').length - 1
  }

  it('gives one report, in which a later build of the same entries replaces the earlier', async () => {
    const app = createApp({ ...BROKEN, 'src/ui/server.js': `\nimport '../db/pool.js'` })
    await buildAnew(app, {}, {})
    await buildAnew(app, {}, { ssr: true, entry: 'src/ui/server.js' })
    expect(placesOf(app.json('report.json'))).toEqual(['src/ui/server.js:2', 'src/ui/view.js:1'])
    app.write('src/ui/view.js', '')
    await buildAnew(app, {}, {})
    expect(placesOf(app.json('report.json'))).toEqual(['src/ui/server.js:2'])
    await buildAnew(app, { report: { json: 'apart.json' } }, {})
    expect(placesOf(app.json('apart.json'))).toEqual([])
  })

  it('prints a warning once in each round', async () => {
    const app = createApp(BROKEN)
    const counts = []
    for (const ssr of [true, false, true, false]) counts.push(await buildAnew(app, {}, { ssr }))
    expect(counts).toEqual([1, 0, 1, 0])
  })
})

describe('a child compiler that ends after the main graph is checked', () => {
  const files = {
    ...BROKEN,
    'src/main.js': '',
    'index.ejs': `<%= require('./src/ui/view.js').a %>`,
    'slow.cjs': 'module.exports = function (source) { setTimeout(this.async(), 500, null, source) }',
  }

  it('for a page’s template', async () => {
    const app = createApp(files)
    const otherPlugins = () => [new HtmlWebpackPlugin({ template: app.path('index.ejs') })]
    const rules = [{ test: /view\.js$/, loader: app.path('slow.cjs') }]
    const { report, output } = await build('webpack', app, UI_MAY_NOT_IMPORT_DB, { otherPlugins, rules })
    expect([placesOf(report), output]).toEqual([['src/ui/view.js:1'], {}])
  })

  it('whose template only runs, and so starts no chain', async () => {
    const app = createApp(files)
    const otherPlugins = () => [new HtmlWebpackPlugin({ template: app.path('index.ejs') })]
    const { report } = await build('webpack', app, onBuild, { otherPlugins })
    expect(report).toMatchObject({ checked: { files: 4 }, violations: [] })
  })

  it.each(WEBPACKS)('if %s starts it only for its assets, which ship as a service worker does', async (bundler) => {
    const apply = ({ hooks, context, webpack }) =>
      hooks.thisCompilation.tap('late', (compilation) =>
        compilation.hooks.processAssets.tapAsync('late', (_, done) => {
          const entry = new webpack.EntryPlugin(context, './src/ui/view.js', { name: 'late' })
          compilation.createChildCompiler('late', { filename: 'late.js' }, [entry]).runAsChild((error) => done(error))
        }),
      )
    for (const options of [UI_MAY_NOT_IMPORT_DB, onBuild]) {
      const { report, output } = await build(bundler, createApp(files), options, { otherPlugins: () => [{ apply }] })
      expect([placesOf(report), output]).toEqual([['src/ui/view.js:1'], {}])
    }
  })
})

it.each(WEBPACKS)('a warning does not change the hash of %s', async (bundler) => {
  const app = createApp(BROKEN)
  const webpack = { output: { path: app.path('dist'), filename: '[fullhash].js' } }
  expect((await build(bundler, app, WARNS, { webpack })).output).toEqual(
    (await build(bundler, app, undefined, { webpack })).output,
  )
})
