// `eslint: true`, through real ESLint installations.
import { describe, expect, it } from 'vitest'
import { codesOf, createApp, markedIn, placesOf } from '../../support/app.js'
import { build, pluginFor } from '../../support/bundlers.js'
import { checkApp } from '../../support/check.js'
import { cli, node } from '../../support/cli.js'
import { watch } from '../../support/watchers.js'

const installed = (eslint = 'eslint', plugin = 'eslint-plugin-boundaries6') => ({
  eslint,
  jiti: 'jiti',
  'eslint-plugin-boundaries': plugin,
  'eslint-plugin-import': 'eslint-plugin-import',
  'eslint-plugin-import-x': 'eslint-plugin-import-x',
  '@eslint/eslintrc': '@eslint/eslintrc',
})

const settings = {
  'boundaries/elements': [
    { type: 'ui', pattern: 'ui' },
    { type: 'db', pattern: 'db' },
  ],
}
const elementTypes = { default: 'allow', rules: [{ from: 'ui', disallow: 'db' }] }
const rules = { 'boundaries/element-types': ['error', elementTypes] }
const zones = [{ target: './src/ui', from: './src/db' }]
const json = JSON.stringify

const flat = (...blocks) => `import boundaries from 'eslint-plugin-boundaries'
export default [{ plugins: { boundaries }, settings: ${json(settings)}, rules: ${json(rules)} }, ${blocks.map((block) => json(block))}]`

const SOURCES = {
  'src/ui/view.js': `import '../db/pool.js' // refused`,
  'src/ui/view.test.js': `import '../db/pool.js'`,
  'src/ui/generated/made.js': `import '../../db/pool.js'`,
  'src/db/pool.js': '',
}
const off = { 'boundaries/element-types': 'off' }
const FLAT = flat({ files: ['**/*.test.js'], rules: off }, { ignores: ['**/generated/'] })
const LEGACY = {
  root: true,
  plugins: ['boundaries'],
  settings,
  ignorePatterns: ['generated'],
  overrides: [{ files: ['*.js'], excludedFiles: ['*.test.js'], rules }],
}

async function expectMarked(files, setup, options = { eslint: true }) {
  const app = createApp(files, { installed: installed(), ...setup })
  const result = await checkApp(app, options)
  expect(placesOf(result)).toEqual(markedIn(files))
  return { app, result }
}

describe('reading the config', () => {
  it.each([
    ['eslint8', { 'eslint.config.mjs': FLAT }],
    ['eslint', { 'eslint.config.mjs': FLAT }],
    ['eslint10', { 'eslint.config.mjs': FLAT }],
    ['eslint', { 'eslint.config.ts': `${FLAT} satisfies object[]` }],
    ['eslint10', { 'eslint.config.mjs': `export { default } from './preset.mjs'`, 'preset.mjs': FLAT }],
    ['eslint8', { '.eslintrc.json': json(LEGACY) }],
    [
      'eslint',
      { '.eslintrc.cjs': `module.exports = { root: true, extends: './base.json' }`, 'base.json': json(LEGACY) },
    ],
    ['eslint8', { 'package.json': json({ name: 'app', eslintConfig: LEGACY }) }],
    [
      'eslint',
      {
        'eslint.config.mjs': `import { FlatCompat } from '@eslint/eslintrc'\nexport default new FlatCompat({ baseDirectory: import.meta.dirname }).config(${json(LEGACY)})`,
      },
    ],
  ])('with %s, case %#', async (eslint, config) => {
    const { result } = await expectMarked({ ...SOURCES, ...config }, { installed: installed(eslint) })
    expect(result.notices).toEqual([])
    expect(result.violations[0]).toMatchObject({ rule: 'dependencies', origin: 'boundaries/element-types' })
  })

  it('takes a named config, and a plugin under another prefix', async () => {
    const config = FLAT.replace('{ boundaries }', '{ arch: boundaries }').replaceAll(
      'boundaries/element-types',
      'arch/element-types',
    )
    await expectMarked({ ...SOURCES, 'lint.mjs': config }, {}, { eslint: './lint.mjs' })
  })

  it.each(['import', 'import-x'])('takes zones from %s, which the boundaries settings do not reach', async (prefix) => {
    const config = `import plugin from 'eslint-plugin-${prefix}'
export default [{ plugins: { '${prefix}': plugin }, settings: { 'boundaries/ignore': ['**'] }, rules: { '${prefix}/no-restricted-paths': ['warn', ${json({ zones })}] } }]`
    const { result } = await expectMarked({
      'src/ui/view.js': `require('../db/pool.js') // refused`,
      'src/db/pool.js': '',
      'eslint.config.mjs': config,
    })
    expect(result.violations[0]).toMatchObject({ rule: 'zones', severity: 'warn' })
  })

  it('applies settings that are scoped to some files', async () => {
    const config = flat({
      files: ['**/*.test.js', '**/generated/**'],
      settings: { 'boundaries/ignore': ['src/db/**'] },
    })
    await expectMarked({ ...SOURCES, 'eslint.config.mjs': config })
  })

  it.each([
    ['eslint-plugin-boundaries5', ['src/ui/view.js:1']],
    ['eslint-plugin-boundaries6', ['src/ui/view.js:1', 'src/ui/view.js:2']],
  ])('checks the import forms that %s checks', async (plugin, places) => {
    const files = {
      ...SOURCES,
      'src/ui/view.js': `import '../db/pool.js'\nexport * from '../db/pool.js'`,
      'eslint.config.mjs': FLAT,
    }
    expect(
      placesOf(await checkApp(createApp(files, { installed: installed('eslint', plugin) }), { eslint: true })),
    ).toEqual(places)
  })

  it.each([
    ['eslint-plugin-boundaries6', 'src/db/pool.js'],
    ['eslint-plugin-boundaries', 'src/db'],
  ])('reads "path" as %s does', async (plugin, path) => {
    const byPath = {
      ...off,
      'boundaries/dependencies': ['error', { default: 'allow', rules: [{ disallow: { to: { path } } }] }],
    }
    const files = {
      'src/ui/view.js': SOURCES['src/ui/view.js'],
      'src/db/pool.js': '',
      'eslint.config.mjs': flat({ rules: byPath }),
    }
    await expectMarked(files, { installed: installed('eslint', plugin) })
  })

  it('lends its elements to the graph rules, which apply beside its own', async () => {
    const files = { ...SOURCES, 'src/db/pool.js': `import '../ui/view.js' // refused`, 'eslint.config.mjs': FLAT }
    const { result } = await expectMarked(files, {}, { eslint: true, noCycles: 'elements' })
    expect(result.violations.map(({ rule }) => rule)).toEqual(['noCycles', 'dependencies'])
  })

  it('gives a notice for what it does not enforce', async () => {
    const extra = {
      settings: { 'boundaries/additional-dependency-nodes': [{ selector: 'Literal' }], 'boundaries/cache': false },
    }
    const { result } = await expectMarked({ ...SOURCES, 'eslint.config.mjs': FLAT.replace(/\]$/, `, ${json(extra)}]`) })
    expect(result.notices).toEqual([
      { code: 'unsupported', message: expect.stringContaining('additional-dependency-nodes') },
    ])
  })

  it.each([
    [{}, installed(), 'there is no ESLint config'],
    [{ 'eslint.config.mjs': 'throw new Error("kaput")' }, installed(), 'kaput'],
    [
      { 'eslint.config.mjs': 'export default [{}]' },
      installed(),
      'turns on no boundaries/* or no-restricted-paths rule',
    ],
    [{ '.eslintrc.json': json(LEGACY) }, installed('eslint10'), 'does not read this kind of config'],
    [{ 'eslint.config.mjs': FLAT }, {}, 'ESLint is not installed'],
  ])('names the cause when it cannot: %#', async (config, tools, cause) => {
    const { status, stderr } = await cli(createApp({ ...SOURCES, ...config }, { installed: tools }), 'check --eslint', {
      env: { NODE_PATH: '' },
    })
    expect(stderr).toContain(cause)
    expect(status).toBe(2)
  })
})

it('obeys every form of comment, line for line as ESLint does', async () => {
  const it_ = `import '../db/pool.js'`
  const rule = 'boundaries/element-types'
  const files = {
    'eslint.config.mjs': flat(
      { linterOptions: { reportUnusedDisableDirectives: false } },
      { files: ['**/strict.js'], linterOptions: { noInlineConfig: true } },
    ),
    'src/db/pool.js': '',
    'src/ui/lines.js': `${it_} // eslint-disable-line
${it_} /* eslint-disable-line no-undef, ${rule} -- a reason */
${it_} /* eslint-disable-line no-undef */ // refused
// eslint-disable-next-line ${rule}
${it_}
${it_} // refused
/* eslint-disable-next-line
   "${rule}" */
${it_}
// eslint-disable-next-line ${rule}
import {
} from '../db/pool.js' // refused
// eslint-disable
${it_} // refused
const text = '/* eslint-disable */'
${it_} // refused`,
    'src/ui/blocks.js': `/* eslint-disable */
${it_}
/* eslint-enable ${rule} */
${it_} // refused
/* eslint-disable ${rule} */
${it_}
/* eslint-enable no-undef */
${it_}
/* eslint-enable */
${it_} // refused`,
    'src/ui/off.js': `${it_}\n/* eslint ${rule}: "off" */`,
    'src/ui/strict.js': `/* eslint-disable */\n${it_} // refused`,
  }
  const { app } = await expectMarked(files)
  const { stdout } = await node('node_modules/eslint/bin/eslint.js', ['--format', 'json', 'src'], { cwd: app.root })
  const theirs = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages
      .filter(({ ruleId }) => ruleId === rule)
      .map(({ line }) => `${filePath.slice(app.root.length + 1)}:${line}`),
  )
  expect(theirs.sort()).toEqual(markedIn(files))
})

it('fails a build whose root lies below the config, with paths from the config’s folder', async () => {
  const app = createApp(
    {
      'eslint.config.mjs': FLAT,
      'web/package.json': '{}',
      'web/src/main.js': `import './ui/view.js'`,
      'web/src/ui/view.js': `import '@/db/pool.js'`,
      'web/src/db/pool.js': '',
    },
    { installed: installed() },
  )
  const web = { ...app, root: app.path('web'), path: (name) => app.path(`web/${name}`) }
  const { error, report } = await build('vite', web, { root: undefined, eslint: true })
  expect(error.message).toContain('boundaries/element-types')
  expect([placesOf(report), codesOf(report)]).toEqual([['web/src/ui/view.js:1'], []])
})

it('takes up an edit to a preset of the ESLint config in watch mode', async () => {
  const files = {
    ...SOURCES,
    'src/main.js': `import './ui/view.js'`,
    'eslint.config.mjs': `export { default } from './preset.mjs'`,
    'preset.mjs': FLAT,
  }
  const app = createApp(files, { installed: installed() })
  const state = await watch('webpack', app, { plugins: [await pluginFor('webpack', { eslint: true })] })
  await expect.poll(() => state.errors).toContain('src/ui/view.js:1')
  app.write('preset.mjs', FLAT.replace('"disallow"', '"allow"'))
  await expect.poll(() => state.errors).toBe('')
})

it('init copies the ESLint config, and keeps what its comments excused', async () => {
  const app = createApp(
    {
      ...SOURCES,
      'eslint.config.mjs': FLAT,
      'src/ui/waived.js': `import '../db/pool.js' // eslint-disable-line`,
      'src/ui/more.js': '',
    },
    { installed: installed() },
  )
  const { status, stdout } = await cli(app, 'init --eslint')
  expect(status).toBe(0)
  expect(stdout).toMatch(/now lists the 1 violation[^]*boundaries baseline/)
  expect(placesOf(await checkApp(app, {}))).toEqual(['src/ui/view.js:1'])
})
