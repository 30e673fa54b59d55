// The CLI runs the configs that a package's scripts build with. Each script is also run, and is the oracle.
import { readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { findConfigFiles } from '../../src/standalone/config-files.ts'
import { codesOf, createApp, markedIn, placesOf, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli, cliReport, run } from '../support/cli.js'

const manifest = (...scripts) => JSON.stringify({ name: 'app', scripts: { ...scripts } })

describe('finds', () => {
  const CONFIGS = ['a.js', 'b.js', 'webpack.dev.js', 'demo/vite.config.js', 'inner/vite.config.js']
  const FILES = { ...Object.fromEntries(CONFIGS.map((name) => [name, ''])), 'inner/package.json': '{}' }

  it.each([
    ['vite build -c a.js', ['vite a.js']],
    ['tsc && cross-env A="b c" vite build --mode staging --config="./a.js" 2>&1', ['vite a.js']],
    ['vite build --outDir server --ssr -c a.js', ['vite a.js']],
    ['concurrently "vite build -c a.js" "vite build -c b.js"', ['vite a.js', 'vite b.js']],
    ['vite build demo', ['vite demo/vite.config.js']],
    ['vite build --outDir demo', []],
    ['webpack -c a.js -c b.js; rspack build --config a.js', ['webpack a.js', 'webpack b.js']],
    ['node --stack-size=9 node_modules/webpack/bin/webpack.js --config a.js', ['webpack a.js']],
    ['npx webpack-cli --config-node-env=production --config a.js', ['webpack a.js']],
    ['rspack -c a.js', ['rspack a.js']],
    ['vite -c a.js & vite preview -c a.js & vitest -c a.js & webpack serve -c a.js', []],
    ['NODE_ENV=development webpack -c a.js', []],
    ['webpack -c webpack.dev.js && vite build -c a.js --mode=development', []],
    ['webpack -c a.js -c b.js --merge', []],
    ['webpack -c $CONFIG && webpack -c && eslint -c a.js', []],
    ['vite build inner && vite build -c inner/vite.config.js', []],
  ])('in `%s`: %j', (script, expected) => {
    const { root } = createApp({ ...FILES, 'package.json': manifest(script) })
    expect(findConfigFiles(root).map(({ bundler, path }) => `${bundler} ${path.slice(root.length + 1)}`)).toEqual(
      expected,
    )
  })

  it.each(['null', '7', '"vite build"', '{ "build": 7 }'])('only the usual one where the scripts are %s', (scripts) => {
    const app = createApp({ 'package.json': `{ "scripts": ${scripts} }`, '.webpack/webpack.config.js': '' })
    expect(findConfigFiles(app.root).map(({ path }) => path)).toEqual([app.path('.webpack/webpack.config.js')])
  })
})

const installed = {
  'unplugin-boundaries': '.',
  ...Object.fromEntries(['vite', 'webpack', 'webpack-cli', '@rspack/core'].map((name) => [name, name])),
}
const RULES = JSON.stringify(UI_MAY_NOT_IMPORT_DB)

/** `~part` leads to the folder `part`. */
const viteConfig = (part, more = '', options = '') => `
  import { resolve } from 'node:path'
  import boundaries from 'unplugin-boundaries/vite'
  export default { plugins: [boundaries(${options})], resolve: { alias: { '~part': resolve('src/${part}') } }, ${more} }`
const webpackConfig = (part, entry, options = '') => `
  module.exports = {
    mode: 'production',
    entry: './src/ui/${entry}.js',
    plugins: [require('unplugin-boundaries/webpack')(${options})],
    resolve: { alias: { '~part': require('node:path').resolve('src/${part}') } },
  }`

const SOURCES = {
  'index.html': '<script type="module" src="/src/ui/page.js"></script>',
  'src/db/a.js': '',
  'src/api/a.js': '',
}
const [REFUSED, ALLOWED] = [`import '~part/a.js' // refused`, `import '~part/a.js'`]

async function placesInBuilds(app, scripts) {
  const env = { PATH: join(REPOSITORY, 'node_modules/.bin') + delimiter + process.env.PATH, NO_COLOR: '1' }
  const places = []
  for (const script of scripts) {
    const { output } = await run(script, [], { cwd: app.root, env, shell: true })
    places.push(...(output.match(/src\/ui\/\w+\.js:\d+/g) ?? []))
  }
  return [...new Set(places)].sort()
}

it.each([
  {
    name: 'a Vite config in a folder, with inline rules',
    scripts: ['vite build --config config/vite.mjs'],
    files: { 'config/vite.mjs': viteConfig('db', '', RULES), 'src/ui/page.js': REFUSED },
    isInline: true,
  },
  {
    name: 'a webpack config in a folder, beside a Vite config for tests',
    scripts: ['webpack --config build/production.cjs'],
    files: {
      'vite.config.mjs': 'export default { test: {} }',
      'build/production.cjs': webpackConfig('db', 'page', RULES),
      'src/ui/page.js': REFUSED,
    },
    isInline: true,
  },
  {
    name: 'webpack configs that give one alias two meanings',
    scripts: ['webpack -c web.cjs', 'webpack -c main.cjs'],
    files: {
      'web.cjs': webpackConfig('api', 'page'),
      'main.cjs': webpackConfig('db', 'main'),
      'src/ui/page.js': `${ALLOWED}\nimport './both.js'`,
      'src/ui/main.js': `${REFUSED}\nimport './both.js'`,
      'src/ui/both.js': REFUSED,
    },
  },
  ...[
    ['', ''],
    [`build: { lib: { entry: 'src/ui/main.js', formats: ['es'] } }`, ''],
    [`build: { rollupOptions: { input: { main: './src/ui/main.js' } } }`, ''],
    ['', '--ssr src/ui/main.js'],
  ].map(([more, flags]) => ({
    name: `Vite configs that do so, with ${more || flags || 'a page'}`,
    scripts: ['vite build -c web.mjs', `vite build -c main.mjs ${flags}`],
    files: {
      'web.mjs': viteConfig('api'),
      'main.mjs': viteConfig('db', more),
      'src/ui/page.js': more || flags ? ALLOWED : REFUSED,
      'src/ui/main.js': more || flags ? REFUSED : '',
    },
  })),
  ...[
    ['PART=db webpack -c a.cjs', 'process.env.PART'],
    ['webpack -c a.cjs --config-node-env=db', 'process.env.NODE_ENV'],
    ['webpack -c a.cjs --env quick --env=part=db', 'env.quick && env.part'],
  ].map(([script, part]) => ({
    name: script,
    scripts: [script],
    files: {
      'a.cjs': webpackConfig(`' + (${part}) + '`, 'page').replace(/= (\{[^]*)/, '= (env) => ($1)'),
      'src/ui/page.js': REFUSED,
    },
  })),
  {
    name: 'a variable of one Vite command, which the next does not get',
    scripts: ['PART=api vite build -c a.mjs', 'vite build -c b.mjs'],
    files: {
      ...Object.fromEntries(['a.mjs', 'b.mjs'].map((name) => [name, viteConfig(`' + (process.env.PART ?? 'db') + '`)])),
      'src/ui/page.js': REFUSED,
    },
  },
  {
    name: 'the mode of a Vite command',
    scripts: ['vite build -c a.mjs --mode db'],
    files: {
      'a.mjs': viteConfig(`' + mode + '`).replace(/default (\{[^]*)/, 'default ({ mode }) => ($1)'),
      'src/ui/page.js': REFUSED,
    },
  },
  {
    name: 'the usual Vite config, for a file that another also builds',
    scripts: ['vite build', 'webpack -c widget.cjs'],
    files: {
      'vite.config.mjs': viteConfig('db'),
      'widget.cjs': webpackConfig('api', 'page'),
      'src/ui/page.js': REFUSED,
    },
  },
])('gives the builds’ verdicts under $name', async ({ scripts, files, isInline }) => {
  const rules = !isInline && { 'boundaries.config.json': RULES }
  const app = createApp({ ...SOURCES, ...rules, ...files, 'package.json': manifest(...scripts) }, { installed })
  const report = await cliReport(app)
  expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
  expect(await placesInBuilds(app, scripts)).toEqual(markedIn(files))
})

const withRules = (scripts, files) =>
  createApp(
    { ...SOURCES, 'boundaries.config.json': RULES, 'package.json': manifest(...scripts), ...files },
    { installed },
  )

it('resolves what no entry reaches by the configs, where they agree', async () => {
  const files = {
    'a.cjs': webpackConfig('db', 'a'),
    'b.cjs': webpackConfig('db', 'b'),
    'src/ui/unused.js': REFUSED,
  }
  expect(placesOf(await cliReport(withRules(['webpack -c a.cjs', 'webpack -c b.cjs'], files)))).toEqual(markedIn(files))
})

it('keeps a demo’s aliases to what the demo reaches', async () => {
  const files = {
    'jsconfig.json': JSON.stringify({ compilerOptions: { paths: { '~part/*': ['./src/db/*'] } } }),
    'demo/vite.config.mjs': viteConfig('api'),
    'demo/index.html': '<script type="module" src="../src/ui/shown.js"></script>',
    'src/ui/shown.js': ALLOWED,
    'src/ui/library.js': REFUSED,
  }
  expect(placesOf(await cliReport(withRules(['vite build demo'], files)))).toEqual(markedIn(files))
})

it('names a config that cannot be loaded, and still uses the others', async () => {
  const files = { 'a.cjs': 'throw new Error("No target")', 'b.cjs': webpackConfig('db', 'b'), 'src/ui/b.js': REFUSED }
  const app = withRules(['webpack -c a.cjs', 'webpack -c b.cjs'], files)
  const report = await cliReport(app)
  expect([placesOf(report), codesOf(report)]).toEqual([markedIn(files), ['unsupported']])
  expect((await cli(app, 'check')).output).toMatch(/a\.cjs could not be loaded.*No target/)
})

it.each([
  `fs.rmSync('out', { recursive: true, force: true })\nfs.mkdirSync('out')`,
  `unlinkSync('out/main.js')\nfs.rmdirSync(new URL('out', import.meta.url))`,
  `await fs.promises.rm('out', { recursive: true })\nawait fs.promises.mkdir('out')`,
  `await promisify(fs.unlink)('./out/main.js')`,
])('keeps the last output, and no temporary file, from a config that runs %j', async (code) => {
  const config = `import fs, { unlinkSync } from 'node:fs'
    import { promisify } from 'node:util'
    fs.writeFileSync('scratch.txt', '')
    ${code}
    fs.rmSync('scratch.txt')
    ${viteConfig('db')}`
  const files = { 'vite.config.mjs': config, 'out/main.js': 'built', 'src/ui/page.js': REFUSED }
  const app = withRules([], files)
  const report = await cliReport(app)
  expect([placesOf(report), report.notices, app.read('out/main.js')]).toEqual([markedIn(files), [], 'built'])
  expect(readdirSync(app.root).filter((name) => /scratch|timestamp/.test(name))).toEqual([])
})

it('takes no options from a later config, where the first has the plugin without any', async () => {
  const files = {
    'vite.config.mjs': viteConfig('db'),
    'widget.cjs': webpackConfig('db', 'widget', `{ severity: 'warn' }`),
    'src/ui/page.js': REFUSED,
  }
  expect((await cli(withRules(['webpack -c widget.cjs'], files), 'check')).status).toBe(1)
})

it('checks a folder that a script’s build writes into', async () => {
  const files = {
    'worker.cjs': `module.exports = { output: { path: __dirname + '/src/ui' } }`,
    'src/ui/page.js': `import '../db/a.js' // refused`,
  }
  expect(placesOf(await cliReport(withRules(['webpack -c worker.cjs'], files)))).toEqual(markedIn(files))
})
