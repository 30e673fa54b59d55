import { existsSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { compiledAs } from '../adapters/parity/helpers.js'
import { createApp, markedIn, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { build, VITES } from '../support/bundlers.js'
import { node } from '../support/cli.js'
import { startVite } from '../support/dev-servers.js'
import { appDirectedBy, DIRECTING_FILES, editableApp } from '../support/edits.js'

const report = { json: '../report.json' }
const reportOf = (app) => (existsSync(app.path(report.json)) ? app.json(report.json) : { violations: [] })

describe.each(VITES)('the dev server of %s', (bundler) => {
  it('agrees with a cold build after each of a run of random edits', async () => {
    const { app, options, edit } = editableApp(Number(process.env.SEED ?? 11))
    const { server } = await startVite(bundler, app, { ...options, report })
    const seen = new Set()
    for (let step = 0, story = 'the start'; step < 12; step++, story = edit()) {
      await server.transformRequest('/src/main.ts').catch(() => 'the watcher has not caught up')
      const { violations } = (await build('rolldown', app, options)).report
      await expect.poll(() => reportOf(app).violations, { message: `step ${step}: ${story}` }).toEqual(violations)
      seen.add(JSON.stringify(violations))
      // The watcher drops a second change to a file that comes within 50 ms.
      await sleep(150)
    }
    expect(seen.size).toBeGreaterThan(3)
  })

  it.each([
    ['client', 'server'],
    ['server', 'client'],
  ])('blames only the client when the %s loads before the %s', async (...order) => {
    const app = createApp({
      'src/main.ts': `import './shared'`,
      'src/server.ts': `import './shared'`,
      'src/shared.ts': `import './db/pool'`,
      'src/db/pool.ts': '',
    })
    const { server } = await startVite(bundler, app, {
      reach: [{ environment: 'client', disallow: './src/db/**' }],
      report,
    })
    const load = {
      client: () => server.transformRequest('/src/main.ts'),
      server: () => server.ssrLoadModule('/src/server.ts'),
    }
    await load[order[0]]()
    await expect
      .poll(() => reportOf(app))
      .toMatchObject({ checked: { files: 3 }, violations: { length: order[0] === 'client' ? 1 : 0 } })
    await load[order[1]]()
    await expect.poll(() => reportOf(app).checked.files).toBe(4)
    expect(reportOf(app).violations).toMatchObject([
      { environment: 'client', chain: ['src/main.ts', 'src/shared.ts', 'src/db/pool.ts'] },
    ])
  })

  it('judges files under the names that a plugin gives them, whether or not they were asked for', async () => {
    const files = {
      'src/main.ts': `import './ui/view.lang'\nimport './ui/list'`,
      'src/ui/view.lang': `import '../db/pool.ts' // refused\nimport('../db/rows') // refused`,
      'src/ui/list.ts': `import('../db/rows') // refused\nexport type { Row } from '../db/types' // refused`,
      'src/db/pool.ts': '',
      'src/db/rows.lang': '',
      'src/db/types.lang': '',
    }
    const app = createApp(files)
    // Civet's plugin hides its files from Vite's dependency scan in this way.
    const plugins = [compiledAs((path, { scan }) => `${scan ? '\0' : ''}${path}.js`)]
    const { server } = await startVite(bundler, app, { ...UI_MAY_NOT_IMPORT_DB, report }, { plugins })
    await server.transformRequest('/src/main.ts')
    await expect.poll(() => placesOf(reportOf(app))).toEqual(markedIn(files))
    expect(reportOf(app).notices).toEqual([])
  })

  it('judges an auto-import, but not a file that a plugin only watches', async () => {
    const app = createApp({
      'src/main.ts': `import './ui/view'`,
      'src/ui/view.ts': 'console.log(pool)',
      'src/db/pool.ts': '',
      'src/db/watched.ts': '',
    })
    const auto = {
      name: 'auto',
      transform(code, id) {
        if (id.endsWith('view.ts')) this.addWatchFile(app.path('src/db/watched.ts'))
        return code.includes('log(pool)') ? `import pool from '../db/pool'\n${code}` : null
      },
    }
    const { server } = await startVite(bundler, app, { ...UI_MAY_NOT_IMPORT_DB, report }, { plugins: [auto] })
    await server.transformRequest('/src/main.ts')
    await expect
      .poll(() => reportOf(app).violations)
      .toMatchObject([{ file: 'src/ui/view.ts', line: 1, target: 'src/db/pool.ts' }])
    app.write('src/ui/view.ts', '')
    await expect.poll(() => placesOf(reportOf(app))).toEqual([])
  })

  it('calls no comment unused in a file that it has not compiled, where an auto-import may need it', async () => {
    const commented = `export {}\n\n// boundaries-ignore\nconsole.log(pool)`
    const app = createApp({
      'src/main.ts': `import('./ui/view')\n${commented}`,
      'src/ui/view.ts': commented,
      'src/db/pool.ts': '',
    })
    const { server } = await startVite(bundler, app, { ...UI_MAY_NOT_IMPORT_DB, report })
    await server.transformRequest('/src/main.ts')
    await expect.poll(() => reportOf(app).checked?.files).toBe(2)
    expect(reportOf(app).notices).toMatchObject([{ code: 'unused-ignore', file: 'src/main.ts' }])
  })

  it('judges what the resolver answered, and does not follow what a transform takes out, even just after an edit', async () => {
    const app = createApp(
      {
        'src/main.ts': `import './route'\nimport '~pool'`,
        'src/route.ts': `import './db/rows'`,
        'src/db/rows.ts': '',
        'src/db/pool.ts': '',
      },
      { packages: ['pg'] },
    )
    const answers = [app.path('src/db/pool.ts')]
    const framework = {
      name: 'framework',
      resolveId: (name) => (name === '~pool' ? answers.pop() : null),
      transform: (_, id) => (id.endsWith('route.ts') ? `import 'pg'` : null),
    }
    const options = { reach: [{ disallow: ['./src/db/**', 'pg'] }], report }
    const { server, log } = await startVite(bundler, app, options, { plugins: [framework] })
    await server.transformRequest('/src/main.ts')
    const found = () => reportOf(app).violations.map(({ file, line, target }) => `${file}:${line} ${target}`)
    await expect.poll(found).toEqual(['src/main.ts:2 src/db/pool.ts', 'src/route.ts:1 pg'])

    log.length = 0
    app.write('src/route.ts', `import './db/rows'\nimport './db/pool'`)
    await expect.poll(found).toEqual(['src/main.ts:2 src/db/pool.ts', 'src/route.ts:2 src/db/pool.ts'])
    expect(log.join()).not.toContain('Resolved  src/db/rows.ts')
  })

  it.each(Object.keys(DIRECTING_FILES))('follows an edit of %s', async (name) => {
    const { app, options, edit } = appDirectedBy(name)
    const { server } = await startVite(bundler, app, { ...options, report })
    await server.transformRequest('/src/main.ts')
    await expect.poll(() => reportOf(app)).toMatchObject({ checked: { files: 2 }, violations: [] })
    // The watcher takes up a file a moment after it is told to.
    await sleep(250)
    edit()
    await expect.poll(() => placesOf(reportOf(app))).toEqual(['src/main.ts:1'])
  })

  it('does not start with a bad inline option', async () => {
    await expect(startVite(bundler, createApp({}), { zones: 'ui' })).rejects.toThrow('zones must be a list')
  })
})

it.each([
  { asked: false, status: 0 },
  { asked: true, status: 1 },
])('under Vitest, vitest: $asked ends with $status', async ({ asked, status }) => {
  const options = JSON.stringify({ ...UI_MAY_NOT_IMPORT_DB, vitest: asked })
  const files = {
    'vite.config.mjs': `import boundaries from 'unplugin-boundaries/vite'\nexport default { plugins: [boundaries(${options})], test: { globals: true } }`,
    'src/ui/view.test.js': `import { a } from '../db/pool'\nit('adds', () => expect(a).toBe(1))`,
    'src/db/pool.js': '',
  }
  const app = createApp(files, { installed: { 'unplugin-boundaries': '.' } })
  const ran = await node('node_modules/vitest/vitest.mjs', ['run'], { cwd: app.root })
  expect(ran.output).toContain('1 passed')
  expect(ran.output.includes('Forbidden import at src/ui/view.test.js:1:19')).toBe(asked)
  expect(ran.status).toBe(status)
})

it('says that it cannot check a bundled dev server', async () => {
  const app = createApp({ 'index.html': '', 'src/main.ts': '' })
  const { log } = await startVite('vite', app, UI_MAY_NOT_IMPORT_DB, { vite: { experimental: { bundledDev: true } } })
  expect(log).toContainEqual(expect.stringContaining('Under experimental.bundledDev'))
})

it.each([
  [`{ test: { name: 'a', globals: true } }`, 1, false],
  [`{ extends: true, test: { name: 'a' } }`, 1, false],
  [`'./vitest.own.config.mjs'`, 1, false],
  [`'./src/*'`, 0, true],
])('under Vitest, the project %s is checked or named', async (project, refusals, isNamed) => {
  const options = JSON.stringify({ ...UI_MAY_NOT_IMPORT_DB, vitest: true, strict: true })
  const config = (more) =>
    `import boundaries from 'unplugin-boundaries/vite'\nexport default { plugins: [boundaries(${options})], test: { globals: true, ${more} } }`
  const files = {
    'vite.config.mjs': config(`projects: [${project}]`),
    'vitest.own.config.mjs': config(''),
    'src/ui/view.test.js': `import { a } from '../db/pool'\nit('adds', () => expect(a).toBe(1))`,
    'src/db/pool.js': '',
  }
  const app = createApp(files, { installed: { 'unplugin-boundaries': '.' } })
  const { output, status } = await node('node_modules/vitest/vitest.mjs', ['run', '--globals'], { cwd: app.root })
  expect(output).toContain('1 passed')
  expect(output.split('Forbidden import at src/ui/view.test.js:1:19'), output).toHaveLength(refusals + 1)
  expect([status, /not checked: .*src\/ui/.test(output)]).toEqual([1, isNamed])
})
