import { setImmediate as nextTurn } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { createApp, placesOf } from '../support/app.js'
import { build, bundle, pluginFor } from '../support/bundlers.js'
import { run } from '../support/cli.js'

const NAMES = Array.from({ length: 200 }, (_, index) => `t${index}`)
const ZONES = [{ target: './src/main.ts', from: './src/secret.ts' }]

it.each(['rollup', 'vite7'])('%s is asked about every erased import, but about few at once', async (bundler) => {
  const app = createApp({
    'src/main.ts': NAMES.map((name) => `import type { T as ${name} } from 'types:${name}'`).join('\n'),
    'src/secret.ts': 'export type T = 1',
  })
  let [open, most] = [0, 0]
  const resolver = {
    name: 'types',
    async resolveId(specifier) {
      if (!specifier.startsWith('types:')) return null
      most = Math.max(most, ++open)
      await nextTurn()
      open--
      return app.path('src/secret.ts')
    },
  }
  const { report } = await build(bundler, app, { zones: ZONES }, { otherPlugins: () => [resolver] })
  expect(placesOf(report)).toEqual(NAMES.map((_, index) => `src/main.ts:${index + 1}`).toSorted())
  expect(most).toBeLessThanOrEqual(64)
})

it.each([
  ['an alias', (to) => ({ resolve: { alias: { './open': to } } })],
  ['a resolver', (to, plugins) => ({ plugins: [{ resolveId: (id) => (id === './open' ? to : null) }, ...plugins] })],
])('Rolldown is asked about an erased import where the last `options` hook adds %s', async (_, added) => {
  const app = createApp({ 'src/main.ts': `import type { T } from './open'`, 'src/open.ts': '', 'src/secret.ts': '' })
  const handler = (options) => ({ ...options, ...added(app.path('src/secret.ts'), options.plugins) })
  const late = { name: 'late', options: { order: 'post', handler } }
  const plugins = [await pluginFor('rolldown', { root: app.root, zones: ZONES }), late]
  await expect(bundle('rolldown', app, { plugins })).rejects.toThrow('src/main.ts:1')
})

describe('beside another esbuild plugin', () => {
  const files = {
    'src/main.ts': [...NAMES, 'secret'].map((name) => `import type { T as ${name} } from './${name}'`).join('\n'),
    ...Object.fromEntries([...NAMES, 'secret'].map((name) => [`src/${name}.ts`, 'export type T = 1'])),
  }
  const LAST_LINE = `src/main.ts:${NAMES.length + 1}`

  it.each([
    ['a plain filter', { filter: /\/t7$/ }, ['src/main.ts:8']],
    ['a filter for files', { filter: /\/t7$/, namespace: 'file' }, ['src/main.ts:8']],
    ['a filter that ignores case', { filter: /\/T7$/i }, ['src/main.ts:8']],
    // oxlint-disable-next-line no-useless-escape
    ['an escape that only Go knows', { filter: /\/t7\z/ }, ['src/main.ts:8']],
    ['a class that only Go knows', { filter: /\/[[:alpha:]]7$/ }, ['src/main.ts:8']],
    ['another namespace', { filter: /\/t7$/, namespace: 'other' }, []],
    ['a filter that fits nothing', { filter: /\.svg$/ }, []],
  ])('an erased import of a path goes where the plugin sends it: %s', async (_, options, redirected) => {
    const app = createApp(files)
    const plugin = { name: 'sends', setup: (b) => b.onResolve(options, () => ({ path: app.path('src/secret.ts') })) }
    const { report } = await build('esbuild', app, { zones: ZONES }, { otherPlugins: () => [plugin] })
    expect(placesOf(report)).toEqual([LAST_LINE, ...redirected])
  })

  it('esbuild is not asked about each path that no plugin listens for', async () => {
    let questions = 0
    const counting = (host) => ({
      ...host,
      esbuild: {
        context: ({ plugins, ...options }) =>
          host.esbuild.context({ ...options, plugins: plugins.map((each) => withHost(each, counting)) }),
      },
      resolve: (...request) => (questions++, host.resolve(...request)),
    })
    const withHost = ({ name, setup }, change) => ({ name, setup: (host) => setup(change(host)) })
    const other = { name: 'images', setup: (host) => host.onResolve({ filter: /\.svg$/ }, () => {}) }
    const plugins = [other, withHost(await pluginFor('esbuild', { zones: ZONES }), counting)]
    await expect(bundle('esbuild', createApp(files), { plugins })).rejects.toThrow(LAST_LINE)
    expect(questions).toBe(2)
  })
})

describe('asking esbuild leaves no trace', () => {
  function runScript(script) {
    const files = {
      'src/main.ts': `import type { Row } from 'rows'\nimport 'made'\nexport let row: Row`,
      'src/made.ts': '',
      'src/secret.ts': 'export type Row = 1',
      'build.mjs': `import esbuild from 'esbuild'\nimport boundaries from 'unplugin-boundaries/esbuild'\nimport { spawn } from 'node:child_process'
      const resolves = (build) => build.onResolve({ filter: /^(rows|made)$/ }, ({ path }) => ({ path: process.cwd() + (path === 'rows' ? '/src/secret.ts' : '/src/made.ts') }))
      const optionsWith = (setup) => ({ entryPoints: ['src/main.ts'], bundle: true, write: false,
        plugins: [{ name: 'other', setup }, boundaries(${JSON.stringify({ zones: ZONES, severity: 'warn' })})] })\n${script}`,
    }
    const app = createApp(files, { installed: { esbuild: 'esbuild', 'unplugin-boundaries': '.' } })
    return run(process.execPath, ['build.mjs'], { cwd: app.root, timeout: 30_000 })
  }
  const WARNED = { status: 0, stderr: expect.stringContaining('Forbidden import at src/main.ts:1:26') }

  it.each([
    ['onDispose', 'const held = setInterval(() => {}, 1000)', 'clearInterval(held)'],
    ['onEnd', 'await null; const held = setInterval(() => {}, 1000)', 'clearInterval(held)'],
    ['onEnd', `const held = spawn(process.execPath, ['-e', 'process.stdin.resume()'])`, 'held.kill()'],
  ])('a process ends though a plugin holds something until %s: %s', async (hook, take, release) => {
    const setup = `async (build) => { ${take}; build.${hook}(() => void ${release}); resolves(build) }`
    expect(await runScript(`await esbuild.build(optionsWith(${setup}))`)).toMatchObject(WARNED)
  })

  it('a context sets a plugin up once', async () => {
    const script = `const context = await esbuild.context(optionsWith((build) => (console.log('setup'), resolves(build))))
    await context.rebuild(); await context.rebuild(); await context.dispose()`
    expect(await runScript(script)).toMatchObject({ ...WARNED, stdout: 'setup\n' })
  })
})
