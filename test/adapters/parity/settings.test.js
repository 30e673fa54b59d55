// Settings that send a path elsewhere than it seems to lead. A type import must go where the bundler takes a value import.
import alias from '@rollup/plugin-alias'
import { WITH_TYPE } from '../../support/app.js'
import { VITES, WEBPACKS } from '../../support/bundlers.js'
import { describeParity } from '../../support/parity.js'
import { main } from './helpers.js'

const json = JSON.stringify
const paths = (map) => json({ compilerOptions: { paths: map } })

/** Only the setting sends the specifier to a forbidden file. */
const misleading = (specifier, { files, ...fixture }) => ({
  bundlers: [...WEBPACKS, 'rolldown'],
  needsBuild: true,
  options: {
    zones: [{ target: './src/ui', from: ['./src/db', './src/lib/store/server.ts', './src/lib/rows.server.ts'] }],
  },
  files: {
    'src/main.js': main('./ui/kept', './ui/erased'),
    'src/ui/kept.ts': `import '${specifier}' // refused`,
    'src/ui/erased.ts': `import type { Row } from '${specifier}' // refused\nexport let row: Row`,
    ...Object.fromEntries(
      ['db/rows', 'lib/rows', 'lib/rows.server', 'lib/store/index', 'lib/store/server'].map((name) => [
        `src/${name}.ts`,
        WITH_TYPE,
      ]),
    ),
    ...files,
  },
  ...fixture,
})

const namedTsconfig = (name) => ({
  rolldown: (app) => ({ tsconfig: app.path(name) }),
  resolve: (app, bundler) =>
    bundler !== 'rolldown' && {
      [bundler === 'rspack' ? 'tsConfig' : 'tsconfig']: { configFile: app.path(name), references: 'auto' },
    },
})

const aliasInRule =
  (...folders) =>
  (app) => {
    const rule = { oneOf: [{ include: app.path('src/ui'), resolve: { alias: { '@': folders.map(app.path) } } }] }
    return [{ apply: ({ options }) => void options.module.rules.push(rule) }]
  }

/** Vite writes to the config that it is given, so each build gets a copy. */
const viteSettings = (settings) => () => [{ name: 'settings', config: () => structuredClone(settings) }]

const onResolverFactory = (hook, listener) => (app) => [
  { apply: ({ resolverFactory }) => resolverFactory.hooks[hook].for('normal').tap('other', (it) => listener(it, app)) },
]

describeParity([
  misleading('../lib/store', { name: 'mainFiles', resolve: () => ({ mainFiles: ['server', 'index'] }) }),
  misleading('../lib/rows.js', {
    name: 'extensionAlias',
    resolve: () => ({ extensionAlias: { '.js': ['.server.ts', '.ts', '.js'] } }),
  }),
  misleading('../lib/rows', {
    name: 'aliasFields',
    resolve: (_, bundler) => ({ aliasFields: [bundler === 'rolldown' ? ['native'] : 'native'] }),
    files: { 'package.json': json({ name: 'app', native: { './src/lib/rows.ts': './src/db/rows.ts' } }) },
  }),
  misleading('../lib/rows', {
    name: 'descriptionFiles',
    bundlers: ['webpack'],
    resolve: () => ({ descriptionFiles: ['app.json'], aliasFields: ['browser'] }),
    files: { 'app.json': json({ browser: { './src/lib/rows.ts': './src/db/rows.ts' } }) },
  }),
  misleading('@/lib/rows', {
    name: 'an alias under byDependency',
    bundlers: WEBPACKS,
    resolve: (app) => ({ byDependency: { esm: { alias: { '@': app.path('src/db') } } } }),
    files: { 'src/db/lib/rows.ts': WITH_TYPE },
  }),
  misleading('@/lib/rows', {
    name: 'a wildcard alias before a plain one',
    bundlers: ['webpack', 'rolldown'],
    resolve: (app) => ({ alias: { '@/lib/*': app.path('src/db/*'), '@': app.path('src') } }),
  }),
  misleading('../lib/store', {
    name: 'mainFiles under byDependency',
    bundlers: WEBPACKS,
    resolve: () => ({ byDependency: { esm: { mainFiles: ['server'] } } }),
  }),
  misleading('../lib/rows', {
    name: 'extensions under byDependency',
    bundlers: WEBPACKS,
    resolve: () => ({ byDependency: { esm: { extensions: ['.server.ts', '.ts'] } } }),
  }),
  misleading('../lib/store', {
    name: 'an extension that starts with no dot',
    bundlers: [...WEBPACKS, 'vite7', 'vite'],
    resolve: () => ({ extensions: ['/server.ts', '.ts', '.js'] }),
  }),
  misleading('@/lib/rows', {
    name: 'an alias of a module rule, which the tsconfig repeats',
    bundlers: WEBPACKS,
    otherPlugins: aliasInRule('src/db'),
    files: { 'src/db/lib/rows.ts': WITH_TYPE, 'src/ui/tsconfig.json': paths({ '@/*': ['../db/*'] }) },
  }),
  {
    name: 'such an alias without a tsconfig',
    bundlers: WEBPACKS,
    otherPlugins: aliasInRule('src/db', 'src/lib'),
    notices: ['"@/lib/rows", which could not be resolved'],
    files: {
      'src/main.js': main('./ui/erased'),
      'src/ui/erased.ts': `import type { Row } from '@/lib/rows'\nexport let row: Row`,
      'src/lib/rows.ts': WITH_TYPE,
      'src/db/lib/rows.ts': WITH_TYPE,
    },
  },
  misleading('@/db/rows', {
    name: 'an alias of a module rule that repeats the general one',
    bundlers: WEBPACKS,
    otherPlugins: aliasInRule('src'),
  }),
  misleading('../lib/rows', {
    name: 'moduleSuffixes in a named tsconfig',
    bundlers: ['rolldown'],
    ...namedTsconfig('tsconfig.build.json'),
    files: { 'tsconfig.build.json': json({ compilerOptions: { moduleSuffixes: ['.server', ''] } }) },
  }),
  misleading('@/lib/rows', {
    name: 'a named tsconfig that goes before an alias',
    bundlers: ['rspack', 'rolldown'],
    ...namedTsconfig('tsconfig.build.json'),
    files: {
      'tsconfig.json': paths({ '@/*': ['./src/*'] }),
      'tsconfig.build.json': paths({ '@/lib/*': ['./src/db/*'] }),
    },
  }),
  misleading('@/db/rows', {
    name: 'an alias that goes before a tsconfig',
    bundlers: ['webpack'],
    ...namedTsconfig('tsconfig.json'),
    files: { 'tsconfig.json': paths({ '@/db/*': ['./src/lib/*'] }) },
  }),
  misleading('../lib/rows', {
    name: 'the extensions of one environment',
    bundlers: VITES.filter((name) => name !== 'vite5'),
    ssr: true,
    otherPlugins: viteSettings({ environments: { ssr: { resolve: { extensions: ['.server.ts', '.ts', '.js'] } } } }),
  }),
  misleading('../lib/rows', {
    name: 'an alias plugin beside Vite’s own, which has the same name',
    bundlers: VITES,
    otherPlugins: (app) => [{ ...alias({ entries: { '../lib/rows': app.path('src/db/rows.ts') } }), enforce: 'pre' }],
  }),
  misleading('../lib/rows', {
    name: 'moduleSuffixes in the tsconfig that Vite is given',
    bundlers: ['vite'],
    otherPlugins: viteSettings({ tsconfig: 'build.json', resolve: { tsconfigPaths: true } }),
    files: { 'build.json': json({ compilerOptions: { moduleSuffixes: ['.server', ''] } }) },
  }),
  misleading('@/lib/rows', {
    name: 'an alias to a path that is also there below the root, as /app/app is',
    bundlers: [...VITES, 'webpack'],
    options: { zones: [{ target: './src/ui', from: './**/app/src/lib/**' }] },
    otherPlugins: (app) => app.write(app.path('src/lib/rows.ts'), WITH_TYPE),
  }),
  misleading('../lib/rows', {
    name: 'a hook on the resolver’s options',
    bundlers: ['webpack'],
    otherPlugins: onResolverFactory('resolveOptions', (options, app) => ({
      ...options,
      alias: { '../lib/rows': app.path('src/db/rows.ts') },
    })),
  }),
  misleading('../lib/rows', {
    name: 'a hook on the resolver itself',
    bundlers: ['webpack'],
    otherPlugins: onResolverFactory('resolver', (resolver) =>
      resolver.hooks.resolve.tap({ name: 'other', stage: -1 }, (asked) => {
        asked.request = asked.request.replace('../lib/', '../db/')
      }),
    ),
  }),
])
