// Each version that the manual lists, installed from the registry beside the packed package. The installs are kept.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import manifest from '../../package.json'
import { createApp, REPOSITORY } from '../support/app.js'
import { node, run } from '../support/cli.js'
import { NEWER_NODE, printedIn, runHost, serveHost } from '../support/hosts.js'
import { BUNDLER_PACKAGES, expectRefusalThenBuild, filesToRefuse } from '../support/refusal.js'

const TOP = join(realpathSync(tmpdir()), 'boundaries-hosts')
const TARBALL = join(TOP, `${manifest.name}-${manifest.version}.tgz`)
const ROWS = readFileSync(join(REPOSITORY, 'docs/bundlers.md'), 'utf8').matchAll(
  /^\| `([@\w/]+)` +\| ([\d., ]+?) +\|$/gm,
)
const VERSIONS = Object.fromEntries(Array.from(ROWS, ([, name, list]) => [name, list.split(', ')]))
const isAtLeast = (version, lowest) => version.localeCompare(lowest, 'en', { numeric: true }) >= 0
const boundariesConfig = { 'boundaries.config.json': JSON.stringify({ zones: [{ target: './app', from: './db' }] }) }

async function npm(...args) {
  const { status, stdout, output } = await run('npm', [...args, '--no-audit', '--no-fund', '--no-update-notifier'])
  expect(status && output).toBe(0)
  return stdout
}

async function installed(name, version, ...others) {
  const folder = join(TOP, `${name.replace(/\W/g, '')}-${version}`)
  if (!existsSync(join(folder, 'package-lock.json')))
    await npm('install', '--prefix', folder, '--ignore-scripts', '--legacy-peer-deps', `${name}@${version}`, ...others)
  return folder
}

beforeAll(async () => {
  mkdirSync(TOP, { recursive: true })
  for (const path of ['package-lock.json', 'package.json', `node_modules/${manifest.name}`])
    rmSync(join(TOP, path), { recursive: true, force: true })
  await npm('pack', '--ignore-scripts', '--pack-destination', TOP)
  await npm('install', '--prefix', TOP, '--prefer-offline', TARBALL)
})

it.each(Object.entries(manifest.peerDependencies))('the manual lists each line of %s', async (name, range) => {
  const firstByMinor = { vite: '8', rolldown: '1', next: '15' }[name] ?? '999'
  const lineOf = (version) => version.split('.', isAtLeast(version, firstByMinor) ? 2 : 1).join('.')
  const published = JSON.parse(await npm('view', `${name}@${range}`, 'version', '--json'))
  expect(new Set(VERSIONS[name].map(lineOf))).toEqual(new Set(published.map(lineOf)))
})

describe.each(BUNDLER_PACKAGES)('%s', (name) => {
  it.each(VERSIONS[name])('%s', async (version) => {
    const app = createApp(filesToRefuse(name), { within: await installed(name, version) })
    await expectRefusalThenBuild(name, app, name === 'rollup' ? NEWER_NODE : undefined)
  })
})

describe.each(VERSIONS.next)('next %s', (version) => {
  const PAGE = 'export default function Page() { return <p /> }'
  const FORBIDDEN = `import '../db/x.js'\n${PAGE}`
  async function create() {
    const react = isAtLeast(version, '15') ? 19 : 18
    const within = await installed('next', version, `react@${react}`, `react-dom@${react}`)
    const files = {
      ...boundariesConfig,
      'next.config.mjs': `import { withBoundaries } from 'unplugin-boundaries/next'\nexport default withBoundaries({})`,
      'app/layout.js': 'export default function Layout({ children }) { return <html><body>{children}</body></html> }',
      'app/page.js': FORBIDDEN,
      'db/x.js': '',
    }
    return { app: createApp(files, { within }), packages: join(within, 'node_modules') }
  }
  const flags = isAtLeast(version, '16') ? ['', '--webpack'] : isAtLeast(version, '15.3') ? ['', '--turbopack'] : ['']

  it.each(flags)('build %s', async (flag) => {
    const { app, packages } = await create()
    const build = () => runHost('next', ['build', flag].filter(Boolean), app.root, packages)
    const refused = await build()
    expect([refused.status, printedIn(refused.output)], refused.output).toEqual([1, ['app/page.js:1']])
    expect([existsSync(app.path('.next/BUILD_ID')), /unhandled/i.test(refused.output)]).toEqual([false, false])
    app.write('app/page.js', PAGE)
    const { status, output } = await build()
    expect([status, existsSync(app.path('.next/BUILD_ID'))], output).toEqual([0, true])
  })

  it('dev --turbo', async () => {
    const { app, packages } = await create()
    app.write('app/page.js', PAGE)
    const server = await serveHost('next', ['dev', '--turbo'], app, packages)
    const said = isAtLeast(version, '15') ? 'app/page.js:1:8' : 'this dev server checks nothing'
    await expect.poll(server.status, { timeout: 60_000 }).toBe(200)
    app.write('app/page.js', FORBIDDEN)
    await expect.poll(async () => (await server.status(), server.output), { timeout: 30_000 }).toContain(said)
  })
})

it.each(VERSIONS.nuxt)('nuxt %s', async (version) => {
  const within = await installed('nuxt', version)
  const files = {
    ...boundariesConfig,
    'nuxt.config.js': `export default { modules: ['unplugin-boundaries/nuxt'], srcDir: 'app', telemetry: false }`,
    'app/app.vue': `<template><p /></template>\n<script setup>import '../db/x.js'</script>`,
    'db/x.js': '',
  }
  const app = createApp(files, { within })
  const build = () => runHost('nuxt', ['build'], app.root, join(within, 'node_modules'))
  const refused = await build()
  expect([refused.status, printedIn(refused.output)], refused.output).toEqual([1, ['app/app.vue:2']])
  expect(existsSync(app.path('.output/server/index.mjs'))).toBe(false)
  app.write('app/app.vue', '<template><p /></template>')
  const { status, output } = await build()
  expect([status, existsSync(app.path('.output/server/index.mjs'))], output).toEqual([0, true])
})

it.each(VERSIONS.eslint)('eslint %s', async (version) => {
  const within = await installed('eslint', version)
  const config = `import boundaries from 'unplugin-boundaries/eslint'\nexport default [boundaries.configs.recommended]`
  const files = { ...boundariesConfig, 'eslint.config.mjs': config, 'app/a.js': `import '../db/x.js'`, 'db/x.js': '' }
  const app = createApp(files, { within })
  const lint = () =>
    run(process.execPath, [join(within, 'node_modules/eslint/bin/eslint.js'), 'app'], { cwd: app.root })
  expect(await lint()).toMatchObject({ status: 1, stdout: expect.stringMatching(/1:8 .*may not import/) })
  app.write('app/a.js', '')
  expect(await lint()).toMatchObject({ status: 0 })
})

it('Yarn Plug’n’Play, with every library in a zip file', async () => {
  const app = createApp({
    'package.json': JSON.stringify({ name: 'app', dependencies: { [manifest.name]: `file:${TARBALL}` } }),
    'yarn.lock': '\n',
    'boundaries.config.ts': `export default ${boundariesConfig['boundaries.config.json']}`,
    'app/a.js': `let a\nrequire('../db/x.js')`,
    'app/b.css': `@import '../db/y.css';`,
    'db/x.js': '',
    'db/y.css': 'p {}',
  })
  const env = {
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    YARN_GLOBAL_FOLDER: join(app.scratch, 'yarn'),
    YARN_NPM_REGISTRY_SERVER: (await npm('config', 'get', 'registry')).trim(),
  }
  const yarn = (...args) => node('node_modules/@yarnpkg/cli-dist/bin/yarn.js', args, { cwd: app.root, env })
  expect(await yarn('install')).toMatchObject({ status: 0 })
  const { output } = await yarn('boundaries', 'check')
  expect(printedIn(output), output).toEqual(['app/a.js:2', 'app/b.css:1'])
})

describe.each([
  ['bun', ['--bun']],
  ['deno', ['run', '-A']],
])('%s', (name, flags) => {
  it.each(VERSIONS[name])('%s', async (version) => {
    const within = await installed(name, version, `vite@${VERSIONS.vite.at(-1)}`)
    // Its install script puts the program in place.
    await npm('rebuild', '--prefix', within, name)
    const files = {
      'boundaries.config.ts': `import from from './from'\nexport default { zones: [{ target: './app', from }] }`,
      'from.ts': `export default './db'`,
      'vite.config.ts': `import boundaries from 'unplugin-boundaries/vite'
        export default { plugins: [boundaries()], resolve: { alias: { '@': '/db' } }, build: { ssr: 'app/a.js' } }`,
      'app/a.js': `import '@/x.js'`,
      'db/x.js': '',
      'server/y.js': '',
    }
    const app = createApp(files, { within })
    const commands = [
      [join(within, 'node_modules/vite/bin/vite.js'), 'build'],
      [join(TOP, `node_modules/${manifest.name}/dist/cli.js`), 'check'],
    ]
    const env = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' }
    const start = (command) =>
      run(join(within, 'node_modules/.bin', name), [...flags, ...command], { cwd: app.root, env })
    for (const { status, output } of await Promise.all(commands.map(start)))
      expect([status, printedIn(output)], output).toEqual([1, ['app/a.js:1']])
    app.write('from.ts', `export default './server'`)
    for (const { status, output } of await Promise.all(commands.map(start))) expect(status, output).toBe(0)
  })
})
