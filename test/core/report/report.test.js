import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import addFormats from 'ajv-formats'
import Ajv from 'ajv/dist/2020.js'
import { expect, it } from 'vitest'
import { SourceCache } from '../../../src/core/graph/sources.ts'
import { formatGithub } from '../../../src/core/report/github.ts'
import { joinReports } from '../../../src/core/report/join.ts'
import { hasFailed } from '../../../src/core/report/types.ts'
import { formatJson } from '../../../src/core/report/json.ts'
import { formatSarif } from '../../../src/core/report/sarif.ts'
import { formatText } from '../../../src/core/report/text.ts'
import { createApp, REPOSITORY } from '../../support/app.js'
import { FORMATS } from '../../../src/core/report/formats.ts'
import { overlayOf } from '../../../src/core/report/problems.ts'
import { checkFiles } from '../../support/check.js'

const FILES = {
  'ui/view.ts': `import '../lib/a'`,
  'lib/a.ts': `// A helper.\n\timport '../db/pool'\nexport {}\n`,
  'db/pool.ts': '',
}
const REACH = { reach: [{ from: './ui/**', disallow: './db/**', message: 'Use the API.' }] }

const ODD_NAME = 'ui/a\n::error::"<b>,\u001B[31m%.ts'
const odd = () =>
  checkFiles(
    { ...FILES, [ODD_NAME]: `import '../db/pool'\nimport './gone'` },
    {
      ...REACH,
      zones: [{ target: './ui', from: './db', severity: 'warn', message: 'one\n::stop-commands::x [a](1) {0}' }],
    },
  )

it('the terminal report', async () => {
  expect(formatText(await checkFiles(FILES, REACH))).toBe(`[boundaries] error: Forbidden import at lib/a.ts:2:9

  Reason    db/pool.ts must not be reachable from ui/view.ts (reach[0]). Use the API.
  Rule      reach[0]
  Import    "../db/pool"
  Resolved  db/pool.ts
  Chain     1. ui/view.ts:1:8 imports "../lib/a"
            2. lib/a.ts:2:9 imports "../db/pool"
            3. db/pool.ts

    1 | // A helper.
  > 2 |   import '../db/pool'
      |          ^^^^^^^^^^^^
    3 | export {}

  Fix       Remove the import.

[boundaries] 2 imports in 3 files: 1 error. 2 of 3 source files watched.`)
})

it('the JSON report', async () => {
  expect(JSON.parse(formatJson(await checkFiles(FILES, REACH)))).toEqual({
    version: 1,
    checked: { files: 3, imports: 2 },
    coverage: { files: 3, watched: 2 },
    suppressed: { baseline: 0, comments: 0 },
    violations: [
      {
        rule: 'reach',
        severity: 'error',
        file: 'lib/a.ts',
        line: 2,
        column: 9,
        specifier: '../db/pool',
        target: 'db/pool.ts',
        kind: 'value',
        message: 'db/pool.ts must not be reachable from ui/view.ts (reach[0]). Use the API.',
        decidedBy: 'reach[0]',
        chain: ['ui/view.ts', 'lib/a.ts', 'db/pool.ts'],
      },
    ],
    notices: [],
  })
})

it('no name or message can steer the terminal or start a workflow command', async () => {
  const text = formatText(await odd())
  expect(text).toContain(String.raw`ui/a\n::error::"<b>,\u001b[31m%.ts:1:8`)
  expect(text).not.toContain('\u001B')
  expect(text).not.toMatch(/^\s*::/m)
})

it('each annotation stays one line', async () => {
  const result = await odd()
  const lines = formatGithub(result, result.root).split('\n')
  expect(lines.map((line) => line.split(' ')[0])).toEqual(['::error', '::error', '::warning', '::warning'])
  expect(lines[2]).toContain(String.raw`file=ui/a%0A%3A%3Aerror%3A%3A"<b>%2C\u001b[31m%25.ts,line=1,col=8,`)
  expect(lines[2]).toContain('one%0A::stop-commands')
})

it('SARIF fits its schema', async () => {
  const schema = JSON.parse(
    readFileSync(join(REPOSITORY, 'node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json'), 'utf8'),
  )
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema)
  const result = await odd()
  const log = JSON.parse(formatSarif(result, result.root))
  validate(log)
  expect(validate.errors).toBeNull()
  expect(validate({ ...log, version: '9' })).toBe(false)

  const [chained, , warning] = log.runs[0].results
  expect(chained.codeFlows[0].threadFlows[0].locations).toHaveLength(2)
  expect(decodeURIComponent(warning.locations[0].physicalLocation.artifactLocation.uri)).toBe(ODD_NAME)
  expect(warning).toMatchObject({
    level: 'warning',
    message: { text: expect.stringContaining(String.raw`\[a\](1) {{0}}`) },
  })
})

it('a file is scanned again only when its text has changed', () => {
  const app = createApp(FILES)
  const sources = new SourceCache()
  const first = sources.read(app.path('ui/view.ts'))
  app.write('ui/view.ts', FILES['ui/view.ts'])
  expect(sources.read(app.path('ui/view.ts'))).toBe(first)
  app.write('ui/view.ts', `import '../lib/b'`)
  expect(sources.read(app.path('ui/view.ts')).sites).toMatchObject([{ specifier: '../lib/b' }])
})

it.each([true, false])(
  'under strict: %s, SARIF calls a run with an error notification unsuccessful',
  async (strict) => {
    const result = await checkFiles({ 'a.js': `import './gone'` }, { noCycles: 'files', strict })
    expect(JSON.parse(formatSarif(result, result.root)).runs[0].invocations).toMatchObject([
      { executionSuccessful: !strict, toolExecutionNotifications: [{ level: strict ? 'error' : 'warning' }] },
    ])
  },
)

it('a joined report fails if the notices of any part count as errors', () => {
  const part = (notices) => ({ violations: [], notices, noticesAreErrors: notices.length > 0 })
  expect(hasFailed(joinReports([part([{ code: 'unresolved', message: 'a' }]), part([])]))).toBe(true)
})

it('tells a few violations in full, and the rest in a line each', async () => {
  const files = Object.fromEntries(Array.from({ length: 8 }, (_, at) => [`src/ui/v${at}.js`, `import '../db/pool'`]))
  const zones = [
    { target: './src/ui/v[0-6].js', from: './src/db', severity: 'warn' },
    { target: './src/ui/v7.js', from: './src/db' },
  ]
  const report = await checkFiles({ ...files, 'src/db/pool.js': '' }, { zones })
  const text = FORMATS.text(report)
  expect(text.match(/(?<=Forbidden import at \S*)v\d(?=\.js)/g)).toEqual(['v0', 'v1', 'v2', 'v3', 'v7'])
  expect(text.match(/(?<=^ {2}\S*)v\d(?=\.js:1:8: warning: )/gm)).toEqual(['v4', 'v5', 'v6'])
  expect(FORMATS.short(report).match(/^\S+:1:8: .+$/gm)).toHaveLength(8)
})

it('gives the overlay a Fix line, and one frame to a place', async () => {
  const zone = { target: './src/ui', from: './src/db' }
  const { message, frame } = overlayOf(
    await checkFiles({ 'src/ui/a.js': `import '../db/pool'`, 'src/db/pool.js': '' }, { zones: [zone, zone] }),
  )
  expect([message.match(/Fix +Remove/g).length, frame.match(/\^+/g).length]).toEqual([2, 1])
})

it('blames a cycle on an import in the paths that were asked about', async () => {
  const files = { 'a.js': `import './b'\nimport './z'`, 'b.js': `import './a'`, 'z.js': `import './a'` }
  const { violations } = await checkFiles(files, { noCycles: 'files' }, { concerns: (path) => path.endsWith('z.js') })
  expect(violations.map(({ chain }) => chain)).toEqual([['z.js', 'a.js', 'z.js']])
})
