// The lowest version in each peer range, and of TypeScript.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import manifest from '../../package.json'
import { createApp, HOSTS, placesOf, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cliReport, run } from '../support/cli.js'

const LOWEST = {
  vite: 'vite4',
  rollup: 'rollup4',
  rolldown: 'rolldown1',
  esbuild: 'esbuild18',
  webpack: 'webpack',
  '@rspack/core': '@rspack/core',
  eslint: 'eslint',
}
const host = (name) => `../test/hosts/node_modules/${name}`

it.each(Object.entries(LOWEST))('the range of %s starts at the version that is run here', (peer, name) => {
  const { version } = createRequire(import.meta.url)(join(HOSTS, name, 'package.json'))
  expect(manifest.peerDependencies[peer]).toBe(`>=${version}`)
})

const compile = (
  api,
) => `const stats = await new Promise((done, fail) => (${api})({ mode: 'none', entry: './src/main.js', plugins }, (error, stats) => error ? fail(error) : done(stats)))
if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))`
const BUILDS = {
  vite: `await tool.build({ configFile: false, plugins, build: { rollupOptions: { input: 'src/main.js' } } })`,
  rollup: `await (await tool.rollup({ input: 'src/main.js', plugins })).write({ dir: 'dist' })`,
  rolldown: `await tool.build({ input: 'src/main.js', plugins })`,
  esbuild: `await tool.build({ entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', plugins })`,
  webpack: compile('tool.default'),
  '@rspack/core': compile('tool.rspack'),
}

it.each(Object.entries(BUILDS))('%s refuses a build, and passes it once it is mended', async (peer, script) => {
  const files = {
    'src/main.js': `import './ui/view.js'`,
    'src/ui/view.js': `import '../db/pool.js'\n/** @type {import('rows').Row} */\nlet row`,
    'src/db/pool.js': '',
    'build.mjs': `import * as tool from 'tool'\nimport boundaries from 'unplugin-boundaries/${peer.replace(/^@|\/core/g, '')}'
const plugins = [boundaries(${JSON.stringify({ ...UI_MAY_NOT_IMPORT_DB, strict: true, references: 'error' })})]\n${script}`,
  }
  const app = createApp(files, {
    packages: ['rows'],
    installed: { tool: host(LOWEST[peer]), 'unplugin-boundaries': '.' },
  })
  const build = () =>
    run(process.execPath, ['build.mjs'], { cwd: app.root, env: { NODE_OPTIONS: '--openssl-legacy-provider' } })
  expect(await build()).toMatchObject({
    status: 1,
    output: expect.stringContaining('Forbidden import at src/ui/view.js:1:8'),
  })
  app.write('src/ui/view.js', app.read('src/ui/view.js').replace(/.*/, ''))
  const { status, output } = await build()
  expect(status && output).toBe(0)
})

it('ESLint gives its rules', async () => {
  const files = {
    '.eslintrc.json': JSON.stringify({ root: true, rules: { 'no-restricted-imports': [2, 'fs'] } }),
    'a.js': `import 'fs'`,
  }
  expect(placesOf(await cliReport(createApp(files, { installed: { eslint: host('eslint') } }), '--eslint'))).toEqual([
    'a.js:1',
  ])
})

it('TypeScript 5.0 parses every declaration file', async () => {
  const entries = Object.values(manifest.exports).filter((path) => path.endsWith('.js'))
  const declarations = entries.map((path) => join(REPOSITORY, path.replace(/js$/, 'd.ts')))
  const ts = createRequire(import.meta.url)(join(HOSTS, 'typescript50'))
  const program = ts.createProgram(declarations, {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    target: ts.ScriptTarget.ES2022,
  })
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(join(REPOSITORY, 'dist')))
  expect(ours.length).toBeGreaterThan(entries.length)
  expect(
    ours
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
      .map(({ messageText }) => messageText),
  ).toEqual([])
})
