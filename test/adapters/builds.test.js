import { existsSync, readdirSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { codesOf, createApp, placesOf, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../support/app.js'
import {
  build,
  bundle,
  BUNDLERS,
  pluginFor,
  rolldownConfig,
  runCompiler,
  viteConfig,
  VITES,
  webpackApi,
  webpackConfig,
  WEBPACKS,
} from '../support/bundlers.js'
import { cli, node } from '../support/cli.js'

const BROKEN = { 'src/main.ts': `import './ui/view'`, 'src/ui/view.ts': `import '@/db/pool'`, 'src/db/pool.ts': '' }
const CLEAN = { ...BROKEN, 'src/ui/view.ts': '' }

describe.each(BUNDLERS)('%s', (bundler) => {
  it('refuses with the place, the frame and the rule, and writes no output where it can stop that', async () => {
    const { error, output } = await build(bundler, createApp(BROKEN), UI_MAY_NOT_IMPORT_DB)
    for (const part of ['src/ui/view.ts:1:8', "> 1 | import '@/db/pool'", 'zones[0]', 'Resolved  src/db/pool.ts']) {
      expect(error.message).toContain(part)
    }
    expect(error.message).not.toMatch(/^\s+at /m)
    expect(Object.keys(output).length > 0).toBe(bundler === 'esbuild')
  })

  it('stops on a bad option before it builds', async () => {
    const { error, report, output } = await build(bundler, createApp(CLEAN), {
      zones: [{ target: './src/ui', form: './src/db' }],
    })
    expect(error.message).toContain('zones[0].form is not a known option')
    expect([report, output]).toEqual([undefined, {}])
  })

  it('fails on a notice under strict, unless the severity is warn', async () => {
    const app = createApp(CLEAN)
    const options = { zones: [{ target: './src/iu', from: './src/db' }] }
    expect((await build(bundler, app, options)).error).toBeUndefined()
    expect((await build(bundler, app, { ...options, strict: true })).error.message).toContain(
      'zones[0].target (./src/iu) matches no file',
    )
    expect((await build(bundler, app, { ...options, strict: true, severity: 'warn' })).error).toBeUndefined()
  })

  it('keeps the bundler’s own error', async () => {
    const { error } = await build(
      bundler,
      createApp({ ...BROKEN, 'src/main.ts': `import './ui/view'\nimport './nowhere'` }),
      UI_MAY_NOT_IMPORT_DB,
    )
    expect(error.message).toContain('./nowhere')
  })

  it('keeps two builds of one instance apart, and reports both in one file', async () => {
    const app = createApp({
      ...BROKEN,
      'src/other.ts': `import './ui/list'`,
      'src/ui/list.ts': `\nimport '@/db/pool'`,
      'src/clean.ts': '',
    })
    const plugins = [
      await pluginFor(bundler, { root: app.root, ...UI_MAY_NOT_IMPORT_DB, report: { json: 'report.json' } }),
    ]
    const [main, other, clean] = await Promise.allSettled(
      ['main', 'other', 'clean'].map((name) => bundle(bundler, app, { entry: `src/${name}.ts`, plugins })),
    )
    expect(main.reason.message).not.toContain('list.ts')
    expect(other.reason.message).not.toContain('view.ts')
    expect(clean.status).toBe('fulfilled')
    expect(placesOf(app.json('report.json'))).toEqual(['src/ui/list.ts:2', 'src/ui/view.ts:1'])
  })
})

it.each(BUNDLERS.filter((name) => name !== 'esbuild'))(
  '%s stops if the plugin function was not called',
  async (bundler) => {
    const { default: boundaries } = await import(`../../dist/${bundler.replace(/\d$/, '')}.js`)
    await expect(bundle(bundler, createApp(CLEAN), { plugins: [boundaries] })).rejects.toThrow(
      'write boundaries(), not boundaries',
    )
  },
)

it.each(['vite', 'rollup', 'rolldown'])('%s stops if Vite’s plugin is where it gets no config', async (bundler) => {
  const app = createApp(CLEAN)
  const plugins = [await pluginFor('vite', UI_MAY_NOT_IMPORT_DB)]
  const vite = { plugins: [], build: { rollupOptions: { input: app.path('src/main.ts'), plugins } } }
  await expect(bundle(bundler, app, { plugins, vite })).rejects.toThrow('top-level "plugins"')
})

it('shows the first 50 violations and counts the rest', async () => {
  const app = createApp({ ...BROKEN, 'src/ui/view.ts': `import '@/db/pool'\n`.repeat(53) })
  for (const bundler of ['vite', 'webpack']) {
    const { error, report } = await build(bundler, app, UI_MAY_NOT_IMPORT_DB)
    expect(error.message.match(/Forbidden import/g)).toHaveLength(50)
    expect(error.message).toContain('3 more violations')
    expect(report.violations).toHaveLength(53)
  }
})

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

it.each(['vite', 'rolldown'])('%s refuses before another plugin starts to render', async (bundler) => {
  const app = createApp(BROKEN)
  const otherPlugins = () => [{ name: 'writer', renderStart: () => app.write('dist/early.txt', 'x') }]
  const { error, output } = await build(bundler, app, UI_MAY_NOT_IMPORT_DB, { otherPlugins })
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

describe('reach by environment', () => {
  const files = {
    'src/client.ts': `import './shared'`,
    'src/server.ts': `import './shared'`,
    'src/shared.ts': `import './db/pool'`,
    'src/db/pool.ts': 'console.log(1)',
  }
  const options = { reach: [{ environment: 'client', disallow: './src/db/**' }], report: { json: 'report.json' } }
  const blame = [
    { file: 'src/shared.ts', environment: 'client', chain: ['src/client.ts', 'src/shared.ts', 'src/db/pool.ts'] },
  ]

  it.each(VITES)('blames only the client of %s, whichever builds first', async (bundler) => {
    for (const order of [
      ['client', 'server'],
      ['server', 'client'],
    ]) {
      const app = createApp(files)
      const plugins = [await pluginFor(bundler, options)]
      const failed = []
      for (const side of order) {
        await bundle(bundler, app, { entry: `src/${side}.ts`, ssr: side === 'server', plugins }).catch(() =>
          failed.push(side),
        )
      }
      expect(failed).toEqual(['client'])
      expect(app.json('report.json').violations).toMatchObject(blame)
    }
  })

  it.each(['vite6', 'vite7', 'vite'])('does so in one app build of %s', async (bundler) => {
    const app = createApp(files)
    const input = (side) => ({
      build: { outDir: `dist/${side}`, rollupOptions: { input: app.path(`src/${side}.ts`) } },
    })
    const config = viteConfig(app, { plugins: [await pluginFor(bundler, { ...options, severity: 'warn' })] })
    const builder = await (
      await import(bundler)
    ).createBuilder({ ...config, builder: {}, environments: { client: input('client'), ssr: input('server') } })
    await builder.buildApp()
    expect(app.json('report.json')).toMatchObject({ violations: blame, checked: { files: 4 } })
  })

  it.each(WEBPACKS)('blames only the client of a %s multi-compiler', async (bundler) => {
    const app = createApp(files)
    const plugins = [await pluginFor(bundler, options)]
    const configs = ['server', 'client'].map((name) =>
      webpackConfig(bundler, app, {
        entry: `src/${name}.ts`,
        plugins,
        webpack: { name, output: { path: app.path(`dist/${name}`) } },
      }),
    )
    await expect(runCompiler((await webpackApi(bundler))(configs))).rejects.toThrow('Forbidden import in client')
    expect(app.json('report.json').violations).toMatchObject(blame)
    expect([existsSync(app.path('dist/server')), existsSync(app.path('dist/client'))]).toEqual([true, false])
  })

  it.each([
    ['vite', 'there is no environment "clinet". Did you mean "client"?'],
    ['rollup', 'this build has no name'],
  ])('says when %s must skip the rule', async (bundler, reason) => {
    const { report } = await build(bundler, createApp(BROKEN), {
      reach: [{ environment: 'clinet', disallow: './src/db/**' }],
    })
    expect(report.notices).toEqual([{ code: 'skipped-rule', message: expect.stringContaining(reason) }])
  })
})

describe('caches', () => {
  const files = {
    ...BROKEN,
    'src/main.ts': `import './ui/view'\nimport type { Row } from './ui/props'\nexport let row: Row`,
    'src/ui/props.ts': WITH_TYPE,
  }
  const breakProps = (app) => app.write('src/ui/props.ts', `export type { Row } from '@/db/pool'`)
  const options = { ...UI_MAY_NOT_IMPORT_DB, severity: 'warn' }

  it('webpack’s persistent cache changes no verdict', async () => {
    const app = createApp(files)
    const setup = { webpack: { cache: { type: 'filesystem', cacheDirectory: app.path('.cache') } } }
    expect(placesOf((await build('webpack', app, options, setup)).report)).toEqual(['src/ui/view.ts:1'])
    expect(existsSync(app.path('.cache'))).toBe(true)
    breakProps(app)
    expect(placesOf((await build('webpack', app, options, setup)).report)).toEqual([
      'src/ui/props.ts:1',
      'src/ui/view.ts:1',
    ])
  })

  it('nor does Rollup’s', async () => {
    const app = createApp(files)
    const { cache } = await bundle('rollup', app, {
      plugins: [await pluginFor('rollup', { root: app.root, ...options })],
    })
    expect(cache.modules.length).toBeGreaterThan(0)
    breakProps(app)
    expect(placesOf((await build('rollup', app, options, { cache })).report)).toEqual([
      'src/ui/props.ts:1',
      'src/ui/view.ts:1',
    ])
  })
})

it('a build and the CLI each keep the baseline entries that only the other can check', async () => {
  const app = createApp({
    ...BROKEN,
    'src/ui/view.ts': 'console.log(pool)',
    'src/ui/unreached.ts': `import '../db/pool'`,
    'boundaries.config.json': JSON.stringify(UI_MAY_NOT_IMPORT_DB),
  })
  const otherPlugins = () => [
    {
      name: 'auto',
      transform: (code) => (code.includes('log(pool)') ? `import pool from '../db/pool'\n${code}` : null),
    },
  ]
  const listed = () => app.json('boundaries.baseline.json').violations.map(({ file }) => file)
  const update = async () => {
    vi.stubEnv('BOUNDARIES_BASELINE', 'update')
    const { error } = await build('vite', app, {}, { otherPlugins }).finally(() => vi.unstubAllEnvs())
    expect(error).toBeUndefined()
  }

  await cli(app, 'baseline')
  await update()
  await cli(app, 'baseline')
  expect(listed()).toEqual(['src/ui/unreached.ts', 'src/ui/view.ts'])
  expect((await build('vite', app, { strict: true }, { otherPlugins })).report).toMatchObject({
    violations: [],
    notices: [],
    suppressed: { baseline: 1 },
  })

  app.write('src/ui/view.ts', '')
  expect(codesOf((await build('vite', app, {}, { otherPlugins })).report)).toEqual(['stale-baseline'])
  await update()
  expect(listed()).toEqual(['src/ui/unreached.ts'])
})
