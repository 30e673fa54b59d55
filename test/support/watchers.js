import { promisify } from 'node:util'
import { onTestFinished } from 'vitest'
import {
  esbuildConfig,
  rolldownConfig,
  rollupConfig,
  viteConfig,
  VITES,
  webpackApi,
  webpackConfig,
  WEBPACKS,
} from './bundlers.js'

/** Starts the bundler's watch mode. `errors` is what its last finished build said, and undefined while one runs. */
export async function watch(bundler, app, setup) {
  const state = { errors: undefined }
  if (WEBPACKS.includes(bundler)) {
    const compiler = (await webpackApi(bundler))({ ...webpackConfig(bundler, app, setup), mode: 'development' })
    compiler.hooks.invalid.tap('test', () => (state.errors = undefined))
    const watching = compiler.watch({ aggregateTimeout: 20 }, (error, stats) => {
      state.errors = error?.message ?? (stats.hasErrors() ? stats.toString('errors-only') : '')
    })
    onTestFinished(() => promisify(watching.close.bind(watching))())
  } else if (bundler === 'esbuild') {
    const observe = (build) => {
      build.onStart(() => void (state.errors = undefined))
      build.onEnd(({ errors }) => void (state.errors = errors.map(({ text }) => text).join()))
    }
    const context = await (
      await import('esbuild')
    ).context(esbuildConfig(app, { ...setup, plugins: [...setup.plugins, { name: 'observer', setup: observe }] }))
    await context.watch()
    onTestFinished(() => context.dispose())
  } else {
    const api = await import(bundler)
    const config = VITES.includes(bundler)
      ? viteConfig(app, setup)
      : await (bundler === 'rollup' ? rollupConfig : rolldownConfig)(app, setup)
    const watcher = VITES.includes(bundler)
      ? await api.build({ ...config, build: { ...config.build, watch: {} } })
      : api.watch(config)
    let errors = ''
    watcher.on('event', async ({ code, error, result }) => {
      if (code === 'START') [state.errors, errors] = [undefined, '']
      if (code === 'ERROR') errors = error.message
      if (code === 'END') state.errors = errors
      if (!VITES.includes(bundler)) await result?.close()
    })
    onTestFinished(() => watcher.close())
  }
  return state
}
