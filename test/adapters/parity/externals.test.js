// Imports that the bundle leaves to the run time, often under another name than the written one.
import { WITH_TYPE } from '../../support/app.js'
import { ROLLUPS, VITES, WEBPACKS } from '../../support/bundlers.js'
import { describeParity } from '../../support/parity.js'
import { forWorkers, onBuild, uiMayNotUse, view } from './helpers.js'

function leaveOut(ids, holds = () => true) {
  const handler = (specifier, _, request) =>
    ids[specifier] && holds(request) ? { id: ids[specifier], external: true } : null
  return { name: 'leave out', resolveId: { order: 'pre', handler } }
}

function leaveOutOfEsbuild(ids, holds = () => true) {
  const answer = ({ path, ...request }) => (ids[path] && holds(request) ? { path: ids[path], external: true } : null)
  return { name: 'leave out', setup: (build) => build.onResolve({ filter: /./ }, answer) }
}

const leavingOut = (ids) => (_, bundler) => [(bundler === 'esbuild' ? leaveOutOfEsbuild : leaveOut)(ids)]

const DRIVERS = { './driver': 'pg', '@/ui/store': 'mysql', cache: 'redis' }

/** Of the three packages, only one is installed. */
const importsOfDrivers = (importOf, { isWorker } = {}) => ({
  packages: ['pg', 'cache'],
  options: uiMayNotUse('pg', 'mysql', 'redis'),
  files: {
    ...view,
    'src/ui/view.js': isWorker ? `export { default } from './drivers?worker'` : `import './drivers'`,
    'src/ui/drivers.js': Object.keys(DRIVERS)
      .map((specifier) => `${importOf(specifier)} // refused`)
      .join('\n'),
    'src/ui/driver.js': '',
    'src/ui/store.js': '',
  },
})

const withAttribute = (specifier) => `import('${specifier}', { with: { at: 'runtime' } })`
const hasAttribute = ({ attributes }) => attributes?.at === 'runtime'

describeParity([
  {
    ...importsOfDrivers(withAttribute),
    name: 'a resolver that goes by import attributes',
    bundlers: ['vite7', 'rollup', 'rollup5'],
    otherPlugins: () => [leaveOut(DRIVERS, hasAttribute)],
  },
  {
    ...importsOfDrivers((specifier) => `import('${specifier}')`),
    name: 'an esbuild plugin that goes by the kind of import',
    bundlers: ['esbuild'],
    otherPlugins: () => [leaveOutOfEsbuild(DRIVERS, ({ kind }) => kind === 'dynamic-import')],
  },
  {
    ...importsOfDrivers((specifier) => `import '${specifier}'`),
    name: 'the externals option, where it loads another package',
    bundlers: WEBPACKS,
    needsBuild: true,
    webpack: {
      target: 'node20',
      externalsType: 'commonjs2',
      externals: [
        { './driver': ['pg', 'Pool'], cache: 'node-commonjs redis' },
        async ({ request }) => (request === '@/ui/store' ? 'import mysql' : undefined),
      ],
    },
  },
  {
    name: 'the same where it gives a global, a path or an address',
    bundlers: WEBPACKS,
    needsBuild: true,
    packages: ['pg', 'mysql', 'redis'],
    options: { zones: [{ target: './src/ui', from: './node_modules' }] },
    webpack: {
      target: 'node20',
      externals: { pg: 'var theme', mysql: 'commonjs ./theme.js', redis: 'import https://cdn.example/r.js' },
    },
    files: {
      ...view,
      'src/ui/view.js': `import 'pg' // refused\nimport 'mysql' // refused\nimport 'redis' // refused`,
      'src/ui/theme.js': '',
    },
  },
  {
    ...importsOfDrivers((specifier) => `import '${specifier}'`, { isWorker: true }),
    name: 'a resolver of workers',
    bundlers: VITES,
    otherPlugins: () => forWorkers(() => [leaveOut(DRIVERS)]),
  },
  {
    ...importsOfDrivers(withAttribute, { isWorker: true }),
    name: 'a resolver of workers that goes by import attributes',
    bundlers: ['vite5', 'vite6', 'vite7'],
    otherPlugins: () => forWorkers(() => [leaveOut(DRIVERS, hasAttribute)]),
  },
  ...['https://cdn.example/lib.js', '/vendor/lib.js'].map((address) => ({
    name: `imports that are sent to ${address}`,
    bundlers: [...ROLLUPS, 'esbuild'],
    packages: ['pg'],
    options: { zones: [{ target: './src/ui', from: ['./src/db', './node_modules/pg'] }] },
    otherPlugins: leavingOut({ pg: address, '../db/users.js': address, './theme.js': address }),
    files: {
      ...view,
      'src/ui/view.js': `import 'pg' // refused\nimport('../db/users.js') // refused\nimport './theme.js'`,
      'src/ui/theme.js': '',
      'src/db/users.js': '',
    },
  })),
  {
    name: 'an external under another name, under a rule on the build',
    bundlers: [...ROLLUPS, 'esbuild'],
    packages: ['pg'],
    options: { reach: [{ disallow: 'pg' }] },
    otherPlugins: leavingOut({ pg: 'pg/index.js' }),
    files: { ...view, 'src/ui/view.js': `import 'pg' // refused` },
    chain: ['src/main.js', 'src/ui/view.js', 'pg'],
  },
  {
    name: 'an alias of an external, under a rule on the build',
    bundlers: ['esbuild'],
    packages: ['pg'],
    alias: { driver: 'pg' },
    needsBuild: true,
    external: ['pg'],
    options: { reach: [{ disallow: 'pg' }] },
    files: { ...view, 'src/ui/view.js': `import 'driver' // refused` },
    chain: ['src/main.js', 'src/ui/view.js', 'pg'],
  },
  ...['esm', 'cjs'].flatMap((format) => [
    {
      name: `no bundling to ${format}, beside another plugin`,
      bundlers: ['esbuild'],
      alias: {},
      esbuild: { bundle: false, format },
      otherPlugins: leavingOut({}),
      files: {
        'src/main.ts': `import { Row } from './ui/view'\nexport let row: Row`,
        'src/ui/view.ts': `export type { Row } from '../db/rows' // refused`,
        'src/db/rows.ts': WITH_TYPE,
      },
    },
    {
      name: `no bundling to ${format}, under a rule on the build`,
      bundlers: ['esbuild'],
      needsBuild: true,
      alias: {},
      esbuild: { bundle: false, format },
      options: onBuild,
      files: {
        'src/main.ts': `import { Row } from './db/rows'\nimport './db/pool' // refused\nexport let row: Row`,
        'src/db/rows.ts': WITH_TYPE,
        'src/db/pool.ts': '',
      },
      chain: ['src/main.ts', 'src/db/pool.ts'],
    },
  ]),
])
