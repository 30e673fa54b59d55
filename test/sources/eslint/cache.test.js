import { readdirSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { check as checkInProcess } from '../../../dist/api.js'
import { createApp, placesOf, REPOSITORY } from '../../support/app.js'
import { build } from '../../support/bundlers.js'
import { cliReport } from '../../support/cli.js'

const CACHE = 'node_modules/.cache/unplugin-boundaries'
const [FS, OS] = [['a.js:1'], ['a.js:2']]

/** A config that bans the module which `name` gives, and leaves a line each time that it is loaded. */
const config = (name, imports = '') => `import fs from 'node:fs'\n${imports}
fs.appendFileSync(import.meta.dirname + '/../loads', '.')
export default [{ rules: { 'no-restricted-imports': [2, ${name}] } }]`

async function warmApp(files, options) {
  const app = createApp(
    { 'a.js': `import 'fs'\nimport 'os'`, ...files },
    { installed: { eslint: 'eslint' }, ...options },
  )
  // A file that has only just been written is not vouched for.
  await sleep(50)
  const check = async (env) => placesOf(await cliReport(app, '--eslint', { env }))
  expect([await check(), await check()]).toEqual([FS, FS])
  return { app, check, loads: () => app.read('../loads').length }
}

const preset = (folder, name) => ({
  [`${folder}/package.json`]: '{ "type": "module", "exports": "./index.js" }',
  [`${folder}/index.js`]: `export { default } from './deep.js'`,
  [`${folder}/deep.js`]: `export default '${name}'`,
  [`${folder}/other.js`]: `export default 'os'`,
})
const FROM_PRESET = { 'eslint.config.mjs': config('name', `import name from '@team/preset'`) }
const INSTALLED = { ...FROM_PRESET, ...preset('node_modules/@team/preset', 'fs') }
const write = (name, text) => (app) => app.write(name, text)
const REQUIRE = `import { createRequire } from 'node:module'\nconst require = createRequire(import.meta.url)`

it.each([
  ['the config', { 'eslint.config.mjs': config(`'fs'`) }, write('eslint.config.mjs', config(`'os'`))],
  [
    'a file that it imports by a computed name',
    { 'eslint.config.mjs': config(`(await import('./' + 'name.mjs')).default`), 'name.mjs': `export default 'fs'` },
    write('name.mjs', `export default 'os'`),
  ],
  [
    'a file that now wins over the one that it required',
    { 'eslint.config.mjs': config(`require('./name')`, REQUIRE), 'name.json': '"fs"' },
    write('name.js', `module.exports = 'os'`),
  ],
  [
    'a file that it reads',
    { 'eslint.config.mjs': config(`fs.readFileSync('name', 'utf8')`), name: 'fs' },
    write('name', 'os'),
  ],
  [
    'a file that was missing',
    { 'eslint.config.mjs': config(`fs.existsSync('flag') ? 'os' : 'fs'`) },
    write('flag', '1'),
  ],
  [
    'a folder that it lists',
    { 'eslint.config.mjs': config(`(await fs.promises.readdir('names')).sort().pop()`), 'names/fs': '' },
    write('names/os', ''),
  ],
  [
    'a file that it tried to import',
    { 'eslint.config.mjs': config(`await import('./' + 'late.mjs').then(() => 'os', () => 'fs')`) },
    write('late.mjs', ''),
  ],
  [
    'the link that it imports through',
    {
      'eslint.config.mjs': config(`(await import('./link/deep.js')).default`),
      ...preset('one', 'fs'),
      ...preset('two', 'os'),
    },
    (app) => (rmSync(app.path('link')), app.link('link', app.path('two'))),
    { links: { '../link': 'one' } },
  ],
  ['an installed preset', INSTALLED, write('node_modules/@team/preset/deep.js', `export default 'os'`)],
  [
    'a preset’s manifest',
    INSTALLED,
    write('node_modules/@team/preset/package.json', '{ "type": "module", "exports": "./other.js" }'),
  ],
  [
    'the link to a preset',
    { ...FROM_PRESET, ...preset('node_modules/.pnpm/one', 'fs'), ...preset('node_modules/.pnpm/two', 'os') },
    (app) => {
      rmSync(app.path('node_modules/@team/preset'))
      app.link('node_modules/@team/preset', app.path('node_modules/.pnpm/two'))
    },
    { links: { '@team/preset': 'node_modules/.pnpm/one' } },
  ],
])('is used until a change to %s', async (_, files, edit, options) => {
  const { app, check, loads } = await warmApp(files, options)
  expect(loads()).toBe(1)
  edit(app)
  expect(await check()).toEqual(OS)
})

it('is used until a change to a variable that the config reads, whose value it does not keep', async () => {
  const { app, check, loads } = await warmApp({ 'eslint.config.mjs': config(`process.env.KEY ? 'os' : 'fs'`) })
  expect([loads(), await check({ KEY: 'a-secret' })]).toEqual([1, OS])
  expect(app.read(`${CACHE}/${readdirSync(app.path(CACHE))[0]}`)).not.toContain('a-secret')
})

it('is shared by an npm script and a terminal, whose variables differ', async () => {
  const { check, loads } = await warmApp({ 'eslint.config.mjs': config(`'fs'`) })
  await check({ npm_one_more: 'on', PATH: `${process.env.PATH}:/more` })
  expect(loads()).toBe(1)
})

it('keeps one answer for a build and one for the dev server', async () => {
  const name = `process.env.NODE_ENV === 'production' ? 'os' : 'fs'`
  const { check, loads } = await warmApp({ 'eslint.config.mjs': config(name) })
  const found = []
  for (const NODE_ENV of ['production', 'development', 'production', 'development'])
    found.push(await check({ NODE_ENV }))
  expect([found, loads()]).toEqual([[OS, FS, OS, FS], 3])
})

it('is used until a variable is added, if the config lists them', async () => {
  const listing = `Object.keys(process.env).includes('BAN_OS') ? 'os' : 'fs'`
  const { check, loads } = await warmApp({ 'eslint.config.mjs': config(listing) })
  expect([loads(), await check({ BAN_OS: 'on' })]).toEqual([1, OS])
})

it('outlasts an edit to a source file under eslintrc, and sees a new config in a folder', async () => {
  const rc = (name) => JSON.stringify({ rules: { 'no-restricted-imports': [2, name] } })
  const app = createApp(
    { '.eslintrc.json': rc('fs'), 'src/a.js': `import 'fs'\nimport 'os'` },
    { installed: { eslint: 'eslint8' } },
  )
  await sleep(50)
  expect(placesOf(await cliReport(app, '--eslint'))).toEqual(['src/a.js:1'])
  const saved = () => app.read(`${CACHE}/${readdirSync(app.path(CACHE))[0]}`)
  const before = saved()
  app.write('src/a.js', `import 'fs'\nimport 'os'\n`)
  await sleep(50)
  expect([placesOf(await cliReport(app, '--eslint')), saved() === before]).toEqual([['src/a.js:1'], true])
  app.write('src/.eslintrc.json', rc('os'))
  expect(placesOf(await cliReport(app, '--eslint'))).toEqual(['src/a.js:2'])
})

it('sees an edit to a preset in each config that loads it, within one process', async () => {
  const inner = { 'b/eslint.config.mjs': FROM_PRESET['eslint.config.mjs'], 'b/b.js': `import 'fs'\nimport 'os'` }
  const app = createApp({ 'a.js': inner['b/b.js'], ...inner, ...INSTALLED }, { installed: { eslint: 'eslint' } })
  await sleep(50)
  const check = async () => placesOf(await checkInProcess({ cwd: app.root, eslint: true }))
  await check()
  expect([await check(), app.read('../loads')]).toEqual([['a.js:1', 'b/b.js:1'], '.'])
  app.write('node_modules/@team/preset/deep.js', `export default 'os'`)
  expect(await check()).toEqual(['a.js:2', 'b/b.js:2'])
})

it('is not kept for a config that runs a program, and not used when it is turned off', async () => {
  const runs = config(
    `'fs'`,
    `import { execFileSync } from 'node:child_process'\nexecFileSync(process.execPath, ['-v'])`,
  )
  expect((await warmApp({ 'eslint.config.mjs': runs })).loads()).toBe(2)
  const { check, loads } = await warmApp({ 'eslint.config.mjs': config(`'fs'`) })
  expect([await check({ BOUNDARIES_CACHE: 'off' }), loads()]).toEqual([FS, 2])
})

const SYNCKIT = `import { createSyncFn } from 'synckit'\nconst ask = createSyncFn(import.meta.dirname + '/node_modules/asked.mjs')`
const OWN_THREAD = `import { once } from 'node:events'\nimport { Worker } from 'node:worker_threads'
const thread = new Worker("require('node:worker_threads').parentPort.postMessage('fs')", { eval: true })`

it.each([
  ['is kept', 'starts a synckit thread and asks it nothing', config(`'fs'`, SYNCKIT), 1],
  ['is not kept', 'asks a synckit thread', config('ask()', SYNCKIT), 2],
  ['is not kept', 'hears from a thread unasked', config(`(await once(thread, 'message'))[0]`, OWN_THREAD), 2],
])('%s for a config that %s', async (_, __, text, expected) => {
  const files = {
    'eslint.config.mjs': text,
    'node_modules/asked.mjs': `import { runAsWorker } from 'synckit'\nrunAsWorker(() => 'fs')`,
  }
  const { loads } = await warmApp(files, { installed: { eslint: 'eslint', synckit: 'synckit' } })
  expect(loads()).toBe(expected)
})

it.each(['nx21', 'newest'])('is kept for a config that loads Nx’s plugin (%s)', async (version) => {
  const plugin = createRequire(join(REPOSITORY, 'test/oracles', version, 'package.json')).resolve('@nx/eslint-plugin')
  const text = config(`'fs'`, `${REQUIRE}\nrequire(${JSON.stringify(plugin)})`)
  const { check, loads } = await warmApp({ 'eslint.config.mjs': text, 'nx.json': '{}' })
  // Nx 21 looks for a copy of its addon and then makes one, so there the second run loads the config too.
  const before = loads()
  expect([await check(), loads()]).toEqual([FS, before])
})

it('costs only time when it is damaged or cannot be written', async () => {
  const { app, check, loads } = await warmApp({ 'eslint.config.mjs': config(`'fs'`) })
  const file = `${CACHE}/${readdirSync(app.path(CACHE))[0]}`
  const whole = app.read(file)
  for (const text of [whole.replace('[\\"fs\\"]', '[\\"os\\"]'), whole.slice(0, 99), '\0']) {
    app.write(file, text)
    expect(await check()).toEqual(FS)
  }
  expect(loads()).toBe(4)
  app.remove('node_modules/.cache')
  app.write('node_modules/.cache', 'A file in the way stops root too, where permissions would not.')
  expect([await check(), await check()]).toEqual([FS, FS])
})

it.each(['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild'])(
  'a config that fails while %s works still refuses the build before anything is written',
  async (bundler) => {
    const files = { 'src/main.ts': '', 'eslint.config.mjs': `throw new Error('No preset.')` }
    const app = createApp(files, { installed: { eslint: 'eslint' } })
    const { error } = await build(bundler, app, { eslint: true })
    expect(error.message).toContain('No preset.')
    expect(readdirSync(app.root, { recursive: true }).filter((name) => /^(?:dist|out).*\.js$/.test(name))).toEqual([])
  },
)
