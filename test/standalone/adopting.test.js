import { expect, it } from 'vitest'
import { codesOf, createApp, markedIn, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli, cliReport, run } from '../support/cli.js'

const json = JSON.stringify
const BAD = `import '../db/pool.js'`
const BASE = { 'boundaries.config.json': json(UI_MAY_NOT_IMPORT_DB), 'src/db/pool.js': '' }
const git = (app, line) =>
  run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...line.split(' ')], { cwd: app.root })

it('checks what git tracks, in inner repositories too, and skips what git ignores', async () => {
  const app = createApp({
    ...BASE,
    '.gitignore': 'kept.js\nmade.js',
    'src/ui/kept.js': BAD,
    'src/ui/made.js': BAD,
    'src/ui/own.js': BAD,
    'src/ui/gone.js': BAD,
    'src/ui/inner/a.js': `import '../../db/pool.js'`,
  })
  for (const line of ['init -q', 'add -f src/ui/kept.js src/ui/gone.js', 'init -q src/ui/inner']) await git(app, line)
  app.write('.git/info/exclude', 'own.js')
  app.remove('src/ui/gone.js')
  expect(placesOf(await cliReport(app))).toEqual(['src/ui/inner/a.js:1', 'src/ui/kept.js:1'])
})

it.each([
  [
    {
      elements: ['(shop)', '(admin)'].map((name) => ({ type: name.slice(1, -1), pattern: `app/${name}` })),
      dependencies: {},
    },
  ],
  [{ zones: [{ target: './app/*/[...slug]/**', from: './app/(admin)' }] }],
  [
    {
      elements: [{ type: 'group', pattern: 'app/*' }],
      dependencies: { default: 'allow', rules: [{ disallow: { to: { path: 'app/(admin)/**' } } }] },
    },
  ],
  [{ zones: [{ target: './app', from: './app' }], ignore: '!app/(shop)/[...slug]/*' }],
])('a folder is named as it is spelt: %j', async (options) => {
  const files = {
    'app/(shop)/[...slug]/page.js': `import '../../(admin)/users.js' // refused`,
    'app/(admin)/users.js': '',
  }
  const report = await cliReport(createApp({ ...files, 'boundaries.config.json': json(options) }))
  expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
})

it('tells notices of one cause in one line, above the violations', async () => {
  const lines = (make) => Array.from({ length: 60 }, (_, at) => `import '${make(at)}'`).join('\n')
  const app = createApp({
    ...BASE,
    'package.json': json({
      dependencies: Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`absent-${at}`, '1'])),
    }),
    'src/ui/view.js': [
      BAD,
      lines((at) => `~icons/set/${at}`),
      lines((at) => `absent-${at}`),
      lines((at) => `../generated/${at}`),
      `import './typo'`,
    ].join('\n'),
  })
  const [icons, absent, generated, typo, , headline] = (await cli(app, 'check')).stdout.split('\n')
  expect([icons, absent, generated, typo, headline]).toEqual(
    [
      '60 imports of ~icons/…',
      '60 imports name packages that are declared but not installed',
      '60 imports of generated',
      './typo',
      'Forbidden import',
    ].map((text) => expect.stringContaining(text)),
  )
  expect((await cliReport(app)).notices).toHaveLength(181)
})

it.each(['{ "name": "app", }', '{ "name": '])('names the manifest %s as the cause of lost imports', async (text) => {
  const files = { ...BASE, 'package.json': text, 'src/ui/view.js': `import 'one'\nimport 'two'` }
  const app = createApp(files, { packages: ['one', 'two'] })
  expect((await cli(app, 'check')).stdout).toContain(
    `2 imports could not be resolved, so no rule on paths saw them. ${app.path('package.json')} is no valid JSON`,
  )
})

it('does not read assets that no rule watches', async () => {
  const app = createApp({
    ...BASE,
    'src/ui/view.js': '',
    'public/vendor.js': `%% require('a')`,
    'src/public/page.js': `%% require('a')`,
  })
  expect((await cliReport(app)).notices).toMatchObject([{ code: 'unscannable', file: 'src/public/page.js' }])
})

const REACH = {
  'src/db/pool.js': '',
  'src/lib/chart.js': BAD,
  'src/admin/page.js': `import '../lib/chart.js'`,
  'src/shop/page.js': '',
  'boundaries.config.json': json({
    reach: ['admin', 'shop'].map((name) => ({ from: `./src/${name}/**`, disallow: './src/db/**' })),
  }),
}

it('a reach entry excuses only its own rule', async () => {
  const app = createApp(REACH)
  await cli(app, 'baseline')
  expect(app.json('boundaries.baseline.json').violations).toEqual([
    {
      file: 'src/lib/chart.js',
      rule: 'reach',
      target: 'src/db/pool.js',
      from: './src/admin/**',
      environment: null,
      starts: ['src/admin/page.js'],
    },
  ])
  app.write('src/shop/page.js', `import '../lib/chart.js'`)
  expect((await cliReport(app)).violations.map(({ decidedBy }) => decidedBy)).toEqual(['reach[1]'])
})

/** As the first release wrote it. */
const FIRST_FORMAT = `{
  "version": 1,
  "violations": [
    {"file":"src/lib/chart.js","rule":"noUnknownFiles","target":null},
    {"file":"src/lib/chart.js","rule":"reach","target":"src/db/pool.js"},
    {"file":"src/shop/page.js","rule":"zones","target":"src/db/pool.js","injected":true}
  ]
}
`

it('a baseline of the first release opens whole, and its reach entry excuses every rule', async () => {
  const options = {
    ...JSON.parse(REACH['boundaries.config.json']),
    noUnknownFiles: true,
    elements: ['admin', 'shop', 'db'].map((type) => ({ type, pattern: type })),
  }
  const app = createApp({
    ...REACH,
    'src/shop/page.js': `import '../lib/chart.js'`,
    'boundaries.config.json': json(options),
    'boundaries.baseline.json': FIRST_FORMAT,
  })
  expect(await cliReport(app)).toMatchObject({ violations: [], notices: [], suppressed: { baseline: 3 } })
  await cli(app, 'baseline --prune')
  expect(app.read('boundaries.baseline.json')).toBe(FIRST_FORMAT)
  await cli(app, 'baseline')
  expect(app.json('boundaries.baseline.json').violations.map(({ rule, from }) => from ?? rule)).toEqual([
    'noUnknownFiles',
    './src/admin/**',
    './src/shop/**',
    'zones',
  ])
})

it('baseline --prune drops what is mended, follows renames on both sides, and never adds', async () => {
  const app = createApp({
    ...BASE,
    'src/db/pool.js': 'export const pool = 1',
    'src/ui/mended.js': BAD,
    'src/ui/old.js': `${BAD}\n${'// more\n'.repeat(20)}`,
  })
  expect(await cli(app, 'baseline --prune')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no baseline'),
  })
  await cli(app, 'baseline')
  for (const line of [
    'init -q',
    'add -A',
    'commit -qm one',
    'mv src/ui/old.js src/ui/moved.js',
    'commit -qam two',
    'mv src/db/pool.js src/db/main.js',
  ])
    await git(app, line)
  app.write('src/ui/moved.js', app.read('src/ui/moved.js').replace('pool', 'main'))
  app.write('src/ui/mended.js', '')
  app.write('src/ui/new.js', `import '../db/main.js'`)
  expect((await cli(app, 'check')).stdout).toContain('baseline --prune')
  expect((await cli(app, 'baseline --prune')).stdout).toContain('1 known violation: 1 renamed, 1 dropped')
  const report = await cliReport(app)
  expect([placesOf(report), codesOf(report)]).toEqual([['src/ui/new.js:1'], []])
})
