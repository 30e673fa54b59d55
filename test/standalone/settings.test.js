// A setting that can redirect an import is followed without the bundler, or gets a notice.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { KNOWN_SETTINGS } from '../../src/next/known-settings.ts'
import { KNOWN_RESOLVE_KEYS } from '../../src/standalone/webpack-config.ts'
import { CLEAN, createApp, HOSTS, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cliReport } from '../support/cli.js'

const require = createRequire(import.meta.url)

it('every setting in the schema of Next.js has been looked at', () => {
  const shapeOf = (schema) => schema.shape ?? shapeOf(schema.schema ?? schema.unwrap())
  const top = shapeOf(require(join(HOSTS, 'next/dist/server/config-schema.js')).configSchema)
  for (const [group, names] of Object.entries(KNOWN_SETTINGS))
    expect(names.split(/\s+/)).toEqual(expect.arrayContaining(Object.keys(group ? shapeOf(top[group]) : top)))
})

it('and every key of webpack’s `resolve`', () => {
  const keys = Object.keys(require('webpack/schemas/WebpackOptions.json').definitions.ResolveOptions.properties)
  expect(keys.filter((key) => !KNOWN_RESOLVE_KEYS.includes(key))).toEqual([
    'byDependency',
    'descriptionFiles',
    'fileSystem',
    'plugins',
    'resolver',
  ])
})

// Vite has no schema, so its types stand in. If a new setting can redirect an import, follow it before listing it here.
it.each(
  Object.entries({
    UserConfig: `root tsconfig base publicDir cacheDir mode plugins html css json esbuild oxc assetsInclude builder server
      preview experimental future legacy logLevel customLogger clearScreen envDir envPrefix worker optimizeDeps ssr
      environments appType devtools`,
    SharedEnvironmentOptions: 'input define resolve consumer keepProcessEnv optimizeDeps isBundled',
    EnvironmentResolveOptions:
      'mainFields conditions externalConditions extensions dedupe noExternal external builtins',
    ResolveOptions: 'preserveSymlinks tsconfigPaths',
  }),
)('and every key of Vite’s %s', (name, keys) => {
  const types = readFileSync(join(REPOSITORY, 'node_modules/vite/dist/node/index.d.ts'), 'utf8')
  const [body] = new RegExp(`^interface ${name} [^]*?^}`, 'm').exec(types)
  expect(body.match(/(?<=^ {2})\w+/gm)).toEqual(keys.split(/\s+/))
})

it.each([
  ['resolve: { plugins: [{ apply() {} }] }', ['resolve.plugins']],
  ['resolve: { byDependency: { esm: {} } }', ['resolve.byDependency']],
  ['module: { rules: [{ oneOf: [{ resolve: { alias: { a: "b" } } }] }] }', ['the aliases in module.rules']],
  [
    'module: { rules: [{ resolve: { fullySpecified: false, mainFiles: ["a"] } }] }',
    ['resolve.mainFiles in module.rules'],
  ],
  ['plugins: [new (require("webpack").NormalModuleReplacementPlugin)(/a/, "b")]', ['NormalModuleReplacementPlugin']],
  ['resolve: { plugins: [new (class TsconfigPathsPlugin {})()], symlinks: false }, plugins: [false]', []],
])('the CLI names what it does not follow in { %s }', async (settings, names) => {
  const files = {
    ...CLEAN,
    'boundaries.config.json': JSON.stringify(UI_MAY_NOT_IMPORT_DB),
    'webpack.config.cjs': `module.exports = { ${settings} }`,
  }
  const { notices } = await cliReport(createApp(files, { installed: { webpack: 'webpack' } }))
  expect(notices.map(({ message }) => /sent by (.*) in \//.exec(message)[1])).toEqual(names)
})
