// Runs Next.js and Nuxt, on the newer Node that they need.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { createApp, HOSTS, REPOSITORY } from './app.js'
import { run } from './cli.js'

export const NEWER_NODE = join(HOSTS, 'node/bin/node')
const COMMANDS = { next: 'next/dist/bin/next', nuxt: 'nuxt/bin/nuxt.mjs' }
const ENV = {
  PATH: `${dirname(NEWER_NODE)}:${process.env.PATH}`,
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  NO_UPDATE_NOTIFIER: '1',
  NO_COLOR: '1',
  // Else Next.js installs a package that it misses, and npm empties the linked folders of the others.
  CI: '1',
  // What Vitest sets would make these tools, and the plugin, behave as in a test run.
  ...Object.fromEntries(['NODE_ENV', 'TEST', 'VITEST', 'MODE', 'GITHUB_ACTIONS'].map((name) => [name, undefined])),
}

export function createHostApp(files) {
  const app = createApp(files)
  for (const name of readdirSync(HOSTS).filter((each) => each[0] !== '.'))
    app.link(`node_modules/${name}`, join(HOSTS, name))
  app.link('node_modules/unplugin-boundaries', REPOSITORY)
  return app
}

export const runHost = (name, args, cwd, packages = HOSTS) =>
  run(NEWER_NODE, [join(packages, COMMANDS[name]), ...args], { cwd, env: ENV })

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await new Promise((done) => server.close(done))
  return port
}

export async function serveHost(name, args, app, packages = HOSTS) {
  const port = await freePort()
  const host = [name === 'next' ? '--hostname' : '--host', '127.0.0.1', '--port', String(port)]
  const env = { ...process.env, ...ENV }
  const child = spawn(NEWER_NODE, [join(packages, COMMANDS[name]), ...args, ...host], {
    cwd: app.root,
    env,
    detached: true,
  })
  onTestFinished(async () => {
    if (child.exitCode !== null) return
    process.kill(-child.pid, 'SIGKILL')
    await once(child, 'exit')
  })
  const server = { url: `http://127.0.0.1:${port}/`, output: '' }
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (server.output += chunk))
  server.status = () =>
    fetch(server.url, { headers: { accept: 'text/html' } }).then(
      ({ status }) => status,
      () => 0,
    )
  return server
}

/** The place of each violation that was printed, as often as it was. */
export const printedIn = (output) =>
  output.match(/(?<=Forbidden import.*? at )\S+(?=:\d+)|(?<=^ {2})\S+(?=:\d+: )/gm) ?? []

/** The packages are linked from elsewhere, and Turbopack reads nothing outside its root. */
export const createNextApp = (files, options, settings = '') =>
  createHostApp({
    'boundaries.config.json': JSON.stringify(options),
    'next.config.mjs': `import { withBoundaries } from 'unplugin-boundaries/next'
      export default withBoundaries({ agentRules: false, turbopack: { root: '/' }, ${settings} })`,
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>',
    ...files,
  })
