// Rules and reports of builds that have a name.
import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { BROKEN, createApp, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import {
  build,
  bundle,
  pluginFor,
  runCompiler,
  viteConfig,
  VITES,
  webpackApi,
  webpackConfig,
  WEBPACKS,
} from '../support/bundlers.js'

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

it.each(VITES)('counts each import() of a worker once in %s', async (bundler) => {
  const app = createApp({
    'src/main.js': `import Job from './ui/job?worker'\nnew Job()`,
    'src/ui/job.js': `import('../db/pool')\nimport('../db/pool')`,
    'src/db/pool.js': '',
  })
  const { report } = await build(bundler, app, UI_MAY_NOT_IMPORT_DB, { vite: { worker: { format: 'es' } } })
  expect([report.checked.imports, report.violations.length]).toEqual([3, 2])
})

it.each(['vite6', 'vite7', 'vite'])('the environments of %s say a warning and a notice once', async (bundler) => {
  const app = createApp({ ...BROKEN, 'src/db/pool.ts': '// boundaries-ignore\nimport "./more"', 'src/db/more.ts': '' })
  const said = []
  const vite = await import(bundler)
  const customLogger = { ...vite.createLogger('silent'), warn: (text) => said.push(text) }
  const plugins = [await pluginFor(bundler, { ...UI_MAY_NOT_IMPORT_DB, severity: 'warn' })]
  const config = { ...viteConfig(app, { plugins }), customLogger, builder: {}, environments: { client: {}, ssr: {} } }
  for (const _ of ['once', 'again']) {
    await (await vite.createBuilder(config)).buildApp()
    const told = said
      .splice(0)
      .join()
      .match(/Forbidden import|unused-ignore|1 warning, 1 notice/g)
    expect(told).toEqual(['unused-ignore', 'Forbidden import', '1 warning, 1 notice', '1 warning, 1 notice'])
  }
})
