// What outlives a build: caches and the baseline.
import { existsSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { BROKEN, codesOf, createApp, placesOf, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../support/app.js'
import { build, bundle, pluginFor } from '../support/bundlers.js'
import { cli } from '../support/cli.js'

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

it('a baseline entry that names a polyfill’s package excuses its built-in', async () => {
  const entry = { file: 'src/main.js', rule: 'reach', target: 'buffer', from: null, environment: null, injected: true }
  const app = createApp(
    {
      'src/main.js': `import 'buffer'`,
      'boundaries.baseline.json': JSON.stringify({ version: 1, violations: [entry] }),
    },
    { packages: ['buffer'] },
  )
  const { report } = await build('webpack', app, { reach: [{ disallow: 'buffer' }] }, { webpack: { target: 'web' } })
  expect(report).toMatchObject({ violations: [], notices: [], suppressed: { baseline: 1 } })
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
