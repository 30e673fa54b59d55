// The real bundlers, each set up as an application would set it up.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { vi } from 'vitest'
import { promisify } from 'node:util'
import { HOSTS } from './app.js'

export const VITES = ['vite5', 'vite6', 'vite7', 'vite']
export const WEBPACKS = ['webpack', 'rspack']
export const ROLLUPS = [...VITES, 'rollup', 'rolldown']
export const BUNDLERS = [...ROLLUPS, ...WEBPACKS, 'esbuild']

/** It asks for a newer Node, so only the tests of what it changed name it. */
const ROLLUP_5 = join(HOSTS, 'rollup5/dist/es/rollup.js')

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs']
const defaultOf = async (name) => (await import(name)).default

export const pluginFor = async (bundler, options) =>
  (await defaultOf(`../../dist/${bundler.replace(/\d$/, '')}.js`))(options)

const aliasesOf = (app, { alias = { '@': './src' } }) =>
  Object.fromEntries(Object.entries(alias).map(([name, to]) => [name, to[0] === '.' ? app.path(to) : to]))

const entryOf = (app, { entry }) =>
  app.path(entry ?? (existsSync(app.path('src/main.js')) ? 'src/main.js' : 'src/main.ts'))

export const viteConfig = (app, setup) => ({
  root: app.root,
  configFile: false,
  logLevel: 'silent',
  resolve: { alias: aliasesOf(app, setup), preserveSymlinks: setup.keepsLinks, ...setup.resolve?.(app, 'vite') },
  build: { ssr: setup.ssr, minify: false, rollupOptions: { input: entryOf(app, setup), external: setup.external } },
  // Else Vite searches for a PostCSS config in the background, and may still be at it when the app is removed.
  css: { postcss: {} },
  plugins: setup.plugins,
  ...setup.vite,
})

export const rollupConfig = async (app, setup) => ({
  input: entryOf(app, setup),
  external: setup.external,
  logLevel: 'silent',
  preserveSymlinks: setup.keepsLinks,
  output: { dir: app.path('dist') },
  plugins: [
    (await defaultOf('@rollup/plugin-alias'))({ entries: aliasesOf(app, setup) }),
    (await defaultOf('@rollup/plugin-node-resolve'))({ extensions: EXTENSIONS, preferBuiltins: true }),
    (await defaultOf('rollup-plugin-esbuild'))({ include: /\.(?:ts|tsx|jsx)$/, tsconfig: false }),
    (await defaultOf('@rollup/plugin-commonjs'))(),
    ...setup.plugins,
  ],
})

export const rolldownConfig = (app, setup) => ({
  cwd: app.root,
  input: entryOf(app, setup),
  platform: 'node',
  external: setup.external,
  logLevel: 'silent',
  resolve: { alias: aliasesOf(app, setup), symlinks: !setup.keepsLinks, ...setup.resolve?.(app, 'rolldown') },
  output: { dir: app.path('dist') },
  plugins: setup.plugins,
  ...setup.rolldown?.(app),
})

export const webpackConfig = (bundler, app, setup) => ({
  mode: 'production',
  target: 'node',
  context: app.root,
  entry: entryOf(app, setup),
  optimization: { minimize: false },
  infrastructureLogging: { level: 'none' },
  output: { path: app.path('dist') },
  externals: Object.fromEntries((setup.external ?? []).map((name) => [name, `commonjs ${name}`])),
  resolve: {
    extensions: EXTENSIONS,
    alias: aliasesOf(app, setup),
    symlinks: !setup.keepsLinks,
    ...setup.resolve?.(app, bundler),
  },
  module: {
    rules: [
      bundler === 'rspack'
        ? { test: /\.(?:ts|tsx|jsx)$/, loader: 'builtin:swc-loader', options: { detectSyntax: 'auto' } }
        : {
            test: /\.(?:ts|tsx|jsx)$/,
            loader: createRequire(import.meta.url).resolve('esbuild-loader'),
            options: { target: 'esnext', tsconfigRaw: {} },
          },
      ...(setup.rules ?? []),
    ],
  },
  plugins: setup.plugins,
  ...setup.webpack,
})

export const esbuildConfig = (app, setup) => ({
  absWorkingDir: app.root,
  entryPoints: [entryOf(app, setup)],
  outdir: app.path('dist'),
  bundle: true,
  format: 'esm',
  platform: 'node',
  logLevel: 'silent',
  alias: aliasesOf(app, setup),
  external: setup.external,
  preserveSymlinks: setup.keepsLinks,
  plugins: setup.plugins,
  ...setup.esbuild,
})

export const webpackApi = async (bundler) =>
  bundler === 'rspack' ? (await import('@rspack/core')).rspack : defaultOf('webpack')

export async function runCompiler(compiler) {
  try {
    const stats = await promisify(compiler.run.bind(compiler))()
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'))
  } finally {
    await promisify(compiler.close.bind(compiler))()
  }
}

/** Throws if the build fails. */
export async function bundle(bundler, app, setup) {
  if (VITES.includes(bundler)) return (await import(bundler)).build(viteConfig(app, setup))
  if (WEBPACKS.includes(bundler)) return runCompiler((await webpackApi(bundler))(webpackConfig(bundler, app, setup)))
  if (bundler === 'esbuild') return (await import('esbuild')).build(esbuildConfig(app, setup))
  if (bundler === 'rolldown') return (await import('rolldown')).build(rolldownConfig(app, setup))
  const config = await rollupConfig(app, setup)
  const build = await (
    await import(bundler === 'rollup5' ? ROLLUP_5 : 'rollup')
  ).rollup({ ...config, cache: setup.cache })
  await build.write(config.output)
  await build.close()
  return build
}

export function outputOf(app) {
  const folder = app.path('dist')
  const files = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []
  const paths = files.filter((file) => file.isFile()).map((file) => join(file.parentPath, file.name))
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8')]))
}

/** A plugin that lists the calls that it gets as a build starts and ends. */
function witnessFor(bundler, calls) {
  const note = (name) => () => void calls.push(name)
  if (bundler === 'esbuild') {
    // A second `setup` is disposed of too, which is no call to the first.
    const hooks = ['onStart', 'onEnd', 'onDispose']
    const setup = (build) => hooks.splice(0).forEach((hook) => build[hook](note(hook)))
    return { name: 'witness', setup }
  }
  const hooks = WEBPACKS.includes(bundler)
    ? ['beforeRun', 'run', 'thisCompilation', 'afterCompile', 'emit', 'done', 'shutdown']
    : ['buildStart', 'buildEnd', 'renderStart', 'renderError', 'generateBundle', 'writeBundle', 'closeBundle']
  if (WEBPACKS.includes(bundler))
    return { apply: (compiler) => hooks.forEach((hook) => compiler.hooks[hook].tap('witness', note(hook))) }
  return { name: 'witness', ...Object.fromEntries(hooks.map((hook) => [hook, note(hook)])) }
}

/**
 * Builds with the plugin last. Gives the JSON report, the error if the build failed, and the files written.
 * With `setup.isWitnessed`, `calls` are those that one more plugin got.
 */
export async function build(bundler, app, options, setup = {}) {
  const json = join(app.scratch, `${bundler}-report.json`)
  for (const stale of [json, app.path('dist')]) rmSync(stale, { recursive: true, force: true })
  const ours = options ? [await pluginFor(bundler, { root: app.root, report: { json }, ...options })] : []
  const calls = []
  const witness = setup.isWitnessed ? [witnessFor(bundler, calls)] : []
  const plugins = [...((await setup.otherPlugins?.(app, bundler)) ?? []), ...ours, ...witness]
  const error = await bundle(bundler, app, { ...setup, plugins }).then(
    () => undefined,
    (thrown) => thrown,
  )
  // esbuild disposes of its plugins a moment after the build has ended.
  if (setup.isWitnessed && bundler === 'esbuild') await vi.waitUntil(() => calls.includes('onDispose'), { interval: 2 })
  return {
    error,
    calls,
    report: existsSync(json) ? JSON.parse(readFileSync(json, 'utf8')) : undefined,
    output: outputOf(app),
  }
}
