// Without a bundler, an import leads where the project's bundler would send it.
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { createApp, HOSTS, markedIn, placesOf, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cliReport } from '../support/cli.js'
import { marksIn } from '../support/lint.js'

const json = JSON.stringify
const paths = (map, more) => json({ compilerOptions: { paths: map }, ...more })
const BY_TARGET = json({
  name: 'app',
  imports: {
    '#web': { browser: './src/db/pool.js', default: './src/lib/pool.js' },
    '#node': { node: './src/db/pool.js', default: './src/lib/pool.js' },
  },
  browser: { './src/lib/swapped.js': './src/db/pool.js', './src/db/off.js': false },
})
const forTarget = (target) => ({
  'package.json': BY_TARGET,
  'src/lib/swapped.js': '',
  'src/db/off.js': '',
  'src/ui/view.js': Object.entries({
    '#web': 'web',
    '../lib/swapped.js': 'web',
    '#node': 'node',
    '../db/off.js': 'node',
  })
    .map(([specifier, refusedOn]) => `import '${specifier}'${refusedOn === target ? ' // refused' : ''}`)
    .join('\n'),
})

it.each([
  ['webpack, for the web', { 'webpack.config.cjs': 'module.exports = {}', ...forTarget('web') }],
  [
    'webpack, for Node',
    { 'webpack.config.cjs': `module.exports = { target: ['node20', 'es2022'] }`, ...forTarget('node') },
  ],
  ...['vite5', 'vite'].flatMap((vite) => [
    [`${vite}, for the web`, { 'vite.config.mjs': 'export default {}', ...forTarget('web') }, { vite }],
    [
      `${vite}, for a server`,
      { 'vite.config.mjs': 'export default { build: { ssr: true } }', ...forTarget('node') },
      { vite },
    ],
  ]),
  [
    'webpack’s aliases as a list, and its endings',
    {
      'webpack.config.cjs': `module.exports = { entry: async () => './src/ui/view.js', resolve: {
        alias: [{ name: 'a', alias: __dirname + '/src/db' }, { name: 'b', alias: __dirname + '/src/db', onlyModule: true }],
        fallback: { b: __dirname + '/src/lib' }, extensions: ['.sql', '...'], extensionAlias: { '.q': ['.sql'] } } }`,
      'src/ui/view.js': `import 'a/pool' // refused\nimport 'b/pool'\nimport 'a/rows' // refused\nimport 'a/rows.q' // refused`,
      'src/db/rows.sql': '',
    },
  ],
  [
    'a load path for Sass',
    {
      'boundaries.config.json': json({ ...UI_MAY_NOT_IMPORT_DB, references: 'error' }),
      'vite.config.mjs': `export default { css: { preprocessorOptions: { scss: { loadPaths: ['src/db'] } } } }`,
      'src/ui/view.js': `import './view.scss'`,
      'src/ui/view.scss': `@use 'table'; // refused`,
      'src/db/_table.scss': 'td { color: red }',
    },
    { vite: 'vite' },
  ],
  [
    'webpack’s other resolve options',
    {
      'webpack.config.cjs': `module.exports = { resolve: { mainFiles: ['pool'], preferRelative: true, fallback: { gone: __dirname + '/src/db/pool.js' } } }`,
      'src/ui/view.js': `import '../db' // refused\nimport 'gone' // refused\nimport 'own'`,
      'src/ui/own.js': '',
    },
  ],
  ...[`externalsType: 'module'`, `output: { library: { type: 'module' } }`, 'output: { module: true }'].map((type) => [
    `externals that load another package, under ${type}`,
    {
      'webpack.config.cjs': `module.exports = { ${type}, resolve: { modules: ['src'] }, externals: [/^x/, {
        a: 'commonjs db/pool', b: ['db/pool', 'Pool'], c: { module: 'db/pool' }, './theme': 'var db/pool' }] }`,
      'src/ui/view.js': `import 'a' // refused\nimport 'b' // refused\nimport 'c' // refused\nimport './theme'`,
      'src/ui/theme.js': '',
    },
  ]),
  [
    'a list of configs, and a file that both reach',
    {
      'webpack.config.cjs': `module.exports = [['server', 'lib'], ['client', 'db']].map(([name, folder]) => ({
        entry: { main: { import: './src/ui/' + name } }, resolve: { alias: { store: __dirname + '/src/' + folder + '/pool.js' } } }))`,
      'src/ui/server.js': `import 'store'\nimport './both.js'`,
      'src/ui/client.js': `import 'store' // refused\nimport './both.js'`,
      'src/ui/both.js': `\nimport 'store' // refused`,
    },
  ],
  [
    'neighbours under two tsconfigs',
    {
      'tsconfig.json': json({
        files: [],
        references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.spec.json' }],
      }),
      'tsconfig.app.json': paths({ store: ['./src/db/pool.js'] }, { include: ['src'], exclude: ['**/*.spec.ts'] }),
      'tsconfig.spec.json': paths({ store: ['./src/lib/pool.js'] }, { include: ['src/**/*.spec.ts'] }),
      'src/ui/a.spec.ts': `import 'store'`,
      'src/ui/b.ts': `import 'store' // refused`,
      'src/ui/c.spec.ts': `import 'store'`,
    },
  ],
  [
    'neighbours under the references of a tsconfig that the config names',
    {
      'webpack.config.cjs': `module.exports = { resolve: { tsconfig: 'build.json' } }`,
      'build.json': json({ files: [], references: [{ path: './a.json' }, { path: './b.json' }] }),
      'a.json': paths({ store: ['./src/lib/pool.js'] }, { include: ['src/ui/a.ts'] }),
      'b.json': paths({ store: ['./src/db/pool.js'] }, { include: ['src/ui/b.ts'] }),
      'src/ui/a.ts': `import 'store'`,
      'src/ui/b.ts': `import 'store' // refused`,
    },
  ],
  ...Object.entries({ webpack: 'tsconfig', rspack: 'tsConfig' }).map(([bundler, key]) => [
    `an alias and a tsconfig that disagree, in the order of ${bundler}`,
    {
      [`${bundler}.config.cjs`]: `module.exports = { resolve: { ${key}: 'tsconfig.json', alias: { a: __dirname + '/src/db', b: __dirname + '/src/lib' } } }`,
      'tsconfig.json': paths({ 'a/*': ['./src/lib/*'], 'b/*': ['./src/db/*'] }),
      'src/ui/view.js':
        bundler === 'webpack'
          ? `import 'a/pool' // refused\nimport 'b/pool'`
          : `import 'a/pool'\nimport 'b/pool' // refused`,
    },
  ]),
  ...[
    ['webpack', 'alias', (name) => `'${name}': [db, lib]`, ''],
    ['webpack', 'alias', (name) => `'${name}/*': db + '/*'`, ''],
    ['webpack', 'fallback', (name) => `'${name}': db`, ''],
    ['rspack', 'alias', (name) => `'${name}': db`, `tsConfig: 'tsconfig.json'`],
  ].map(([bundler, key, first, more]) => {
    // In a random order, all of so many pairs would hardly come out right.
    const names = Array.from({ length: 12 }, (_, at) => `a${at}`)
    const table = names.map((name) => `${first(`${name}/in`)}, ${name}: lib`).join()
    return [
      `of two that match, the first in ${bundler}’s ${key} { ${first('a')} }`,
      {
        [`${bundler}.config.cjs`]: `const [db, lib] = ['db', 'lib'].map((name) => __dirname + '/src/' + name)
          module.exports = { resolve: { ${key}: { ${table} }, ${more} } }`,
        'tsconfig.json': '{}',
        'src/lib/in/pool.js': '',
        'src/ui/view.js': names.map((name) => `import '${name}/in/pool' // refused`).join('\n'),
      },
    ]
  }),
  [
    'an alias that goes before a tsconfig which the config does not name',
    {
      'webpack.config.cjs': `module.exports = { resolve: { alias: { a: __dirname + '/src/db', b: [__dirname + '/src/db', __dirname] } } }`,
      'tsconfig.json': paths({ 'a/*': ['./src/lib/*'], 'b/*': ['./src/lib/*'], 'c/*': ['./src/db/*'] }),
      'src/ui/view.js': `import 'a/pool' // refused\nimport 'b/pool' // refused\nimport 'c/pool' // refused`,
    },
  ],
  [
    'the extensions of the Vite environment that is built',
    {
      'vite.config.mjs': `export default { build: { ssr: true }, environments: { ssr: { resolve: { extensions: ['/pool.js', '.js'] } } } }`,
      'src/db.js': '',
      'src/ui/view.js': `import '../db' // refused`,
    },
    { vite: 'vite' },
  ],
  [
    'the paths of the tsconfig that Vite is given',
    {
      'vite.config.mjs': `export default { tsconfig: 'build.json', resolve: { tsconfigPaths: true } }`,
      'tsconfig.json': paths({ store: ['./src/lib/pool.js'] }),
      'build.json': paths({ store: ['./src/db/pool.js'] }),
      'src/ui/view.ts': `import 'store' // refused`,
    },
    { vite: 'vite' },
  ],
  [
    'what the tsconfig that Vite is given keeps, by the reference that has the file',
    {
      'boundaries.config.json': json({ reach: [{ from: './src/ui/**', disallow: './src/db/**' }] }),
      'vite.config.mjs': `export default { tsconfig: 'build.json' }`,
      'build.json': json({ files: [], references: [{ path: './a.json' }, { path: './b.json' }] }),
      'a.json': json({ include: ['src/ui/a.ts'] }),
      'b.json': json({ include: ['src/ui/b.ts'], compilerOptions: { verbatimModuleSyntax: true } }),
      'src/ui/a.ts': `import { a } from '../db/pool.js'`,
      'src/ui/b.ts': `import { a } from '../db/pool.js' // refused`,
    },
    { vite: 'vite' },
  ],
  [
    'Vite’s dedupe, which takes a package from the root',
    {
      'boundaries.config.json': json({ zones: [{ target: './src/ui', from: './node_modules/store/top.js' }] }),
      'vite.config.mjs': `export default { resolve: { dedupe: ['store'] } }`,
      'node_modules/store/package.json': json({ name: 'store', main: 'top.js' }),
      'node_modules/store/top.js': '',
      'src/ui/node_modules/store/index.js': '',
      'src/ui/view.js': `import 'store' // refused`,
    },
    { vite: 'vite' },
  ],
  ...['tsconfig.json', 'jsconfig.json'].map((top) => [
    `two folders with a jsconfig.json each, below a ${top}`,
    {
      [top]: paths({ store: ['./src/lib/pool.js'] }),
      'src/ui/a/jsconfig.json': paths({ store: ['../../lib/pool.js'] }),
      'src/ui/a/view.js': `import 'store'`,
      'src/ui/b/jsconfig.json': paths({ store: ['../../db/pool.js'] }),
      'src/ui/b/view.js': `import 'store' // refused`,
    },
  ]),
  [
    'moduleSuffixes',
    {
      'boundaries.config.json': json({ reach: [{ from: './src/ui/**', disallow: './src/db/**' }] }),
      'tsconfig.json': json({ compilerOptions: { moduleSuffixes: ['.ios', ''] } }),
      'src/ui/view.ts': `import '../lib/store'`,
      'src/lib/store.ts': '',
      'src/lib/store.ios.ts': `import '../db/pool.js' // refused`,
    },
  ],
  [
    'the spellings that ask for text',
    {
      'boundaries.config.json': json({ reach: [{ from: './src/ui/**', disallow: './src/db/**' }] }),
      'src/ui/view.js': `import a from '!!raw-loader!../lib/sample.js'\nimport b from '../lib/sample.js?raw'
import('../lib/sample.js', { with: { type: 'text' } })\nimport '../db/pool.js?raw' // refused`,
      'src/lib/sample.js': `import '../db/pool.js'`,
    },
  ],
])('%s', async (_, own, installed = {}) => {
  const files = {
    'boundaries.config.json': json(UI_MAY_NOT_IMPORT_DB),
    'src/db/pool.js': '',
    'src/lib/pool.js': '',
    ...own,
  }
  const report = await cliReport(createApp(files, { installed }))
  expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
})

it.each([
  ['vite', 'db', 'vite', join(REPOSITORY, 'node_modules')],
  ['webpack', 'db', 'webpack', join(REPOSITORY, 'node_modules')],
  ['rspack', 'db', '@rspack/core', HOSTS],
  ['rspack', 'lib', '@rspack/core', join(REPOSITORY, 'node_modules')],
])(
  'where an alias’s path is also there below the root, %s takes the one in %s',
  async (bundler, folder, name, from) => {
    const app = createApp({
      'boundaries.config.json': json({ zones: [{ target: './src/ui', from: ['./src/db', './src/lib'] }] }),
      'src/ui/view.js': `import '@/pool.js'`,
      'src/db/pool.js': '',
      'src/lib/pool.js': '',
    })
    app.link(`node_modules/${name}`, join(from, name))
    app.link(app.path('src/lib'), app.path('src/db'))
    app.write(`${bundler}.config.mjs`, `export default ${json({ resolve: { alias: { '@': app.path('src/lib') } } })}`)
    expect((await cliReport(app)).violations).toMatchObject([{ target: `src/${folder}/pool.js` }])
  },
)

it('under Vite’s preserveSymlinks, a file’s imports start from each of its paths, after an edit too', async () => {
  const sides = ['lib', 'native', 'web']
  const app = createApp(
    {
      'boundaries.config.json': json({ zones: [{ target: './src/lib/shared', from: './src/*/*.js' }] }),
      'vite.config.mjs': 'export default { resolve: { preserveSymlinks: true } }',
      'src/lib/shared/view.js': `import '../platform.js'`,
      ...Object.fromEntries(sides.map((side) => [`src/${side}/platform.js`, ''])),
      'src/web/dom.js': '',
    },
    {
      installed: { vite: 'vite' },
      symlinks: { 'src/native/shared': 'src/lib/shared', 'src/web/shared': 'src/lib/shared', 'src/web/up': 'src' },
    },
  )
  const { violations, notices } = await cliReport(app)
  expect([violations.map(({ target }) => target).sort(), notices]).toEqual([
    sides.map((side) => `src/${side}/platform.js`),
    [],
  ])
  expect(marksIn(app, 'src/lib/shared/view.js')).toHaveLength(3)
  expect(marksIn(app, 'src/lib/shared/view.js', `\nimport '../dom.js'`)).toMatchObject([{ line: 2 }])
})

it('an address from the root is looked for in the public folder of its own app', async () => {
  const style = 'p { background: url(/kit.svg), url(/site.svg) }'
  const files = {
    'boundaries.config.json': json({ references: 'error', zones: [{ target: './apps/kit', from: './apps/site' }] }),
    'apps/kit/package.json': json({ name: 'kit' }),
    'apps/kit/vite.config.mjs': `export default { publicDir: 'static' }`,
    'apps/kit/src/a.css': style,
    'apps/kit/static/kit.svg': '<svg/>',
    'apps/site/package.json': json({ name: 'site' }),
    'apps/site/src/a.css': style,
    'apps/site/public/site.svg': '<svg/>',
  }
  const { notices } = await cliReport(createApp(files, { installed: { vite: 'vite' } }))
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringContaining('apps/kit/src/a.css:1 imports "/site.svg"'),
    expect.stringContaining('apps/site/src/a.css:1 imports "/kit.svg"'),
  ])
})
