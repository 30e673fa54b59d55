// Workspaces as real package managers link them, and a real task runner.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { createApp, placesOf, REPOSITORY, WITH_TYPE } from '../support/app.js'
import { BUNDLERS, pluginFor } from '../support/bundlers.js'
import { cli, run } from '../support/cli.js'
import { startVite } from '../support/dev-servers.js'
import { watch } from '../support/watchers.js'

const json = JSON.stringify
const own = (path) => join(REPOSITORY, path)
const env = {
  DO_NOT_TRACK: '1',
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  YARN_ENABLE_TELEMETRY: '0',
  YARN_ENABLE_NETWORK: '0',
  YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
  npm_config_update_notifier: 'false',
}
const ZONES = [
  { target: './apps/shop', from: './packages/db/src/testing' },
  { target: './packages/db', from: './apps' },
]

const monorepo = (range, { app, library } = {}) => ({
  'package.json': json({
    name: 'repo',
    private: true,
    workspaces: ['apps/*', 'packages/*'],
    packageManager: range === '*' ? 'npm@10.0.0' : undefined,
  }),
  '.gitignore': 'dist\nnode_modules\n.turbo',
  'boundaries.config.json': json({ zones: ZONES }),
  'apps/shop/package.json': json({ name: 'shop', dependencies: { '@acme/db': range, peer: range }, ...app }),
  'apps/shop/src/main.js': `import '@acme/db/testing'`,
  'packages/peer/package.json': json({ name: 'peer', version: '1.0.0' }),
  'packages/db/package.json': json({
    name: '@acme/db',
    version: '1.0.0',
    exports: { '.': './dist/index.js', './*': './dist/*.js' },
    files: ['dist'],
    peerDependencies: { peer: '*' },
    ...library,
  }),
  'packages/db/src/index.ts': WITH_TYPE,
  'packages/db/src/testing/index.ts': '',
  'packages/db/dist/index.js': '',
  'packages/db/dist/testing.js': '',
})

const PNPM = [process.execPath, own('node_modules/pnpm/bin/pnpm.cjs')]
const YARN = [process.execPath, own('node_modules/@yarnpkg/cli-dist/bin/yarn.js')]
const pnpmFiles = (more = '') => ({
  ...monorepo('workspace:*'),
  'pnpm-workspace.yaml': `packages:\n  - apps/*\n  - 'packages/*'\nautoInstallPeers: false\n${more}`,
})
const SIX = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild']

it.each([
  ['npm', monorepo('*'), ['npm', 'install', '--offline', '--no-audit'], [process.execPath], SIX],
  ['pnpm', pnpmFiles(), [...PNPM, 'install', '--offline', '--store-dir=../store'], [process.execPath], SIX],
  [
    'pnpm, injected',
    pnpmFiles('injectWorkspacePackages: true\ndedupeInjectedDeps: false'),
    [...PNPM, 'install', '--offline', '--store-dir=../store'],
    [process.execPath],
    SIX,
  ],
  [
    'Yarn Plug’n’Play',
    { ...monorepo('workspace:*'), 'yarn.lock': '\n', '.yarnrc.yml': 'globalFolder: ../yarn' },
    [...YARN, 'install'],
    [...YARN, 'node'],
    SIX,
  ],
])(
  'under %s, a package is judged by its source, built or not',
  async (_, files, [installer, ...install], [runner, ...node], bundlers) => {
    const app = createApp(files)
    const { status, output } = await run(installer, install, { cwd: app.root, env })
    expect(status && output).toBe(0)
    const inApp = async (...args) => {
      const { stdout, output } = await run(runner, [...node, ...args], { cwd: app.path('apps/shop'), env })
      return stdout.startsWith('{') ? JSON.parse(stdout) : output
    }
    const source = 'packages/db/src/testing/index.ts'
    expect(await inApp(own('test/support/build-all.js'), ...bundlers)).toEqual(
      Object.fromEntries(bundlers.map((name) => [name, [source]])),
    )
    const expected = { violations: [{ target: source, built: 'packages/db/dist/testing.js' }], notices: [] }
    expect(await inApp(own('dist/cli.js'), 'check', '--format', 'json')).toMatchObject(expected)
    app.remove('packages/db/dist')
    expect(await inApp(own('dist/cli.js'), 'check', '--format', 'json')).toMatchObject(expected)
  },
)

it('the message and explain show both files, even in a clone where nothing is linked yet', async () => {
  const app = createApp(monorepo('*'))
  for (const command of ['check', 'explain apps/shop/src/main.js'])
    expect((await cli(app, command)).stdout).toMatch(
      /Resolved +packages\/db\/dist\/testing\.js\n +Source +packages\/db\/src\/testing\/index\.ts/,
    )
})

describe('an edit to a package’s source is judged without a rebuild', () => {
  const create = () =>
    createApp(
      { ...monorepo('*'), 'apps/shop/src/main.js': `import '@acme/db'` },
      { links: { '@acme/db': 'packages/db' } },
    )
  const breakSource = (app) => app.write('packages/db/src/index.ts', `import '../../../apps/shop/src/main.js'`)
  const shopOf = (app) => ({ root: app.path('apps/shop'), path: (name) => app.path(`apps/shop/${name}`) })

  it.each(BUNDLERS.filter((name) => !/[56]$/.test(name)))('by %s in watch mode', async (bundler) => {
    const app = create()
    const state = await watch(bundler, shopOf(app), { plugins: [await pluginFor(bundler, { root: app.root })] })
    await expect.poll(() => state.errors).toBe('')
    // A watcher takes up its files a moment after a build ends.
    await expect
      .poll(() => (breakSource(app), state.errors), { interval: 1000 })
      .toContain('packages/db/src/index.ts:1')
  })

  it.each(['vite5', 'vite'])('by the dev server of %s', async (bundler) => {
    const app = create()
    const { server } = await startVite(bundler, shopOf(app), { report: { json: 'report.json' } })
    await server.transformRequest('/src/main.js')
    await expect.poll(() => app.json('report.json').checked.files).toBe(2)
    await expect
      .poll(() => (breakSource(app), placesOf(app.json('report.json'))), { interval: 500 })
      .toEqual(['packages/db/src/index.ts:1'])
  })
})

it('Turborepo, set up as the manual says, caches a clean run and checks again after each kind of edit', async () => {
  const [, turbo] = /\/\/ turbo\.json\n([^]*?)```/.exec(readFileSync(own('docs/monorepos.md'), 'utf8'))
  const app = createApp({
    ...monorepo('*', { app: { scripts: { build: `node ${own('node_modules/vite/bin/vite.js')} build` } } }),
    'turbo.json': turbo,
    'apps/shop/src/main.js': `import '@acme/db'`,
    'apps/shop/vite.config.mjs': `import boundaries from ${json(own('dist/vite.js'))}\nexport default { plugins: [boundaries()], build: { ssr: 'src/main.js' } }`,
  })
  for (const [command, ...args] of [
    ['npm', 'install', '--offline', '--no-audit'],
    ['git', 'init', '-q'],
  ])
    await run(command, args, { cwd: app.root, env })
  const build = async () => {
    const { status, output } = await run(
      own('node_modules/.bin/turbo'),
      ['run', 'build', '--no-daemon', '--cache=local:rw'],
      { cwd: app.root, env },
    )
    return `${status} ${/shop:build: cache (\w+)/.exec(output)?.[1] ?? output}`
  }
  expect([await build(), await build()]).toEqual(['0 miss', '0 hit'])

  app.write('packages/db/src/index.ts', `import '../../../apps/shop/src/main.js'`)
  expect(await build()).toBe('1 miss')
  await cli(app, 'baseline')
  expect([await build(), await build()]).toEqual(['0 miss', '0 hit'])
  app.write('boundaries.baseline.json', json({ version: 1, violations: [] }))
  expect(await build()).toBe('1 miss')
  await cli(app, 'baseline')
  app.write('boundaries.config.json', json({ zones: [...ZONES, { target: './apps', from: './packages' }] }))
  expect(await build()).toBe('1 miss')
})
