import { mkdirSync, readdirSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import manifest from '../../package.json'
import { createApp, REPOSITORY } from '../support/app.js'
import { node, run } from '../support/cli.js'

const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild']

/** An app with the packed files in its `node_modules`, beside the declared dependencies and nothing else. */
async function installPacked(files, extras = []) {
  const names = [...Object.keys(manifest.dependencies), ...extras]
  const app = createApp(files, { installed: Object.fromEntries(names.map((name) => [name, name])) })
  mkdirSync(app.path('packed'))
  await run('npm', ['pack', '--ignore-scripts', '--pack-destination', app.path('packed')], { cwd: REPOSITORY })
  const tarball = join(app.path('packed'), readdirSync(app.path('packed'))[0])
  await run('tar', ['-xzf', tarball], { cwd: app.scratch })
  renameSync(join(app.scratch, 'package'), app.path('node_modules/unplugin-boundaries'))
  return { app, tarball }
}

it('passes publint and attw', async () => {
  const { tarball } = await installPacked({})
  expect(await node('node_modules/.bin/publint', [tarball, '--strict'])).toMatchObject({ status: 0 })
  // This profile leaves out only the Node versions that cannot `require()` an ES module.
  expect(await node('node_modules/.bin/attw', [tarball, '--profile', 'esm-only'])).toMatchObject({ status: 0 })
})

it('works through import and require, and as a command, with no bundler installed', async () => {
  const { app } = await installPacked({
    'use.cjs': `const { layer } = require('unplugin-boundaries')
Promise.all(${JSON.stringify(BUNDLERS)}.map(async (name) => {
  const plugin = require('unplugin-boundaries/' + name)
  return plugin === (await import('unplugin-boundaries/' + name)).default && typeof plugin({ layers: [layer('./a/**').build()] })
})).then((results) => console.log(results.join()))`,
    'boundaries.config.ts': `import { defineConfig, layer, Pure } from 'unplugin-boundaries'\nexport default defineConfig({ layers: [layer('./a/**').is(Pure).build()] })`,
    'a/b.ts': `import 'node:fs'`,
  })
  expect(await run(process.execPath, ['use.cjs'], { cwd: app.root })).toMatchObject({
    stdout: `${BUNDLERS.map(() => 'object')}\n`,
    stderr: '',
  })
  const command = (...args) =>
    run(process.execPath, [`node_modules/unplugin-boundaries/${manifest.bin.boundaries}`, ...args], { cwd: app.root })
  expect(await command('check')).toMatchObject({ status: 1, stdout: expect.stringContaining('a/b.ts:1:8') })
  expect((await command('graph', '--format', 'html')).stdout).toContain('<!doctype html>')
})

it('has entries for a script, a linter and two frameworks, which load none of those', async () => {
  const { app } = await installPacked(
    {
      'use.cjs': `const { check } = require('unplugin-boundaries/api')
const { withBoundaries } = require('unplugin-boundaries/next')
const nuxt = require('unplugin-boundaries/nuxt')
const config = [require('unplugin-boundaries/eslint').configs.recommended]
const marks = new (require('eslint').Linter)().verify('import "fs"', config, process.cwd() + '/a.js')
Promise.all([check(), withBoundaries({ basePath: '/shop' })('phase-production-server'), nuxt.getMeta()]).then(
  ([{ violations }, { basePath }, { configKey }]) => console.log(violations.length, marks.length, basePath, configKey))`,
      'boundaries.config.json': '{ "restrictedImports": { "paths": ["fs"] } }',
      'a.js': 'import "fs"',
    },
    ['eslint'],
  )
  expect((await run(process.execPath, ['use.cjs'], { cwd: app.root })).output).toBe('1 1 /shop boundaries\n')
  for (const target of Object.values(manifest.imports))
    expect(app.read(`node_modules/${manifest.name}/${target}`)).not.toBe('')
})

it.each(['config.mts', 'config.cts'])(
  'has types that take every syntax, and catch a misspelt option, in %s',
  async (name) => {
    const { app } = await installPacked(
      {
        [name]: `import { defineConfig, layer } from 'unplugin-boundaries'
import { featureSliced } from 'unplugin-boundaries/presets'
import boundaries from 'unplugin-boundaries/vite'
import { defineConfig as defineVite } from 'vite'

defineVite({ plugins: [boundaries({ ...featureSliced(), layers: [layer('./a/**').build()] })] })
defineConfig({ dependencies: { rules: [
  { from: ['a', ['b', { name: '\${name}' }]], allow: ['a'], importKind: 'type' },
  { from: { type: 'a' }, disallow: { to: { captured: { name: '!x' } }, dependency: { kind: 'value' } } },
  { from: { element: { types: { anyOf: ['a'] } } }, allow: [{ to: { file: { categories: 'test' } } }] },
] } })
// @ts-expect-error
defineConfig({ zones: [{ target: 'a', form: 'b' }] })`,
      },
      ['vite'],
    )
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext']
    expect(await node('node_modules/typescript/bin/tsc', [...flags, name], { cwd: app.root })).toMatchObject({
      status: 0,
      stdout: '',
    })
  },
)
