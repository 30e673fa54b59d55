// What a build writes and prints, refused or not.
import { existsSync, readdirSync } from 'node:fs'
import { expect, it, vi } from 'vitest'
import { BROKEN, CLEAN, createApp, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { build, bundle, pluginFor, rolldownConfig, VITES, WEBPACKS } from '../support/bundlers.js'
import { node } from '../support/cli.js'

it.each(['vite5', 'vite', 'webpack'])('%s keeps a report in the output folder that it cleans', async (bundler) => {
  const app = createApp(CLEAN)
  const setup = { webpack: { output: { path: app.path('dist'), clean: true } } }
  await build(bundler, app, { ...UI_MAY_NOT_IMPORT_DB, report: { json: 'dist/report.json' } }, setup)
  expect(app.json('dist/report.json').checked.imports).toBe(1)
})

it.each(VITES)('%s touches the output folder only once the check has passed', async (bundler) => {
  const app = createApp({ ...BROKEN, 'public/logo.svg': '<svg/>', 'dist/old.js': 'old' })
  const attempt = async () => bundle(bundler, app, { plugins: [await pluginFor(bundler, UI_MAY_NOT_IMPORT_DB)] })
  await expect(attempt()).rejects.toThrow('Forbidden import')
  expect(readdirSync(app.path('dist'))).toEqual(['old.js'])
  app.write('src/ui/view.ts', '')
  await attempt()
  expect(readdirSync(app.path('dist'))).toEqual(['assets', 'logo.svg'])
})

it.each(['vite', 'rolldown'])('%s keeps the last output of a refused build under cleanDir', async (bundler) => {
  const app = createApp({ ...BROKEN, 'dist/old.js': 'old' })
  const options = { input: app.path('src/main.ts'), output: { dir: app.path('dist'), cleanDir: true } }
  const plugins = [await pluginFor(bundler, { root: app.root, ...UI_MAY_NOT_IMPORT_DB })]
  const built =
    bundler === 'vite'
      ? bundle(bundler, app, { plugins, vite: { build: { rollupOptions: options } } })
      : (await import('rolldown')).build(rolldownConfig(app, { plugins, rolldown: () => options }))
  await expect(built).rejects.toThrow('Forbidden import')
  expect(readdirSync(app.path('dist'))).toEqual(['old.js'])
})

it.each(['vite', 'rolldown'])('%s refuses before another plugin starts to render', async (bundler) => {
  const app = createApp(BROKEN)
  const otherPlugins = () => [{ name: 'writer', renderStart: () => app.write('dist/early.txt', 'x') }]
  const { error, output } = await build(bundler, app, UI_MAY_NOT_IMPORT_DB, { otherPlugins })
  expect([error.message.includes('Forbidden import'), output]).toEqual([true, {}])
})

it('Rolldown refuses before an output plugin starts to render', async () => {
  const app = createApp(BROKEN)
  const plugins = [{ name: 'writer', renderChunk: () => void app.write('dist/early.txt', 'x') }]
  const rolldown = () => ({ output: { dir: app.path('dist'), plugins } })
  const { error, output } = await build('rolldown', app, UI_MAY_NOT_IMPORT_DB, { rolldown })
  expect([error.message.includes('Forbidden import'), output]).toEqual([true, {}])
})

it('Rolldown calls no hook to render a refused build, of all that it looks for in a plugin', async () => {
  const app = createApp(BROKEN)
  const emitter = {
    name: 'emitter',
    transform(code) {
      return `${code};console.log(import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', source: '' })})`
    },
  }
  const sought = new Set()
  const spy = new Proxy({ name: 'spy' }, { get: (plugin, key) => (sought.add(key), plugin[key]) })
  await bundle('rolldown', app, { plugins: [spy] })

  const called = new Set()
  for (const hook of sought) {
    if (typeof hook === 'symbol' || hook === 'name' || hook === 'then') continue
    const otherPlugins = () => [emitter, { name: 'listener', [hook]: () => void called.add(hook) }]
    const { error } = await build('rolldown', app, UI_MAY_NOT_IMPORT_DB, { otherPlugins })
    expect(error.message, hook).toContain('Forbidden import')
  }
  const beforeRendering = 'options outputOptions buildStart resolveId load transform moduleParsed buildEnd'.split(' ')
  expect(called).toEqual(new Set([...beforeRendering, 'closeBundle']))
})

it('Rolldown shows a refused bundle to no plugin', async () => {
  const app = createApp(BROKEN)
  const generateBundle = { order: 'pre', handler: () => void app.write('dist/early.txt', 'x') }
  const otherPlugins = () => [{ name: 'writer', generateBundle }]
  const { error, output } = await build('rolldown', app, UI_MAY_NOT_IMPORT_DB, { otherPlugins })
  expect([error.message.includes('Forbidden import'), output]).toEqual([true, {}])
})

it.each([
  ['refuses', BROKEN, 'rejected'],
  ['admits', CLEAN, 'fulfilled'],
])('Rolldown %s every output of a build that writes them at once', async (_, files, status) => {
  const app = createApp(files)
  const plugins = [await pluginFor('rolldown', { root: app.root, ...UI_MAY_NOT_IMPORT_DB })]
  const built = await (await import('rolldown')).rolldown(rolldownConfig(app, { plugins }))
  const formats = ['es', 'cjs', 'iife']
  const results = await Promise.allSettled(formats.map((format) => built.write({ format, dir: app.path(format) })))
  await built.close()
  expect(results).toMatchObject(formats.map(() => ({ status })))
  expect(formats.filter((format) => existsSync(app.path(format)))).toEqual(status === 'rejected' ? [] : formats)
})

it.each(VITES)('%s does not warn of a built-in that only types import', async (bundler) => {
  const app = createApp({
    ...CLEAN,
    'src/main.ts': `import type { Stats } from 'fs'\nconsole.log(1 as unknown as Stats)`,
  })
  const warnings = []
  const customLogger = {
    info() {},
    warn: (text) => warnings.push(text),
    warnOnce: (text) => warnings.push(text),
    hasErrorLogged() {},
  }
  vi.stubEnv('NODE_ENV', 'production')
  await build(bundler, app, UI_MAY_NOT_IMPORT_DB, { vite: { customLogger, logLevel: 'info' } }).finally(() =>
    vi.unstubAllEnvs(),
  )
  expect(warnings).toEqual([])
})

it('leaves no part of a report that cannot be written', async () => {
  const app = createApp({ ...CLEAN, 'reports/taken/file': 'x' })
  const { error } = await build('vite', app, { ...UI_MAY_NOT_IMPORT_DB, report: { json: 'reports/taken' } })
  expect(error.message).toContain(`Cannot write ${app.path('reports/taken')}`)
  expect(readdirSync(app.path('reports'))).toEqual(['taken'])
})

it.each(WEBPACKS)('%s writes nothing in development mode either', async (bundler) => {
  const { error, output } = await build(bundler, createApp(BROKEN), UI_MAY_NOT_IMPORT_DB, {
    webpack: { mode: 'development' },
  })
  expect(error.message).toContain('Forbidden import')
  expect(output).toEqual({})
})

it('prints no stack on Vite’s command line, and annotates in GitHub Actions', async () => {
  const config = `import boundaries from 'unplugin-boundaries/vite'
export default { plugins: [boundaries(${JSON.stringify(UI_MAY_NOT_IMPORT_DB)})], build: { rollupOptions: { input: 'src/main.ts' } } }`
  const app = createApp(
    { ...BROKEN, 'src/ui/view.ts': `import '../db/pool'`, 'vite.config.mjs': config },
    { installed: { 'unplugin-boundaries': '.' } },
  )
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: app.scratch }
  const { status, stdout, stderr } = await node('node_modules/vite/bin/vite.js', ['build'], { cwd: app.root, env })
  expect(status).toBe(1)
  expect(stderr).toContain('Forbidden import at src/ui/view.ts:1:8')
  expect(stderr).not.toMatch(/^\s+at /m)
  expect(stdout).not.toContain('::error')
  expect(stderr).toMatch(/^::error file=app\/src\/ui\/view.ts,line=1,col=8,/m)
})
