// One build through a bundler's own API, in a process of its own, so that an unhandled rejection shows.
import { readdirSync } from 'node:fs'
import { expect } from 'vitest'
import { UI_MAY_NOT_IMPORT_DB } from './app.js'
import { run } from './cli.js'

const compile = (api) => `new Promise((done, fail) =>
  ${api}({ mode: 'none', entry: './src/main.js', plugins }, (error, stats) =>
    error || stats.hasErrors() ? fail(error ?? new Error(stats.toString('errors-only'))) : done()))`

const BUILDS = {
  vite: `tool.build({ configFile: false, logLevel: 'silent', plugins, build: { rollupOptions: { input: 'src/main.js' } } })`,
  rollup: `tool.rollup({ input: 'src/main.js', plugins }).then((bundle) => bundle.write({ dir: 'dist' }))`,
  rolldown: `tool.build({ input: 'src/main.js', plugins })`,
  esbuild: `tool.build({ entryPoints: ['src/main.js'], bundle: true, outdir: 'dist', plugins })`,
  webpack: compile('tool.default'),
  '@rspack/core': compile('tool.rspack'),
}

export const BUNDLER_PACKAGES = Object.keys(BUILDS)

/** With this many modules, the check is still running when rendering starts. */
const FILLERS = Array.from({ length: 300 }, (_, at) => `m${at}.js`)
const VIEW = `\n/** @type {import('./m0.js').Row} */\nlet row\n${FILLERS.map((name) => `import './${name}'`).join('\n')}`

export const filesToRefuse = (bundler) => ({
  'src/main.js': `import './ui/view.js'`,
  'src/ui/view.js': `import '../db/pool.js'${VIEW}`,
  'src/db/pool.js': '',
  ...Object.fromEntries(FILLERS.map((name) => [`src/ui/${name}`, 'console.log(1)'])),
  'dist/last.txt': 'the last release',
  'build.mjs': `import * as tool from '${bundler}'
    import boundaries from 'unplugin-boundaries/${bundler.replace(/^@|\/core/g, '')}'
    const plugins = [boundaries(${JSON.stringify({ ...UI_MAY_NOT_IMPORT_DB, strict: true, references: 'error' })})]
    process.on('unhandledRejection', () => console.log('unhandled'))
    ${BUILDS[bundler]}.then(() => console.log('built'), (error) => console.log('rejected', error.message))`,
})

export async function expectRefusalThenBuild(bundler, app, node = process.execPath) {
  const build = () => run(node, ['build.mjs'], { cwd: app.root, env: { NODE_OPTIONS: '--openssl-legacy-provider' } })
  const refused = await build()
  expect(refused.stdout, refused.output).toMatch(/^rejected [^]*Forbidden import at src\/ui\/view\.js:1:8/)
  expect(refused.stdout).not.toContain('unhandled')
  if (bundler !== 'esbuild') expect(readdirSync(app.path('dist'))).toEqual(['last.txt'])

  app.write('src/ui/view.js', VIEW)
  const clean = await build()
  expect(clean.stdout, clean.output).toMatch(/^built\n$/m)
  expect(readdirSync(app.path('dist')).filter((name) => name !== 'last.txt')).not.toEqual([])
}
