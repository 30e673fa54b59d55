import { format } from 'prettier'
import { expect, it } from 'vitest'
import { createApp, markedIn, placesOf } from '../support/app.js'
import { cli, cliReport } from '../support/cli.js'
import { workspace } from '../support/workspace.js'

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
  [FILES, 'init --preset hexagonal', 'is called domain or application'],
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
  [{ 'webpack.config.js': 'export default {}' }, /webpack.config.js:\s+import boundaries/],
  [
    {
      'package.json': JSON.stringify({ scripts: { a: 'webpack -c build/a.js', b: 'webpack -c build/b.js' } }),
      'build/a.js': 'module.exports = {}',
      'build/b.js': 'module.exports = {}',
      'vite.config.js': 'export default { test: {} }',
    },
    /Add to build\/a.js, build\/b.js:\s+const boundaries = require\('unplugin-boundaries\/webpack'\)[^]*vite.config.js/,
  ],
  [
    { 'package.json': '{ "scripts": { "build": "rollup -c" } }', 'rollup.config.mjs': '', 'vite.config.js': '' },
    /Add to rollup.config.mjs:[^]*vite.config.js/,
  ],
  [{ 'nuxt.config.ts': '' }, /modules: \['unplugin-boundaries\/nuxt'\]/],
  [{ 'eslint.config.js': '' }, /No bundler was found[^]*eslint.config.js[^]*unplugin-boundaries\/eslint/],
])('names the entry for the project’s tools: %#', async (files, advice) => {
  expect((await cli(createApp({ ...FILES, ...files }), 'init')).stdout).toMatch(advice)
})

const afterInit = async (files, args = '') => {
  const app = createApp(files, { installed: { 'unplugin-boundaries': '.' } })
  const { stdout } = await cli(app, `init ${args}`)
  return { app, stdout, config: app.read('boundaries.config.ts'), report: await cliReport(app) }
}

it('covers the folders beside src, and says why it leaves one out', async () => {
  const { app, config, stdout, report } = await afterInit({
    ...FILES,
    'app/page.ts': `import '../src/app/a'`,
    'tests/a.ts': '',
    'src/app/a.test.ts': `import '../../tests/a'`,
    'public/sw.js': '',
  })
  expect([config, stdout, report.notices]).toEqual([
    expect.stringContaining('left out: public.'),
    expect.stringContaining('public (1), src (1)'),
    [],
  ])
  app.write('app/late.ts', `import '../src/features/user/a'`)
  app.write('tests/a.ts', `import '../src/features/user/a'`)
  app.write('src/app/a.ts', `import '../../tests/a'`)
  expect(placesOf(await cliReport(app))).toEqual(['app/late.ts:1', 'src/app/a.ts:1'])
})

it('lays out long rules as a formatter would', async () => {
  const filesOf = (user, count) => {
    const parts = Array.from({ length: count }, (_, index) => `part-${index}`)
    return {
      ...Object.fromEntries(parts.map((part) => [`src/${part}/a.ts`, ''])),
      [`src/${user}/a.ts`]: parts.map((part) => `import '../${part}/a'`).join('\n'),
    }
  }
  const { config, report } = await afterInit({ ...filesOf('few', 7), ...filesOf('more', 9), ...filesOf('all', 14) })
  const style = { parser: 'typescript', semi: false, singleQuote: true, printWidth: 120 }
  expect([config, report.violations]).toEqual([await format(config, style), []])
})

it('allows the auto-imports that are in use', async () => {
  const { config } = await afterInit({
    'nuxt.config.ts': '',
    'components/base/HelloBox.vue': '<template><p /></template>',
    'composables/useCount.ts': 'export const useCount = () => 1',
    'utils/idle.ts': 'export const idle = 1',
    'helpers/sum.ts': 'export const sum = 1',
    'auto-imports.d.ts': `declare global { const sum: typeof import('./helpers/sum')['sum'] }`,
    'pages/index.vue': '<script setup>useCount(sum) // idle</script><template><lazy-base-hello-box /></template>',
  })
  expect(config).toContain(`{ from: 'pages', allow: ['components', 'composables', 'helpers'] }`)
})

it.each([
  [
    'hexagonal',
    {
      'src/modules/cart/domain/a.ts': `import '../infrastructure/b' // refused`,
      'src/modules/cart/infrastructure/b.ts': '',
    },
  ],
  [
    'feature-sliced',
    {
      'web/src/views/home/index.ts': `import '../../features/post/like/index.server'\nimport '../../features/post/like/ui/a' // refused`,
      'web/src/features/post/like/index.server.ts': `import '../share' // refused`,
      'web/src/features/post/like/ui/a.ts': `import '../../../../views/home' // refused`,
      'web/src/features/post/share/index.ts': '',
    },
  ],
])('finds where the layers of %s are', async (preset, files) => {
  const { report } = await afterInit(files, `--preset ${preset}`)
  expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
})

it('proposes the package rules in a monorepo, and the graph draws its packages', async () => {
  const { files } = workspace({ ui: [{}, { 'index.js': `import '@acme/db'` }], db: [] })
  const { app, config, report } = await afterInit({
    ...files,
    'package.json': '{ "name": "app", "workspaces": ["packages/*"] }',
  })
  expect(config).toMatch(/\/\/ declared: true, .* 2 violations today[^]*^ +byName: true,[^]*^ +noCycles: 'packages'/m)
  expect(report.violations).toEqual([])
  app.write('boundaries.config.ts', `export default { packages: { byName: true } }`)
  expect((await cli(app, 'graph')).stdout).toMatch(/"packages"[^]*"@acme\/ui"[^]*"@acme\/db"/)
})

it.each([
  [`export const a = 1`, /^ +followNames: true,$/m],
  [`export { a } from '../../(lib)/a'`, /followNames: true, \/\/ 1 violation today/],
])('turns followNames on where today’s code passes with it: %s', async (text, line) => {
  const { config, report } = await afterInit({
    ...FILES,
    'src/app/a.ts': `export { a } from '../features/cart/a'`,
    'src/main.ts': '',
    'src/features/cart/a.ts': text,
  })
  expect([config, report.violations]).toEqual([expect.stringMatching(line), []])
})
