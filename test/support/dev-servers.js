import { once } from 'node:events'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { onTestFinished } from 'vitest'
import { pluginFor, viteConfig, webpackApi, webpackConfig } from './bundlers.js'

export const PAGE = '<!doctype html><body><script type="module" src="/src/main.ts"></script></body>'

/** As it starts, the watcher may take old files for new ones. Vite then drops what a test has just had compiled. */
async function watcherAtRest({ watcher }) {
  const watched = () => JSON.stringify(watcher.getWatched())
  for (let before; before !== watched(); await sleep(25)) before = watched()
}

/** `log` collects what the terminal would show. */
export async function startVite(bundler, app, options, setup = {}) {
  const log = []
  const collect = (text) => void log.push(text)
  const customLogger = {
    info: collect,
    warn: collect,
    warnOnce: collect,
    error: collect,
    clearScreen() {},
    hasErrorLogged: () => false,
  }
  const plugins = [...(setup.plugins ?? []), await pluginFor(bundler, options)]
  const config = { ...viteConfig(app, { ...setup, plugins }), build: {}, customLogger }
  const server = await (
    await import(bundler)
  ).createServer({ ...config, server: { host: '127.0.0.1', port: await freePort() } })
  onTestFinished(() => server.close())
  await server.listen()
  await watcherAtRest(server)
  return { server, log, url: server.resolvedUrls.local[0] }
}

export async function startWebpack(bundler, app, options, webpack = {}) {
  const log = []
  const collect = (...parts) => void log.push(parts.join(' '))
  const infrastructureLogging = { level: 'warn', console: { ...console, warn: collect, error: collect } }
  const setup = {
    plugins: [await pluginFor(bundler, options)],
    webpack: { mode: 'development', target: 'web', stats: 'none', infrastructureLogging, ...webpack },
  }
  const compiler = (await webpackApi(bundler))(webpackConfig(bundler, app, setup))
  const Server =
    bundler === 'rspack'
      ? (await import('@rspack/dev-server')).RspackDevServer
      : (await import('webpack-dev-server')).default
  app.write('public/index.html', '<!doctype html><body><script src="/main.js"></script></body>')
  const port = await freePort()
  const server = new Server(
    { host: '127.0.0.1', port, static: { directory: app.path('public'), watch: false }, setupExitSignals: false },
    compiler,
  )
  onTestFinished(() => server.stop())
  await server.start()
  return { log, url: `http://127.0.0.1:${port}/` }
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}
