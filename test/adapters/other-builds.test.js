// One import may lead to a forbidden file in a server's build, and to an allowed one in a browser's.
import { describe, expect, it, vi } from 'vitest'
import { codesOf, createApp } from '../support/app.js'
import { build, VITES } from '../support/bundlers.js'
import { cli, cliReport } from '../support/cli.js'

const RULES = {
  zones: [{ target: './src/ui', from: ['./src/db', './store/src/server.js'] }],
}
const manifest = (fields, name = 'app') => JSON.stringify({ name, ...fields })
const bySide = (server, browser) => ({ node: server, default: browser })

const FILES = {
  'src/main.js': `import './ui/view.js'`,
  'src/db/pool.js': '',
  'src/lib/local.js': '',
  'store/package.json': manifest({}, 'store'),
  'store/src/server.js': '',
  'store/src/web.js': '',
}

/** What the view imports, what a server's build takes that for, and the files that make it so. */
const CASES = {
  'a condition in `imports`': [
    '#store',
    'src/db/pool.js',
    { 'package.json': manifest({ imports: { '#store': bySide('./src/db/pool.js', './src/lib/local.js') } }) },
  ],
  'nested conditions and a wildcard, in a manifest with no name': [
    '#store/pool',
    'src/db/pool.js',
    {
      'package.json': JSON.stringify({
        imports: { '#store/*': { rsc: { production: { import: './src/db/*.js' } }, default: './src/lib/local.js' } },
      }),
    },
  ],
  'a condition in the `exports` of a linked package': [
    'store',
    'store/src/server.js',
    { 'store/package.json': manifest({ exports: bySide('./src/server.js', './src/web.js') }, 'store') },
  ],
  'such a package’s built files': [
    'store',
    'store/src/server.js',
    {
      'store/package.json': manifest({ exports: bySide('./dist/server.js', './dist/web.js') }, 'store'),
      'store/tsconfig.json': JSON.stringify({ compilerOptions: { rootDir: 'src', outDir: 'dist', allowJs: true } }),
      'store/dist/server.js': '',
      'store/dist/web.js': '',
    },
  ],
  'a `browser` entry': [
    'store',
    'store/src/server.js',
    { 'store/package.json': manifest({ main: './src/server.js', browser: './src/web.js' }, 'store') },
  ],
  'a `browser` table': [
    '../db/pool.js',
    'src/db/pool.js',
    { 'package.json': manifest({ browser: { './src/db/pool.js': './src/lib/local.js' } }) },
  ],
}

const baselineOf = (...entries) => JSON.stringify({ version: 1, violations: entries })
const entryFor = (target) => ({ file: 'src/ui/view.js', rule: 'zones', target })

const appWith = (files, vite = 'vite') =>
  createApp(
    {
      ...FILES,
      'boundaries.config.json': JSON.stringify(RULES),
      'vite.config.mjs': 'export default {}',
      ...files,
    },
    { links: { store: 'store' }, installed: { vite }, packages: ['pg'] },
  )

async function writeBaseline(bundler, app, setup) {
  vi.stubEnv('BOUNDARIES_BASELINE', 'update')
  await build(bundler, app, {}, setup).finally(vi.unstubAllEnvs)
}

const FOR_BROWSER = { webpack: { target: 'web' }, esbuild: { platform: 'browser' } }

async function reportFor(host, app, setup) {
  const report =
    host === 'cli' ? await cliReport(app) : (await build(host, app, {}, { ...FOR_BROWSER, ...setup })).report
  expect(report.violations).toEqual([])
  return report
}

describe.each(['vite6', 'vite', 'webpack', 'rspack', 'esbuild', 'cli'])('%s, for a browser', (host) => {
  it.each(Object.keys(CASES))('has no word against what excuses another build, under %s', async (name) => {
    const [specifier, target, files] = CASES[name]
    const app = appWith({
      ...files,
      'src/main.js': `import './ui/view.js'\nimport './ui/list.js'`,
      'src/ui/view.js': `import '${specifier}'`,
      'src/ui/list.js': `import '${specifier}' // boundaries-ignore\nimport '../lib/local.js' // boundaries-ignore`,
      'boundaries.baseline.json': baselineOf(entryFor(target), entryFor('src/db/gone.js')),
    })
    expect((await reportFor(host, app)).notices).toMatchObject([
      { code: 'stale-baseline', message: expect.stringContaining('src/db/gone.js') },
      { code: 'unused-ignore', line: 2 },
    ])
  })

  it('calls it stale once no rule refuses the other target', async () => {
    const [specifier, target, files] = CASES['a condition in `imports`']
    const app = appWith({
      ...files,
      'boundaries.config.json': JSON.stringify({ zones: [{ target: './src/ui', from: './store' }] }),
      'src/ui/view.js': `import '${specifier}' // boundaries-ignore`,
      'boundaries.baseline.json': baselineOf(entryFor(target)),
    })
    expect(codesOf(await reportFor(host, app))).toEqual(['stale-baseline', 'unused-ignore'])
  })

  it.each([
    ['pg', 'pg'],
    ['fs', 'node:fs'],
  ])('keeps the entry for %s, which an alias stubs', async (specifier, target) => {
    const app = appWith({
      'boundaries.config.json': JSON.stringify({
        elements: [{ type: 'all', pattern: 'src' }],
        external: { default: 'disallow' },
      }),
      'vite.config.mjs': `export default { resolve: { alias: { ${specifier}: import.meta.dirname + '/src/lib/local.js' } } }`,
      'src/ui/view.js': `import '${specifier}'`,
      'boundaries.baseline.json': baselineOf({ ...entryFor(target), rule: 'external' }),
    })
    expect((await reportFor(host, app, { alias: { [specifier]: './src/lib/local.js' } })).notices).toEqual([])
  })

  it.each([
    ['store', { store: './src/lib/local.js' }, []],
    ['@side/pool.js', { '@side': './src/lib' }, []],
    ['@/lib/pool.js', { '@': './src' }, ['stale-baseline']],
  ])(
    'judges by its spelling whether another alias may send %s to the entry’s target',
    async (specifier, alias, codes) => {
      const [[name, path]] = Object.entries(alias)
      const app = appWith({
        'vite.config.mjs': `export default { resolve: { alias: { '${name}': import.meta.dirname + '${path.slice(1)}' } } }`,
        'src/lib/pool.js': '',
        'src/ui/view.js': `import '${specifier}'`,
        'boundaries.baseline.json': baselineOf(entryFor('src/db/pool.js')),
      })
      expect(codesOf(await reportFor(host, app, { alias }))).toEqual(codes)
    },
  )

  it.each([
    [{ reach: [{ from: './src/ui/**', disallow: 'pg' }] }, `import 'pg'`],
    [{ noCycles: 'files' }, `import '../main.js'`],
  ])('keeps what a server’s build wrote for %j', async (rules, pool) => {
    const [specifier, , files] = CASES['a condition in `imports`']
    const app = appWith({
      ...files,
      'boundaries.config.json': JSON.stringify(rules),
      'src/ui/view.js': `import '${specifier}'`,
      'src/db/pool.js': pool,
    })
    await writeBaseline('esbuild', app)
    expect(app.json('boundaries.baseline.json').violations).not.toEqual([])
    expect((await reportFor(host, app)).notices).toEqual([])
  })
})

it.each([true, false])('prunes only the entry that no build needs, if a package is built: %s', async (isBuilt) => {
  const [specifier, target, files] = CASES['such a package’s built files']
  const app = appWith({
    ...files,
    'src/ui/view.js': `import '${specifier}'`,
    'boundaries.baseline.json': baselineOf(entryFor(target), entryFor('src/db/gone.js')),
  })
  if (!isBuilt) app.remove('store/dist')
  await cli(app, 'baseline --prune')
  expect(app.json('boundaries.baseline.json').violations).toEqual([entryFor(target)])
})

it('writes one baseline from two builds whose aliases differ', async () => {
  const app = appWith({ 'src/ui/view.js': `import 'store'` })
  for (const store of ['./src/db/pool.js', './src/lib/local.js'])
    await writeBaseline('webpack', app, { alias: { store } })
  expect(app.json('boundaries.baseline.json').violations).toEqual([entryFor('src/db/pool.js')])
})

describe('the CLI, which cannot tell what each build has', () => {
  const [specifier, target, CONDITIONAL] = CASES['a condition in `imports`']
  const WITH_SERVER = {
    ...CONDITIONAL,
    'vite.config.mjs': `export default { ssr: { noExternal: true } }`,
    'src/ui/view.js': `import '${specifier}'`,
  }
  const configOf = (options) => ({ 'boundaries.config.json': JSON.stringify(options) })

  it.each(VITES)('says what the server’s build of %s would refuse, and passes under `strict`', async (vite) => {
    const app = appWith({ ...WITH_SERVER, ...configOf({ ...RULES, strict: true }) }, vite)
    const { status, output } = await cli(app, 'check')
    expect(output).toContain(
      `In Vite's environment "ssr", "#store" at src/ui/view.js:1 would lead to src/db/pool.js, which zones[0] refuses.`,
    )
    expect(status).toBe(0)
    const { report } = await build(vite, app, {}, { ssr: true })
    expect(report.violations).toMatchObject([{ file: 'src/ui/view.js', line: 1, target }])
  })

  it.each(Object.keys(CASES))('names the other target under %s', async (name) => {
    const [written, other, files] = CASES[name]
    const app = appWith({
      ...files,
      'vite.config.mjs': `export default { environments: { edge: { resolve: { conditions: ['node', 'rsc', 'production'] } } } }`,
      'src/ui/view.js': `import '${written}'`,
    })
    expect((await reportFor('cli', app)).notices).toMatchObject([
      { code: 'left-to-build', file: 'src/ui/view.js', line: 1, message: expect.stringContaining(`lead to ${other},`) },
    ])
  })

  const ALIASED = {
    'vite.config.mjs': `export default ({ isSsrBuild }) => ({
      resolve: { alias: { '~store': isSsrBuild ? '/src/db/pool.js' : '/src/lib/local.js' } },
    })`,
    'src/ui/view.js': `import '~store'`,
  }

  it.each(VITES)('follows the aliases that %s has under `isSsrBuild`', async (vite) => {
    const app = appWith(ALIASED, vite)
    expect((await reportFor('cli', app)).notices).toMatchObject([
      { code: 'left-to-build', line: 1, message: expect.stringMatching(/"ssr", "~store" .* src\/db\/pool\.js/) },
    ])
    const setup = { ssr: true, vite: { configFile: app.path('vite.config.mjs') } }
    expect((await build(vite, app, {}, setup)).report.violations).toMatchObject([{ line: 1, target }])
    app.write('src/ui/view.js', `import '~store' // boundaries-ignore`)
    expect((await reportFor('cli', app)).notices).toEqual([])
  })

  it.each([
    ['vite build && vite build --outDir server --ssr src/main.js', ['left-to-build']],
    ['vite build && serve --ssr', []],
  ])('knows of a server by the script %j', async (script, codes) => {
    const app = appWith({ ...WITH_SERVER, 'vite.config.mjs': 'export default {}' })
    app.write('package.json', JSON.stringify({ ...app.json('package.json'), scripts: { build: script } }))
    expect(codesOf(await cliReport(app))).toEqual(codes)
  })

  it('keeps the client’s aliases if the config throws for the server, and says so', async () => {
    const config = ALIASED['vite.config.mjs'].replace(`'/src/db/pool.js'`, 'missing')
    expect((await reportFor('cli', appWith({ ...ALIASED, 'vite.config.mjs': config }))).notices).toMatchObject([
      { code: 'unsupported', message: expect.stringContaining('by what `vite build --ssr` sets in') },
    ])
  })

  it('looks at a browser’s build too, where a framework starts with the server’s, or there is no config', async () => {
    const app = appWith({
      ...WITH_SERVER,
      ...configOf({ zones: [{ target: './src/ui', from: './src/lib' }] }),
      'vite.config.mjs': `export default { appType: 'custom', build: { ssr: true } }`,
    })
    expect((await reportFor('cli', app)).notices[0].message).toMatch(/^In Vite's environment "client", .*local\.js/)
    app.remove('vite.config.mjs')
    expect((await reportFor('cli', app)).notices[0].message).toMatch(/^In a build for a browser, .*local\.js/)
  })

  it.each([
    ['reach[0]', { reach: [{ from: './src/ui/**', disallow: 'pg' }] }, `import 'pg'`],
    ['noCycles', { noCycles: 'files' }, `import '../main.js'`],
  ])('says where %s would refuse a chain', async (label, options, pool) => {
    const app = appWith({ ...WITH_SERVER, ...configOf(options), 'src/db/pool.js': pool })
    expect((await reportFor('cli', app)).notices).toMatchObject([{ message: expect.stringContaining(label) }])
  })

  it.each([
    ['the config has no other environment', { 'vite.config.mjs': 'export default {}' }],
    ['no rule refuses the other target', configOf({ zones: [{ target: './src/ui', from: './store' }] })],
    ['a comment covers the import', { 'src/ui/view.js': `import '${specifier}' // boundaries-ignore` }],
    ['the baseline knows it', { 'boundaries.baseline.json': baselineOf(entryFor(target)) }],
  ])('is silent if %s', async (_, files) => {
    const { notices, suppressed } = await reportFor('cli', appWith({ ...WITH_SERVER, ...files }))
    expect({ notices, suppressed }).toEqual({ notices: [], suppressed: { baseline: 0, comments: 0 } })
  })

  it('tries `react-server` where there is no config, and speaks once of an import', async () => {
    const imports = {
      '#auth': { 'react-server': './src/db/pool.js', default: './src/lib/local.js' },
      '#store': { browser: './src/lib/local.js', default: './src/db/pool.js' },
    }
    const app = appWith({ 'package.json': manifest({ imports }), 'src/ui/view.js': `import '#auth'\nimport '#store'` })
    app.remove('vite.config.mjs')
    expect((await reportFor('cli', app)).notices).toMatchObject([
      { line: 1, message: expect.stringContaining('In a build of server components') },
      { line: 2, message: expect.stringContaining('In a build for Node') },
    ])
  })

  it('calls a comment above other code unused only where nothing hints at auto-imports', async () => {
    const app = appWith({ 'src/ui/view.js': `export {}\n\n// boundaries-ignore\nconsole.log(pool)` })
    expect(codesOf(await cliReport(app))).toEqual(['unused-ignore'])
    app.write('src/auto-imports.d.ts', `declare const pool: typeof import('./db/pool.js')`)
    expect(codesOf(await cliReport(app))).toEqual([])
  })

  it('says that it does not follow another environment’s own endings', async () => {
    const config = `export default { environments: { ssr: { resolve: { extensions: ['.server.js', '.js'] } } } }`
    expect(
      (await reportFor('cli', appWith({ 'vite.config.mjs': config, 'src/ui/view.js': '' }))).notices,
    ).toMatchObject([
      { code: 'unsupported', message: expect.stringContaining('by environments.ssr.resolve.extensions in') },
    ])
  })

  it('adds nothing to a violation, or to a rule that it skipped', async () => {
    const reach = [{ environment: 'client', disallow: './src/db/**' }]
    const app = appWith({ ...WITH_SERVER, ...configOf({ reach }) })
    expect(codesOf(await cliReport(app))).toEqual(['skipped-rule'])
    app.write(
      'boundaries.config.json',
      JSON.stringify({ zones: [{ target: './src/ui', from: ['./src/db', './src/lib'] }] }),
    )
    expect(await cliReport(app)).toMatchObject({ violations: [{ target: 'src/lib/local.js' }], notices: [] })
  })
})
