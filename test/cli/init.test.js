import { expect, it } from 'vitest'
import { createApp, placesOf } from '../support/app.js'
import { cli, cliReport } from '../support/cli.js'

const FILES = {
  'src/main.ts': `import './app/a'`,
  'src/app/a.ts': `import '../features/cart/a'`,
  'src/features/cart/a.ts': `import '../../(lib)/a'`,
  'src/features/user/a.ts': '',
  'src/(lib)/a.ts': '',
}

it('writes a config from the folders that passes today and catches what is new', async () => {
  const app = createApp(
    { ...FILES, 'webpack.config.cjs': 'module.exports = {}' },
    { installed: { 'unplugin-boundaries': '.' } },
  )
  const { status, stdout } = await cli(app, 'init')
  expect(stdout).toMatch(/no violations\.[^]*Add to webpack.config.cjs[^]*require\('unplugin-boundaries\/webpack'\)/)
  expect([status, (await cliReport(app)).notices]).toEqual([0, []])

  app.write('src/features/user/a.ts', `import '../cart/a'`)
  app.write('src/(lib)/a.ts', `import '../app/a'`)
  expect(placesOf(await cliReport(app))).toEqual(['src/(lib)/a.ts:1', 'src/features/user/a.ts:1'])
})

it('offers a baseline when a preset does not pass yet', async () => {
  const app = createApp(
    { ...FILES, 'src/features/user/a.ts': `import '../cart/a'` },
    { installed: { 'unplugin-boundaries': '.' } },
  )
  expect((await cli(app, 'init --preset feature-folders')).stdout).toMatch(/1 error[^]*boundaries baseline/)
  await cli(app, 'baseline')
  expect((await cli(app, 'check')).status).toBe(0)
})

it.each([
  [{ 'boundaries.config.json': '{}' }, 'init', 'already exists'],
  [{}, 'init', 'There are no folders of source files'],
  [FILES, 'init --preset hexagon', 'Did you mean "hexagonal"?'],
])('writes nothing: %#', async (files, args, cause) => {
  const app = createApp(files)
  expect(await cli(app, args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) })
  expect(() => app.read('boundaries.config.ts')).toThrow('ENOENT')
})

it('looks into a folder that holds the whole app', async () => {
  const app = createApp({
    'src/main/index.js': '',
    'src/renderer/index.js': `import './pages/home.js'`,
    'src/renderer/pages/home.js': `import '../shared/x.js'`,
    'src/renderer/shared/x.js': '',
  })
  await cli(app, 'init')
  expect(app.read('boundaries.config.ts')).toContain(`references: 'error'`)
  app.write('src/renderer/shared/x.js', `import '../pages/home.js'`)
  expect(placesOf(await cliReport(app))).toEqual(['src/renderer/shared/x.js:1'])
})

it.each([
  [
    { 'package.json': '{ "devDependencies": { "webpack": "5" } }' },
    /your webpack config:\s+import boundaries from 'unplugin-boundaries\/webpack'/,
  ],
  [
    { 'next.config.js': 'module.exports = {}', 'vite.config.js': 'x' },
    /next.config.js:\s+const { withBoundaries } = require\('unplugin-boundaries\/next'\)/,
  ],
  [{ 'nuxt.config.ts': '' }, /modules: \['unplugin-boundaries\/nuxt'\]/],
  [{ 'eslint.config.js': '' }, /No bundler was found[^]*eslint.config.js[^]*unplugin-boundaries\/eslint/],
])('names the entry for the project’s tools: %#', async (files, advice) => {
  expect((await cli(createApp({ ...FILES, ...files }), 'init')).stdout).toMatch(advice)
})
