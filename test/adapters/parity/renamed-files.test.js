// Modules that a plugin makes of a file, and gives an id of its own.
import { createUnplugin } from 'unplugin'
import { expect } from 'vitest'
import { UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../../support/app.js'
import { ROLLUPS, VITES, WEBPACKS } from '../../support/bundlers.js'
import { describeParity } from '../../support/parity.js'
import { compiledAs, main, onBuild, rewrite, view } from './helpers.js'

/** Adds modules that are not on disk, by their paths in the app. */
function supplying(app, modules) {
  const codes = new Map(Object.entries(modules).map(([name, code]) => [app.path(name), code]))
  return {
    name: 'supply',
    enforce: 'pre',
    resolveId: { order: 'pre', handler: (id) => (codes.has(id) ? id : null) },
    load: (id) => codes.get(id),
  }
}

/** Answers each import of a `.sql` file with a module that imports the runner, and goes by `name`. */
const making = (name) => (app, bundler) => {
  const contents = `export { default } from ${JSON.stringify(app.path('src/db/runner.js'))}`
  const setup = (build) => {
    build.onResolve({ filter: /\.sql$/ }, ({ path }) => ({ path: name(path), namespace: 'sql' }))
    build.onLoad({ filter: /./, namespace: 'sql' }, () => ({ contents, resolveDir: app.root }))
  }
  const handler = (specifier) => (specifier.endsWith('.sql') ? `\0sql:${name(specifier)}.js` : null)
  const load = (id) => (id.startsWith('\0sql:') ? contents : null)
  return [
    bundler === 'esbuild'
      ? { name: 'sql', setup }
      : { name: 'sql', enforce: 'pre', resolveId: { order: 'pre', handler }, load },
  ]
}

const queries = (mark) => ({
  ...view,
  'src/ui/view.js': `export { default as own } from './own.sql'\nexport { default } from '../db/rows.sql' ${mark}`,
  'src/ui/own.sql': '',
  'src/db/rows.sql': '',
  'src/db/runner.js': '',
})

describeParity([
  {
    name: 'a virtual module that answers for a file, and bears its name',
    bundlers: [...ROLLUPS, 'esbuild'],
    otherPlugins: making((specifier) => specifier),
    files: queries('// refused'),
  },
  {
    name: 'a chain through such a module',
    bundlers: [...ROLLUPS, 'esbuild'],
    options: onBuild,
    chain: ['src/main.js', 'src/ui/view.js', expect.stringContaining('own.sql'), 'src/db/runner.js'],
    otherPlugins: making((specifier) => specifier),
    files: { ...queries(''), 'src/ui/view.js': `export { default } from './own.sql' // refused` },
  },
  {
    name: 'a stub in place of a file',
    bundlers: [...ROLLUPS, 'esbuild'],
    otherPlugins: making(() => 'stub'),
    files: queries(''),
  },
  ...[
    [`import`, [...VITES, 'rolldown', 'esbuild', ...WEBPACKS]],
    [`export type { Row } from`, WEBPACKS],
  ].map(([form, bundlers]) => ({
    name: `${form} a file that a browser field turns off`,
    bundlers,
    needsBuild: true,
    rolldown: () => ({ platform: 'browser' }),
    esbuild: { platform: 'browser' },
    webpack: { target: 'web' },
    files: {
      ...view,
      'package.json': '{ "name": "app", "browser": { "./src/db/pool.js": false } }',
      'src/ui/view.ts': `${form} '../db/pool.js'`,
      'src/db/pool.js': '',
    },
  })),
  {
    name: 'a file that a plugin hides from the others',
    bundlers: ROLLUPS,
    otherPlugins: () => [compiledAs((path) => `\0${path}`)],
    files: { ...view, 'src/ui/view.js': `export * from '../db/rows.lang' // refused`, 'src/db/rows.lang': '' },
  },
  {
    name: 'a file that an unplugin gives a second ending',
    otherPlugins(app, bundler) {
      const id = app.path('src/db/rows.lang.js')
      const { [bundler.replace(/\d$/, '')]: plugin } = createUnplugin(() => ({
        name: 'language',
        enforce: 'pre',
        resolveId: (specifier) => (specifier.endsWith('.lang') ? id : undefined),
        load: { filter: { id: /\.lang\.js$/ }, handler: () => 'export const a = 1' },
      }))
      return [plugin()]
    },
    files: { ...view, 'src/ui/view.js': `export * from '../db/rows.lang' // refused`, 'src/db/rows.lang': '' },
  },
  {
    name: 'a CommonJS file that is named after its neighbour',
    bundlers: ROLLUPS,
    options: { zones: [{ target: './src/ui', from: './src/ui/rows.sql' }] },
    files: {
      ...view,
      'src/ui/view.js': `export * from './rows.sql.cjs'`,
      'src/ui/rows.sql.cjs': 'exports.a = 1',
      'src/ui/rows.sql': '',
    },
  },
  {
    name: 'a language whose files get a second ending',
    bundlers: ROLLUPS,
    otherPlugins: () => [compiledAs((path) => `${path}.js`)],
    files: {
      'src/main.js': main('./ui/view.lang', './ui/list.ts'),
      'src/ui/view.lang': `export const c = 1
export { a } from '../db/pool.js' // refused
export const later = import('../db/rows.lang') // refused`,
      'src/ui/list.ts': `export { a } from '../db/rows.lang' // refused
export type { Row } from '../db/types.lang' // refused
export type { Row as Short } from '../db/types' // refused`,
      'src/db/pool.js': '',
      'src/db/rows.lang': '',
      'src/db/types.lang': WITH_TYPE,
    },
  },
  {
    name: 'a misspelt type import that only looks like that',
    bundlers: ROLLUPS,
    notices: ['"@/db/rows.lang.js", which could not be resolved'],
    files: { ...view, 'src/ui/view.ts': `export type { Row } from '@/db/rows.lang.js'`, 'src/db/rows.lang': '' },
    needsBuild: true,
  },
  {
    name: 'a piece that a transform splits off a file',
    bundlers: ROLLUPS,
    options: onBuild,
    chain: ['src/main.js', 'src/ui/view.js', 'src/db/pool.js'],
    otherPlugins: (app) => [
      rewrite('view.js', () => `export default () => import(${JSON.stringify(app.path('src/ui/view.js_click.js'))})`),
      supplying(app, { 'src/ui/view.js_click.js': `import { a } from '../db/pool.js'\nexport default () => a` }),
    ],
    files: {
      ...view,
      'src/ui/view.js': `export default () => a\nimport { a } from '../db/pool.js' // refused`,
      'src/db/pool.js': '',
    },
  },
  ...Object.entries({ css: 'a { color: red }', js: 'document.title = "red"' }).flatMap(([ending, code]) =>
    [UI_MAY_NOT_IMPORT_DB, onBuild].map((options) => ({
      name: `the .${ending} piece of a file further down, which a transform adds, under ${Object.keys(options)}`,
      bundlers: ['vite7', 'vite'],
      options,
      chain: options.reach && ['src/main.js', 'src/ui/view.js', 'src/db/theme.js'],
      otherPlugins: (app) => [
        rewrite('view.js', () => `import ${JSON.stringify(app.path(`src/db/theme.js.made.${ending}`))}`),
        supplying(app, { [`src/db/theme.js.made.${ending}`]: code }),
      ],
      files: {
        ...view,
        'src/ui/view.js': `export * from '../service.js' ${options.reach ? '// refused' : ''}`,
        'src/service.js': `export * from './db/theme.js'`,
        'src/db/theme.js': '',
      },
    })),
  ),
])
