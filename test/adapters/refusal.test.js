// How a build stops.
import { describe, expect, it } from 'vitest'
import { BROKEN, CLEAN, createApp, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { build, bundle, BUNDLERS, pluginFor } from '../support/bundlers.js'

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

it('shows five violations in full, and lists the rest', async () => {
  const app = createApp({ ...BROKEN, 'src/ui/view.ts': `import '@/db/pool'\n`.repeat(53) })
  for (const bundler of ['vite', 'webpack']) {
    const { error, report } = await build(bundler, app, UI_MAY_NOT_IMPORT_DB)
    expect(error.message.match(/Forbidden import/g)).toHaveLength(5)
    expect(error.message).toMatch(/48 more violations[^]*view.ts:53:8: /)
    expect(report.violations).toHaveLength(53)
  }
})
