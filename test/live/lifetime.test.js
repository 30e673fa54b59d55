// What lives long holds on to nothing, and ends when it should.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { createServer } from 'vite'
import { expect, it, onTestFinished } from 'vitest'
import { Checker } from '../../src/core/check/checker.ts'
import { LiveCheckout } from '../../src/live/live-checkout.ts'
import boundaries from '../../src/vite.ts'
import { createApp, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli } from '../support/cli.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')
const OPTIONS = { ...UI_MAY_NOT_IMPORT_DB, noCycles: 'files' }
const textAt = (step) => `${'\n'.repeat(step)}import '../db/pool.js'`
const FILES = { 'src/ui/view.js': textAt(0), 'src/db/pool.js': '' }
const CLI = join(REPOSITORY, 'dist/cli.js')

function trackReports() {
  const { check } = Checker.prototype
  const reports = []
  Checker.prototype.check = async function (build) {
    const outcome = await check.call(this, build)
    reports.push(new WeakRef(outcome.report.violations[0].fix))
    return outcome
  }
  onTestFinished(() => void (Checker.prototype.check = check))
  return { count: () => reports.length, alive: () => (collectGarbage(), reports.filter((each) => each.deref()).length) }
}

it('a live checkout keeps no earlier check', async () => {
  const [app, reports] = [createApp(FILES), trackReports()]
  const live = new LiveCheckout({ cwd: app.root, options: OPTIONS })
  for (let step = 0; step < 30; step++) await live.refresh({ path: app.path('src/ui/view.js'), text: textAt(step) })
  await new Promise(setImmediate)
  expect([reports.count(), reports.alive(), live.size]).toEqual([30, 1, 2])
})

it('nor does Vite’s dev server', async () => {
  const [app, reports] = [createApp(FILES), trackReports()]
  const server = await createServer({
    root: app.root,
    logLevel: 'silent',
    server: { watch: null },
    plugins: [boundaries(OPTIONS)],
  })
  onTestFinished(() => server.close())
  await server.transformRequest('/src/ui/view.js')
  for (let step = 1; step < 20; step++) {
    await expect.poll(reports.count, { interval: 5 }).toBe(step)
    app.write('src/ui/view.js', textAt(step))
    server.watcher.emit('all', 'change', app.path('src/ui/view.js'))
  }
  await expect.poll(reports.alive).toBeLessThan(3)
})

it.each([
  ['process.exit(3)', 'it exited with status 3'],
  ['for (;;);', 'it did not finish in 2 seconds'],
  ['await new Promise(() => {})', 'it waits for what never comes'],
  [`throw 'a text'`, 'a text'],
])('a config that does `%s` is one message', async (code, cause) => {
  const app = createApp({ ...FILES, 'boundaries.config.mjs': `${code}\nexport default {}` })
  const { status, stderr } = await cli(app, 'check', { env: { BOUNDARIES_CONFIG_TIMEOUT: code[0] === 'f' ? '2' : '' } })
  expect([status, stderr]).toEqual([2, expect.stringContaining(`boundaries.config.mjs: ${cause}`)])
})

it('a stuck config ends with its parent', async () => {
  const config = `require('fs').writeFileSync('started', '1')\nfor (;;);`
  const app = createApp({ ...FILES, 'boundaries.config.cjs': config })
  const parent = spawn(process.execPath, [CLI, 'check'], { cwd: app.root })
  await expect.poll(() => existsSync(app.path('started'))).toBe(true)
  parent.kill('SIGKILL')
  // The config shares this pipe, which closes only when both have ended.
  expect(await once(parent.stderr.resume(), 'close')).toEqual([false])
})

it('a watch ends when its reader has gone', async () => {
  const app = createApp({ ...FILES, 'boundaries.config.json': JSON.stringify(OPTIONS) })
  const watch = spawn(process.execPath, [CLI, 'check', '--watch'], { cwd: app.root })
  onTestFinished(() => watch.kill())
  await once(watch.stdout, 'data')
  watch.stdout.destroy()
  app.write('src/ui/view.js', textAt(1))
  await expect.poll(() => watch.exitCode).toBe(0)
})
