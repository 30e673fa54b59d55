// ESLint configs as grown projects have them.
import { ESLint } from 'eslint'
import { describe, expect, it } from 'vitest'
import { codesOf, createApp, markedIn, placesOf } from '../../support/app.js'
import { checkApp } from '../../support/check.js'
import { cli, cliReport } from '../../support/cli.js'
import { createRandom } from '../../support/random.js'

const json = JSON.stringify
const installed = (eslint = 'eslint', plugin = 'eslint-plugin-boundaries6') => ({
  eslint,
  'eslint-plugin-boundaries': plugin,
  'unplugin-boundaries': '.',
})
const UI_AND_DB = ['ui', 'db'].map((type) => ({ type, pattern: `src/${type}` }))
const rules = { 'boundaries/element-types': [2, { default: 'disallow' }] }
const flat = ({ elements = UI_AND_DB, before = '', after = '' } = {}) =>
  `import boundaries from 'eslint-plugin-boundaries'\nexport default [${before}{ plugins: { boundaries }, settings: ${json({ 'boundaries/elements': elements })}, rules: ${json(rules)} }, ${after}]`
const APP = { 'src/ui/view.js': `import '../db/pool.js' // refused`, 'src/db/pool.js': '' }
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]))

describe('each file is judged by the nearest config', () => {
  const legacy = json({ root: true, plugins: ['boundaries'], settings: { 'boundaries/elements': UI_AND_DB }, rules })
  it.each([
    ['eslint8', { 'eslint.config.js': flat(), 'package.json': '{ "type": "module" }' }],
    ['eslint8', { '.eslintrc.json': legacy, 'package.json': '{}' }],
    ['eslint', { 'eslint.config.mjs': flat() }],
    ['eslint10', { 'eslint.config.mjs': flat() }],
  ])('under %s, with none at the top: %#', async (eslint, config) => {
    const files = {
      ...under('a', { ...APP, ...config }),
      ...under('b', { ...APP, ...config }),
      'c/src/ui/view.js': `import '../../../a/src/db/pool.js'`,
    }
    expect(placesOf(await checkApp(createApp(files, { installed: installed(eslint) }), { eslint: true }))).toEqual(
      markedIn(files),
    )
  })

  it('from an app whose own config has no rules', async () => {
    const files = {
      ...APP,
      '.git/HEAD': 'x',
      'eslint.config.mjs': flat(),
      'shop/eslint.config.mjs': 'export default [{}]',
      'shop/main.js': `import '../src/ui/view.js'`,
    }
    const app = createApp(files, { installed: installed() })
    expect(placesOf(await checkApp({ root: app.path('shop') }, { eslint: true }))).toEqual(['../src/ui/view.js:1'])
  })

  it('unless the option names one, or the nearest cannot be read', async () => {
    const files = {
      ...APP,
      'eslint.config.mjs': flat(),
      ...under('kit', { ...APP, 'eslint.config.mjs': `import 'not-installed'` }),
    }
    const app = createApp(files, { installed: installed() })
    const [named, nearest] = [
      await checkApp(app, { eslint: './eslint.config.mjs' }),
      await checkApp(app, { eslint: true }),
    ]
    expect([placesOf(named), codesOf(named), placesOf(nearest), codesOf(nearest)]).toEqual([
      markedIn(files),
      ['unresolved'],
      markedIn(files),
      ['unsupported', 'unresolved'],
    ])
  })
})

it.each([
  [
    'serve own rules, and leave ESLint’s alone',
    [{ type: 'all', pattern: 'src' }],
    { noCycles: 'elements' },
    ['src/ui/view.js:1'],
  ],
  ['replace ESLint’s if no own rule needs them', [{ type: 'all', pattern: 'src' }], {}, []],
  [
    'or if they define all its types',
    [UI_AND_DB[0], { type: 'db', pattern: 'src/store', optional: true }],
    { noCycles: 'elements' },
    [],
  ],
  ['find a violation once beside ESLint’s rule of that name', UI_AND_DB, { dependencies: {} }, ['src/ui/view.js:1']],
])('own elements %s', async (_, elements, own, expected) => {
  const app = createApp({ ...APP, 'eslint.config.mjs': flat() }, { installed: installed() })
  const { violations } = await checkApp(app, { eslint: true, elements, ...own })
  expect(violations.map(({ file, line }) => `${file}:${line}`)).toEqual(expected)
})

it('counts what an old plugin’s default forms let through, but not under strict', async () => {
  const files = {
    ...APP,
    'src/ui/view.js': `export * from '../db/pool.js'\nimport('../db/pool.js')`,
    'eslint.config.mjs': flat(),
    'boundaries.config.json': json({ eslint: true, strict: true }),
  }
  const { status, stdout } = await cli(
    createApp(files, { installed: installed('eslint', 'eslint-plugin-boundaries5') }),
    'check',
  )
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/notice: .*2 forbidden imports.*src\/ui\/view.js:1.*dependencyNodes/),
  ])
})

it('names a pattern of the ESLint config as such, and says nothing of a preset’s spare ones', async () => {
  const preset = `module.exports = ${json({ settings: { 'boundaries/ignore': ['**/*.spec.js'] } })}`
  const config = `import preset from 'preset'\n${flat({ elements: [...UI_AND_DB, { type: 'api', pattern: 'src/aip' }], after: 'preset' })}`
  const app = createApp(
    { ...APP, 'node_modules/preset/index.js': preset, 'eslint.config.mjs': config },
    { installed: installed() },
  )
  expect((await checkApp(app, { eslint: true })).notices).toEqual([
    { code: 'dead-pattern', message: 'In the ESLint config, elements[2] (src/aip) matches no file.' },
  ])
})

it('the CLI points at ESLint’s rules, and init keeps its ignores', async () => {
  const files = {
    ...APP,
    'kit/src/ui/old.js': `import '../../../src/db/pool.js'`,
    'src/ui/a.test.js': `import '../db/pool.js'`,
  }
  const app = createApp(
    { ...files, 'eslint.config.mjs': flat({ before: `{ ignores: ['kit', '**/*.test.js'] },` }) },
    { installed: installed() },
  )
  expect((await cli(app, 'baseline')).stderr).toMatch(/eslint\.config\.mjs has such rules.*--eslint/)
  await cli(app, 'init --eslint')
  app.write('src/ui/later.test.js', `import '../db/pool.js'`)
  expect(placesOf(await cliReport(app))).toEqual(markedIn(files))
})

describe('no-restricted-imports', () => {
  const SPECIFIERS = ['kit', 'kit/deep', 'Kit/Deep', '@s/kit', '../db/pool.js', './own.js']
  const FORMS = [
    (from) => `import '${from}'`,
    (from, n) => `import d${n} from '${from}'`,
    (from, n) => `import * as n${n} from '${from}'`,
    (from, n) => `import { a as a${n}, type B as B${n} } from '${from}'`,
    (from, n) => `import { type a as t${n} } from '${from}'`,
    (from, n) => `import type { a as T${n} } from '${from}'`,
    (from, n) => `export { b as e${n} } from '${from}'`,
    (from) => `export * from '${from}'`,
    (from, n) => `import r${n} = require('${from}')`,
    (from) => `void import('${from}'); require('${from}')`,
  ]

  it('gives ESLint’s verdicts on random options', async () => {
    const random = createRandom(Number(process.env.SEED ?? 2))
    const text = FORMS.flatMap((form) => SPECIFIERS.map((from) => [form, from]))
      .map(([form, from], n) => form(from, n))
      .join('\n')
    const app = createApp({ 'src/ui/view.ts': text })
    const names = (...keys) => ({
      ...random.pick([
        {},
        ...keys.map((key) => ({
          [key]: key.endsWith('Pattern') ? '^[a-b]' : random.some(['a', 'b', 'B', 'default'], 2),
        })),
      ]),
      allowTypeImports: random.chance(0.5),
    })
    const group = () => random.pick([['kit/*'], ['kit', '!kit/deep'], ['**/db/*'], ['@s/*', './*'], ['../*']])
    const parser = await import('@typescript-eslint/parser')
    let refused = 0
    for (let run = 0; run < 40; run++) {
      const pattern = () => ({
        ...random.pick([{ group: group() }, { regex: '^kit/' }]),
        caseSensitive: random.chance(0.5),
        ...names('importNames', 'allowImportNames', 'importNamePattern', 'allowImportNamePattern'),
      })
      const restrictedImports = {
        paths: [{ name: random.pick(SPECIFIERS), ...names('importNames', 'allowImportNames') }],
        patterns: random.chance(0.3) ? group() : [pattern()],
      }
      const overrideConfig = {
        files: ['**/*.ts'],
        languageOptions: { parser },
        rules: { 'no-restricted-imports': [2, restrictedImports] },
      }
      const [{ messages }] = await new ESLint({ overrideConfigFile: true, overrideConfig }).lintText(text, {
        filePath: 'a.ts',
      })
      const { violations } = await checkApp(app, { restrictedImports })
      expect({ restrictedImports, lines: violations.map(({ line }) => line) }).toEqual({
        restrictedImports,
        lines: [...new Set(messages.map(({ line }) => line))],
      })
      refused += violations.length
    }
    expect(refused).toBeGreaterThan(200)
  })

  it('is taken from ESLint as a warning, with its comments, until the option says otherwise', async () => {
    const files = {
      'eslint.config.mjs': `export default [{ rules: { 'no-restricted-imports': ['error', 'os', { name: 'fs', importNames: ['rm'] }] } }]`,
      'a.js': `// eslint-disable-next-line no-restricted-imports\nimport {\n  cpus } from 'os'\nimport {\n  rm, // eslint-disable-line\n} from 'fs'\nimport { rm as r } from 'fs'`,
    }
    const app = createApp(files, { installed: installed() })
    expect((await checkApp(app, { eslint: true })).violations).toMatchObject([
      { line: 7, severity: 'warn', rule: 'restrictedImports' },
    ])
    expect((await checkApp(app, { eslint: true, restrictedImports: 'eslint' })).violations).toMatchObject([
      { line: 7, severity: 'error' },
    ])
  })
})

it('`init` leaves the verdicts of ESLint’s rules as they were, though its folders bear ESLint’s type names', async () => {
  const elements = UI_AND_DB.map((element) => ({ ...element, pattern: `${element.pattern}/open` }))
  const app = createApp({ ...APP, 'eslint.config.mjs': flat({ elements }) }, { installed: installed() })
  expect(placesOf(await cliReport(app, '--eslint'))).toEqual([])
  expect((await cli(app, 'init')).status).toBe(0)
  expect(placesOf(await cliReport(app, '--eslint'))).toEqual([])
})

it('init --eslint keeps what comments excused, and hides nothing that an old plugin skipped', async () => {
  const elements = ['ui', 'db'].map((type) => ({ type, pattern: `src/${type}` }))
  const app = createApp(
    {
      'eslint.config.mjs': `import boundaries from 'eslint-plugin-boundaries'
        export default [{ plugins: { boundaries }, settings: { 'boundaries/elements': ${JSON.stringify(elements)} },
          rules: { 'boundaries/element-types': [2, { default: 'disallow' }] } }]`,
      'src/db/x.js': '',
      'src/ui/plain.js': `import '../db/x.js'`,
      'src/ui/excused.js': `import '../db/x.js' // eslint-disable-line boundaries/element-types`,
      'src/ui/skipped.js': `export * from '../db/x.js'`,
    },
    { installed: { eslint: 'eslint', 'eslint-plugin-boundaries': 'eslint-plugin-boundaries5' } },
  )
  await cli(app, 'init --eslint')
  app.remove('eslint.config.mjs')
  const report = await cliReport(app)
  expect([placesOf(report), report.suppressed.baseline]).toEqual([['src/ui/plain.js:1', 'src/ui/skipped.js:1'], 1])
})
