import { expect, it } from 'vitest'
import { createApp, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli, cliReport } from '../support/cli.js'

const FILES = {
  'src/main.js': `import './ui/view'`,
  'src/ui/view.js': `import '../lib/text'`,
  'src/ui/look.css': 'a {}',
  'src/lib/text.js': '',
  'src/db/pool.js': '',
  'src/jobs/mail/send.js': '',
  'src/jobs/mail/list.js': '',
}
const elements = ['ui', 'lib', 'db'].map((type) => ({ type, pattern: type }))
const appWith = (options) => createApp({ ...FILES, 'boundaries.config.json': JSON.stringify(options) })

it.each([
  ['a zone', UI_MAY_NOT_IMPORT_DB, 1],
  ['no ignored file', { ...UI_MAY_NOT_IMPORT_DB, ignore: 'src/jobs/**' }, 1, 4],
  ['closed elements', { elements, dependencies: {} }, 3],
  [
    'open elements, where a ban fits',
    { elements, dependencies: { default: 'allow', rules: [{ from: 'db', disallow: 'ui' }] } },
    1,
  ],
  ['what reach walks through', { reach: [{ from: './src/ui/**', disallow: './src/db/**' }] }, 2],
  [
    'no rule that is about all files alike',
    { elements, noCycles: 'files', noUnknownFiles: true, restrictedImports: { paths: ['x'] } },
    0,
  ],
])('counts as watched: %s', async (_, options, watched, files = 6) => {
  expect((await cliReport(appWith(options))).coverage).toEqual({ files, watched })
})

it('lists the folders that nothing watches, and an allowance that nothing uses', async () => {
  const app = appWith({
    elements,
    dependencies: {
      rules: [
        { from: 'ui', allow: 'lib' },
        { from: 'ui', allow: 'db' },
      ],
    },
  })
  expect(JSON.parse((await cli(app, 'coverage --format json')).stdout)).toMatchObject({
    unwatched: [
      { folder: 'src', files: 1 },
      { folder: 'src/jobs', files: 2 },
    ],
    elements: ['db', 'lib', 'ui'].map((type) => ({ name: `src/${type}`, type, files: 1 })),
    rules: [
      { name: 'dependencies.rules[0]', imports: 1 },
      { name: 'dependencies.rules[1]', imports: 0 },
      { name: 'dependencies.default', imports: 0 },
    ],
  })
  expect((await cli(app, 'coverage')).stdout).toMatch(
    /rules\[1\] +none[^]*src\/jobs +2\n\n.* 3 of 6 source files watched/,
  )
  expect((await cli(app, 'check')).stdout).toContain('no violations. 3 of 6 source files watched.')
})
