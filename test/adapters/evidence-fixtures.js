// What the bundler resolved and loaded outranks what the scan believes.
import { readFileSync } from 'node:fs'
import { WITH_TYPE } from '../support/app.js'
import { BUNDLERS, ROLLUPS, VITES, WEBPACKS } from '../support/bundlers.js'

const view = { 'src/main.js': `import * as view from './ui/view'\nconsole.log(view)` }
const LOUD = 'console.log("db")\nexport class Pool {}\nexport const a = 1'
const OBSERVED = ['vite5', 'vite6', 'vite7', 'rollup']
const onSource = (...disallow) => ({ reach: [{ from: './src/ui/**', disallow }] })
const onBuild = { reach: [{ disallow: './src/db/**' }] }

const virtual = (name, code) => ({
  name,
  resolveId: { order: 'pre', handler: (id) => (id === name ? `\0${name}` : null) },
  load: (id) => (id === `\0${name}` ? code : null),
})
const rewrite = (ending, change) => ({
  name: 'rewrite',
  transform: (code, id) => (id.endsWith(ending) ? change(code) : null),
})

/** Replaces the text of `view.js`, in each bundler's own way. */
const STRIP_LOADER = { 'strip.cjs': `module.exports = () => 'export const load = 1'` }
const stripping = (app, bundler) => {
  const contents = 'export const load = 1'
  if (ROLLUPS.includes(bundler)) return [rewrite('view.js', () => contents)]
  if (bundler === 'esbuild')
    return [{ name: 'strip', setup: (build) => build.onLoad({ filter: /view\.js$/ }, () => ({ contents })) }]
  return [
    { apply: ({ options }) => void options.module.rules.push({ test: /view\.js$/, loader: app.path('strip.cjs') }) },
  ]
}

export const evidence = [
  {
    name: 'an entry that needs its tsconfig and its package’s type',
    bundlers: ['esbuild'],
    entry: 'src/main.tsx',
    external: ['react'],
    files: {
      'package.json': '{ "name": "app", "type": "module" }',
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx" } }',
      'src/main.tsx': `import old from './ui/old.cjs'\nconsole.log(<p />, old)`,
      'src/ui/old.cjs': 'exports.__esModule = true',
      'src/db/pool.js': '',
    },
  },
  {
    name: 'a type import beside a resolver that loads and emits what it finds',
    bundlers: ROLLUPS,
    otherPlugins: () => [
      {
        name: 'eager',
        enforce: 'pre',
        async resolveId(specifier, importer) {
          if (specifier !== './logo') return null
          const found = await this.resolve('./logo.ts', importer)
          this.emitFile({ type: 'asset', fileName: 'seen.txt', source: (await this.load(found)).id })
          return found
        },
      },
    ],
    files: {
      ...view,
      'src/ui/view.ts': `import type { Logo } from './logo'\nexport let logo: Logo`,
      'src/ui/logo.ts': `import '../db/pool' // refused\nexport class Logo { url = new URL('./logo.bin', import.meta.url) }`,
      'src/ui/logo.bin': 'x'.repeat(9000),
      'src/db/pool.js': '',
    },
  },
  {
    name: 'one name with an answer for each importer, from a resolver that closes as the build ends',
    bundlers: ROLLUPS,
    otherPlugins(app) {
      let isOpen = true
      const answer = (importer) => app.path(importer.includes('/ui/') ? 'src/db/rows.ts' : 'src/lib/rows.ts')
      const resolveId = (name, importer) => (name === '~rows' && isOpen ? answer(importer) : null)
      return [{ name: 'rows', resolveId, buildEnd: () => void (isOpen = false) }]
    },
    files: {
      'src/main.js': `export { b } from '~rows'\nexport * from './ui/view'\nexport * from './ui/list'`,
      'src/ui/view.ts': `import { Row } from '~rows' // refused\nexport { a } from '../lib/rows'\nexport let row: Row`,
      'src/ui/list.ts': `export { default as rows } from '~rows' // refused`,
      'src/lib/rows.ts': WITH_TYPE,
      'src/db/rows.ts': WITH_TYPE,
    },
  },
  {
    name: 'a resolver whose answer changes once it has given it',
    bundlers: OBSERVED,
    otherPlugins(app) {
      const answers = ['src/db/pool.js']
      return [
        { name: 'once', resolveId: (name) => (name === '~pool' ? app.path(answers.pop() ?? 'src/main.js') : null) },
      ]
    },
    files: { ...view, 'src/ui/view.js': `console.log(1)\nexport { a } from '~pool' // refused`, 'src/db/pool.js': '' },
  },
  {
    name: 'an external that a plugin wants to stay relative',
    bundlers: OBSERVED,
    otherPlugins: (app) => [
      {
        name: 'outside',
        resolveId: (name) => (name === 'pool' ? { id: app.path('src/db/pool.js'), external: 'relative' } : null),
      },
    ],
    files: { ...view, 'src/ui/view.js': `export { a } from 'pool' // refused`, 'src/db/pool.js': '' },
  },
  {
    name: 'a browser field that turns one file off and sends another to a package',
    bundlers: VITES,
    needsBuild: true,
    packages: ['pg'],
    options: onSource('./src/db/**', 'pg'),
    chain: ['src/ui/view.js', 'pg'],
    files: {
      ...view,
      'package.json': '{ "name": "app", "browser": { "./src/db/pool.js": false, "./src/ui/store.js": "pg" } }',
      'src/ui/view.js': `import '../db/pool.js'\nimport './store.js' // refused`,
      'src/ui/store.js': '',
      'src/db/pool.js': '',
    },
  },
  {
    name: 'a virtual module that stands in for a linked package',
    bundlers: ROLLUPS,
    links: { storage: 'src/db' },
    otherPlugins: (app) => [
      virtual('storage', `export const a = () => import('virtual:inner')`),
      virtual('virtual:inner', `export * from ${JSON.stringify(app.path('src/db/index.js'))}`),
    ],
    files: {
      ...view,
      'src/ui/view.js': `export { a } from 'storage' // refused`,
      'src/db/package.json': '{ "name": "storage" }',
      'src/db/index.js': '',
    },
  },
  {
    name: 'a shared module whose fallback is another file than its name says',
    bundlers: WEBPACKS,
    packages: ['storage'],
    otherPlugins: (app) => [
      {
        apply: (compiler) =>
          new compiler.webpack.sharing.ConsumeSharedPlugin({
            consumes: { storage: { import: app.path('src/db/pool.js'), requiredVersion: false } },
          }).apply(compiler),
      },
    ],
    files: {
      'src/main.js': `void import('./ui/view')`,
      'src/ui/view.js': `export { a } from 'storage' // refused`,
      'src/db/pool.js': '',
    },
  },
  {
    name: 'generated types under rootDirs',
    options: { zones: [{ target: './src/ui', from: './generated' }] },
    files: {
      ...view,
      'tsconfig.json': '{ "compilerOptions": { "rootDirs": ["src", "generated"] } }',
      'src/ui/view.ts': `import type { Row } from './$types' // refused\nimport type { Row as R } from './$types.js' // refused\nexport let row: Row | R`,
      'generated/ui/$types.d.ts': 'export interface Row {}',
    },
  },
  {
    name: 'an import that the build’s own tsconfig keeps',
    bundlers: ['rolldown', 'esbuild'],
    needsBuild: true,
    external: ['pg'],
    rolldown: (app) => ({ tsconfig: app.path('tsconfig.build.json') }),
    esbuild: { tsconfig: 'tsconfig.build.json' },
    options: onSource('./src/db/**', 'pg'),
    chain: ['src/ui/view.ts', 'src/db/pool.ts'],
    files: {
      ...view,
      'tsconfig.json': '{}',
      'tsconfig.build.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }',
      'src/ui/view.ts': `import { Pool } from '../db/pool' // refused\nimport { Client } from 'pg' // refused\nexport let pool: Pool | Client`,
      'src/db/pool.ts': LOUD,
    },
  },
  {
    name: 'an erased import beside a kept one of the same file',
    options: onSource('./src/db/**'),
    chain: ['src/ui/view.ts', 'src/db/pool.ts'],
    files: {
      ...view,
      'src/ui/view.ts': `import { Pool } from '../db/pool'\nexport { a } from '../db/pool' // refused\nexport let pool: Pool`,
      'src/db/pool.ts': LOUD,
    },
  },
  {
    name: 'an injected package, which only reach counts',
    bundlers: [...ROLLUPS, ...WEBPACKS],
    packages: ['pg'],
    options: { ...onSource('pg'), layers: [{ target: './src/ui/**' }] },
    chain: ['src/ui/view.js', 'pg'],
    otherPlugins: (_, bundler) => [
      WEBPACKS.includes(bundler)
        ? { apply: (compiler) => new compiler.webpack.ProvidePlugin({ sql: 'pg' }).apply(compiler) }
        : rewrite('view.js', (code) => `import sql from 'pg'\n${code}`),
    ],
    files: { ...view, 'src/ui/view.js': `export const query = sql // refused` },
  },
  {
    name: 'an injected wrapper of one file, but not a registry of two',
    bundlers: ROLLUPS,
    otherPlugins(app) {
      const lazy = (name) => `() => import(${JSON.stringify(app.path(`src/db/${name}.js`))})`
      return [
        rewrite('view.js', (code) => `import one from 'virtual:one'\n${code}`),
        rewrite('list.js', (code) => `import all from 'virtual:all'\n${code}`),
        virtual('virtual:one', `export default ${lazy('pool')}`),
        virtual('virtual:all', `export default [${lazy('pool')}, ${lazy('rows')}]`),
      ]
    },
    files: {
      ...view,
      'src/ui/view.js': `export const lazy = one // refused\nexport * from './list.js'`,
      'src/ui/list.js': 'export const routes = all',
      'src/db/pool.js': '',
      'src/db/rows.js': '',
    },
  },
  {
    name: 'a page behind a framework’s packages',
    needsBuild: true,
    entry: 'node_modules/frame/entry.js',
    options: onBuild,
    chain: ['src/page.js', 'src/db/pool.js'],
    files: {
      'node_modules/frame/package.json': '{ "name": "frame" }',
      'node_modules/frame/entry.js': `import './router.js'`,
      'node_modules/frame/router.js': `import '../../src/page.js'`,
      'src/page.js': `import './db/pool.js' // refused`,
      'src/db/pool.js': LOUD,
    },
  },
  {
    name: 'imports that a transform takes out, under a rule on the build',
    options: onBuild,
    otherPlugins: stripping,
    files: {
      ...view,
      ...STRIP_LOADER,
      'src/ui/view.js': `import '../db/pool.js'\nexport { a as load } from '../db/pool.js'`,
      'src/db/pool.js': LOUD,
    },
  },
  {
    name: 'the same under a rule on the source',
    options: onSource('./src/db/**'),
    otherPlugins: stripping,
    chain: ['src/ui/view.js', 'src/db/pool.js'],
    files: {
      ...view,
      ...STRIP_LOADER,
      'src/ui/view.js': `export { a as load } from '../db/pool.js' // refused`,
      'src/db/pool.js': LOUD,
    },
  },
  {
    name: 'an unused barrel export and a dead branch, under a rule on the build',
    needsBuild: true,
    options: onBuild,
    rolldown: () => ({ experimental: { lazyBarrel: true } }),
    chain: ['src/main.js', 'src/db/late.js'],
    files: {
      'package.json': '{ "name": "app", "sideEffects": false }',
      'src/main.js': `import { a } from './ui/index.js'\nconsole.log(a)\nif (false) import('./db/late.js') // refused`,
      'src/ui/index.js': `export { a } from './view.js'\nexport { b } from '../db/pool.js' // refused`,
      'src/ui/view.js': '',
      'src/db/pool.js': '',
      'src/db/late.js': '',
    },
  },
  {
    name: 'a file that an attribute makes text',
    bundlers: ['webpack', 'rspack', 'esbuild'],
    options: onSource('./src/db/**'),
    files: {
      ...view,
      'src/ui/view.js': `import text from '../demo/sample.js' with { type: 'text' }\nexport default text`,
      'src/demo/sample.js': `import '../db/pool.js'`,
      'src/db/pool.js': '',
    },
  },
  {
    name: 'a file that the config or a plugin makes text',
    bundlers: BUNDLERS,
    options: onSource('./src/db/**'),
    rules: [{ test: /\.mjs$/, type: 'asset/source' }],
    rolldown: () => ({ moduleTypes: { '.mjs': 'text' } }),
    otherPlugins(_, bundler) {
      const load = ({ path }) => ({ contents: readFileSync(path), loader: 'text' })
      if (bundler === 'esbuild') return [{ name: 'text', setup: (build) => build.onLoad({ filter: /\.mjs$/ }, load) }]
      return [...VITES, 'rollup'].includes(bundler)
        ? [rewrite('.mjs', (code) => `export default ${JSON.stringify(code)}`)]
        : []
    },
    files: {
      ...view,
      'src/ui/view.js': `export { default } from '../demo/sample.mjs'`,
      'src/demo/sample.mjs': `import '../db/pool.js'`,
      'src/db/pool.js': '',
    },
  },
  {
    name: 'a file that runs in spite of ?raw',
    bundlers: [...WEBPACKS, 'esbuild'],
    needsBuild: true,
    options: onSource('./src/db/**'),
    chain: ['src/ui/view.js', 'src/demo/sample.js', 'src/db/pool.js'],
    files: {
      ...view,
      'src/ui/view.js': `import '../demo/sample.js?raw'`,
      'src/demo/sample.js': `import '../db/pool.js' // refused`,
      'src/db/pool.js': LOUD,
    },
  },
  {
    name: 'a context and a template that leave files out',
    bundlers: WEBPACKS,
    files: {
      ...view,
      'src/ui/view.js': `export const some = import.meta.webpackContext('..', { regExp: /pool/, exclude: /db.pool/ })
export const few = import.meta.webpackContext('..', { regExp: /pool/, include: /lib.pool/ })
export const one = (name) => import(/* webpackExclude: /db.pool/ */ \`../\${name}/pool.js\`)`,
      'src/lib/pool.js': '',
      'src/db/pool.js': '',
    },
  },
  {
    name: 'a question mark in a folder’s name',
    bundlers: ['rollup', 'esbuild'],
    files: {
      'src/main.js': `import './ui/why?/view.js'`,
      'src/ui/why?/view.js': `import '../../db/pool.js' // refused`,
      'src/db/pool.js': '',
    },
  },
]
