// A linked package is judged by its source, built or not.
import { WITH_TYPE } from '../../support/app.js'
import { describeParity } from '../../support/parity.js'
import { view } from './helpers.js'

const json = JSON.stringify
const manifest = (name, more) =>
  json({
    name,
    type: 'module',
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' }, './*': './dist/*.js' },
    ...more,
  })
const map = (...sources) => json({ version: 3, sources, names: [], mappings: '' })
const zone = (from, more) => ({ zones: [{ target: './src/ui', from, ...more }] })
const imports = (line) => ({ ...view, 'src/ui/view.ts': line })
const REFUSED = imports(`export { a } from '@acme/db' // refused`)
const PASSES = imports(`export { a } from '@acme/db'`)
const UNBUILT = {
  '.gitignore': 'dist',
  'packages/db/package.json': manifest('@acme/db'),
  'packages/db/src/index.ts': WITH_TYPE,
}
const BUILT = { ...UNBUILT, 'packages/db/dist/index.js': '' }
const BY_ELEMENTS = (...more) => [
  ...more,
  { type: 'ui', pattern: 'src/ui' },
  { type: 'library', pattern: 'packages/*' },
]
const CLI_TOO = ['vite7', 'vite', 'esbuild']

describeParity(
  [
    { name: 'a zone on a package’s source', options: zone('./packages/db/src'), files: { ...BUILT, ...REFUSED } },
    {
      name: 'a package that is not built, left external and imported for a type',
      external: ['@acme/db'],
      options: zone('./packages/db/src'),
      files: {
        ...UNBUILT,
        ...imports(`export { a } from '@acme/db' // refused\nexport type { Row } from '@acme/db' // refused`),
      },
    },
    {
      name: 'an element inside a package that is an element itself',
      options: {
        elements: BY_ELEMENTS({ type: 'testing', pattern: 'packages/db/src/testing' }),
        dependencies: { default: 'disallow', rules: [{ from: '*', allow: 'library' }] },
      },
      files: {
        ...BUILT,
        'packages/db/src/testing/index.ts': '',
        'packages/db/dist/testing.js': '',
        ...imports(`export { a } from '@acme/db'\nexport { b } from '@acme/db/testing' // refused`),
      },
    },
    {
      name: 'the source’s own imports, under its own tsconfig, in place of the built file’s',
      options: { zones: [{ target: './packages/db', from: ['./src', './packages/db/src/secret.ts'] }] },
      files: {
        ...BUILT,
        ...PASSES,
        'packages/db/tsconfig.json': json({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
        'packages/db/src/index.ts': `export { a } from '@/util'\nimport '@/secret' // refused`,
        'packages/db/src/util.ts': '',
        'packages/db/src/secret.ts': '',
        'packages/db/dist/index.js': `export * from './chunk.js'`,
        'packages/db/dist/chunk.js': `export { a } from '../../../src/util.ts'`,
        'src/util.ts': '',
      },
    },
    {
      name: 'the aliases in a package’s own bundler config',
      bundlers: CLI_TOO,
      options: { zones: [{ target: './packages/db', from: './packages/db/src/secret.ts' }] },
      files: {
        ...BUILT,
        ...PASSES,
        'packages/db/webpack.config.cjs': `module.exports = { resolve: { alias: { '@': __dirname + '/src' } } }`,
        'packages/db/src/index.ts': `export { a } from '@/secret' // refused`,
        'packages/db/src/secret.ts': '',
        'src/secret.ts': '',
      },
    },
    {
      name: 'reach on a build, to what the source imports and to what only the built file ships',
      needsBuild: true,
      packages: ['pg', 'redis'],
      options: { reach: [{ disallow: ['pg', 'redis'] }], ignore: '**/dist/**' },
      chain: ['src/main.js', 'src/ui/view.ts', 'packages/db/dist/index.js', 'redis'],
      files: {
        ...BUILT,
        ...PASSES,
        'packages/db/src/index.ts': `export { a } from 'pg' // refused`,
        'packages/db/dist/index.js': `export { a } from 'pg'\nimport 'redis' // refused`,
      },
    },
    {
      name: 'the types condition',
      options: zone('./packages/db'),
      files: {
        ...UNBUILT,
        'package.json': json({
          name: 'app',
          imports: {
            '#rows': { types: './packages/db/src/index.ts', default: './src/stub.js' },
            '#open': { types: './src/open.d.ts', default: './packages/db/stub.js' },
          },
        }),
        'src/stub.js': '',
        'src/open.d.ts': 'export type Open = 1',
        'packages/db/stub.js': '',
        ...imports(`export type { Row } from '#rows' // refused\nexport type { Open } from '#open'`),
      },
    },
    {
      name: 'a built file whose source cannot be found',
      bundlers: CLI_TOO,
      options: zone('./packages/db/code'),
      notices: ['Imports of @acme/db end in built files'],
      files: {
        '.gitignore': 'dist',
        'packages/db/package.json': manifest('@acme/db'),
        'packages/db/code/a.ts': '',
        'packages/db/dist/index.js': '',
        ...PASSES,
      },
    },
    {
      name: 'compat, which keeps the built file and says so',
      bundlers: CLI_TOO,
      options: { ...zone('./packages/db/src'), compat: 'eslint' },
      notices: ['zones[0].from (./packages/db/src) does not see them'],
      files: { ...BUILT, ...PASSES },
    },
    ...Object.entries({
      'a source map': { 'packages/db/dist/index.js.map': map('../code/main.ts'), 'packages/db/src/index.ts': '' },
      'an inline map': {
        'packages/db/dist/index.js': `export const a = 1\n//# sourceMappingURL=data:application/json;base64,${btoa(map('../code/main.ts'))}`,
      },
      'the map of a bundle': {
        'packages/db/dist/index.js.map': map('../code/main.ts', '../parts/one.ts', '../../../node_modules/x/y.js'),
        'packages/db/code/main.ts': `export * from '../parts/one'`,
        'packages/db/parts/one.ts': '',
      },
      'a source field, beside a damaged map and tsconfig': {
        'packages/db/package.json': manifest('@acme/db', { source: 'code/main.ts' }),
        'packages/db/dist/index.js.map': '{ "sources": [',
        'packages/db/tsconfig.build.json': '{ "extends": ',
      },
      'a source condition': {
        'packages/db/package.json': manifest('@acme/db', {
          exports: { '@acme/source': './code/main.ts', default: './dist/index.js' },
        }),
      },
      'a tsconfig that extends another': {
        '.gitignore': 'nothing',
        'base.json': json({ compilerOptions: { outDir: '${configDir}/dist', rootDir: '${configDir}/code' } }),
        'packages/db/tsconfig.build.json': json({ extends: '../../base.json' }),
        'packages/db/code/index.ts': '',
      },
    }).map(([way, files]) => ({
      name: `a source that is found by ${way}`,
      bundlers: ['esbuild'],
      options: zone('./packages/db/code'),
      files: {
        '.gitignore': 'dist',
        'packages/db/package.json': manifest('@acme/db'),
        'packages/db/dist/index.js': '',
        'packages/db/code/main.ts': '',
        ...REFUSED,
        ...files,
      },
    })),
    ...Object.entries({
      'a zone': [zone('./packages/db/dist'), REFUSED],
      'an exception': [zone('./packages/db', { except: './dist/index.js' }), PASSES],
      'an entry point': [
        { elements: BY_ELEMENTS(), entryPoint: { rules: [{ target: 'library', allow: 'dist/index.js' }] } },
        PASSES,
      ],
      'a negation': [
        {
          elements: BY_ELEMENTS(),
          entryPoint: { default: 'allow', rules: [{ target: 'library', disallow: '!dist/index.js' }] },
        },
        PASSES,
      ],
      'an element': [
        {
          elements: BY_ELEMENTS({ type: 'built', pattern: 'packages/*/dist' }),
          dependencies: { default: 'allow', rules: [{ from: 'ui', disallow: 'built' }] },
        },
        REFUSED,
      ],
      'a layer’s RegExp': [
        { layers: [{ target: './src/ui/**', allows: [/db\/dist\//] }] },
        PASSES,
        { needsBuild: true },
      ],
      'a zone’s importer': [
        { zones: [{ target: './packages/db/dist', from: './src' }] },
        {
          ...PASSES,
          'packages/db/src/index.ts': `export * from './inner'`,
          'packages/db/src/inner.ts': `import '../../../src/main.js' // refused`,
        },
      ],
      'a baseline entry': [
        {
          zones: [
            { target: './src/ui', from: './packages/db' },
            { target: './packages/db', from: './src' },
          ],
        },
        {
          ...PASSES,
          'packages/db/src/index.ts': `import '../../../src/main.js'`,
          'boundaries.baseline.json': json({
            version: 1,
            violations: [
              { file: 'src/ui/view.ts', rule: 'zones', target: 'packages/db/dist/index.js' },
              { file: 'packages/db/dist/index.js', rule: 'zones', target: 'src/main.js' },
            ],
          }),
        },
      ],
    }).map(([what, [options, files, more]]) => ({
      name: `${what} that names the built file`,
      bundlers: ['esbuild'],
      options,
      files: { ...BUILT, ...files },
      ...more,
    })),
    {
      name: 'a ban on a linked package’s scope, but neither a wildcard nor the default',
      bundlers: CLI_TOO,
      links: { '@acme/db': 'packages/db', kit: 'packages/kit' },
      options: {
        elements: BY_ELEMENTS(),
        external: { default: 'disallow', rules: [{ from: 'ui', disallow: ['@acme/*', '*'] }] },
      },
      files: {
        ...BUILT,
        'packages/kit/package.json': '{ "name": "kit" }',
        'packages/kit/index.js': '',
        ...imports(`import 'kit'\nimport '@acme/db' // refused`),
      },
    },
    {
      name: 'a zone on a scope’s folder, with an exception',
      bundlers: CLI_TOO,
      links: {
        '@acme/db': 'packages/db',
        '@acme/orm': 'node_modules/.pnpm/orm/node_modules/@acme/orm',
        '@acme/open': 'node_modules/.pnpm/open/node_modules/@acme/open',
      },
      options: zone('./node_modules/@acme', { except: './open' }),
      files: {
        ...BUILT,
        'node_modules/.pnpm/orm/node_modules/@acme/orm/package.json': '{ "name": "@acme/orm" }',
        'node_modules/.pnpm/orm/node_modules/@acme/orm/index.js': '',
        'node_modules/.pnpm/open/node_modules/@acme/open/package.json': '{ "name": "@acme/open" }',
        'node_modules/.pnpm/open/node_modules/@acme/open/index.js': '',
        ...imports(`import '@acme/db' // refused\nimport '@acme/orm' // refused\nimport '@acme/open'`),
      },
    },
    {
      name: 'a pattern for any folder, and a package beside the root',
      bundlers: CLI_TOO,
      folder: 'repo/apps/shop',
      links: { '@acme/db': '../../packages/db' },
      options: zone('./**/*.server.js'),
      files: {
        '../../packages/db/package.json': '{ "name": "@acme/db" }',
        '../../packages/db/keys.server.js': '',
        ...imports(`import '@acme/db/keys.server.js' // refused`),
      },
    },
  ].map((fixture) => ({ links: { '@acme/db': 'packages/db' }, ...fixture })),
)
