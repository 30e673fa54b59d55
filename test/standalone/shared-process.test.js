import { expect, it } from 'vitest'
import { createApp, markedIn, placesOf } from '../support/app.js'
import { cliReport } from '../support/cli.js'

const NAMES = ['a', 'b', 'c']

/** Each package's `~db` must lead to its own `db`, which only its own `ui` may not import. */
function monorepo(configOf, more) {
  const files = {
    ...more,
    'boundaries.config.json': JSON.stringify({
      zones: NAMES.map((name) => ({ target: `./packages/${name}/ui`, from: `./packages/${name}/db` })),
    }),
  }
  for (const name of NAMES) {
    files[`packages/${name}/package.json`] = JSON.stringify({ name, type: 'module' })
    files[`packages/${name}/vite.config.js`] = configOf(name)
    files[`packages/${name}/ui/view.js`] = `import '~db/pool.js' // refused`
    files[`packages/${name}/db/pool.js`] = ''
  }
  return { files, app: createApp(files, { installed: { vite: 'vite' } }) }
}

const aliasTo = (code) => `export default { resolve: { alias: { '~db': ${code} } } }`
const installed = (main, code) => ({
  'node_modules/preset/package.json': JSON.stringify({ name: 'preset', main }),
  [`node_modules/preset/${main}`]: code,
})

it('runs plain configs in one process, each in its own folder', async () => {
  const { app, files } = monorepo(
    () => `import { appendFileSync } from 'node:fs'
      appendFileSync('../../processes.txt', process.pid + ' ')
      ${aliasTo(`process.cwd() + '/db'`)}`,
  )
  expect(placesOf(await cliReport(app))).toEqual(markedIn(files))
  expect(new Set(app.read('processes.txt').trim().split(' ')).size).toBe(1)
})

it.each([
  [
    'an ES module that keeps the working folder',
    `import { db } from 'preset'\n${aliasTo('db')}`,
    installed('index.mjs', `import { resolve } from 'node:path'\nexport const db = resolve('db')`),
  ],
  [
    'a CommonJS module that keeps the working folder',
    `import preset from 'preset'\n${aliasTo('preset.db')}`,
    installed('index.cjs', `exports.db = process.cwd() + '/db'`),
  ],
  ['a variable', aliasTo(`(process.env.DB ??= process.cwd() + '/db')`)],
  [
    'an object of the project',
    `import { createRequire } from 'node:module'
    const shared = createRequire(import.meta.url)('../../shared.cjs')
    ${aliasTo(`(shared.db ??= process.cwd() + '/db')`)}`,
    { 'shared.cjs': 'module.exports = {}' },
  ],
])('lets no config meet %s that another has left', async (_, config, more) => {
  const { app, files } = monorepo(() => config, more)
  expect(placesOf(await cliReport(app))).toEqual(markedIn(files))
})

it('does not blame a config for what an earlier one has broken', async () => {
  const { app, files } = monorepo(
    () => `if (globalThis.isUsed) process.exit(1)\nglobalThis.isUsed = true\n${aliasTo(`process.cwd() + '/db'`)}`,
  )
  const report = await cliReport(app)
  expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
})
