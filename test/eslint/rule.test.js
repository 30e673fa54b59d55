import { setTimeout } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { createApp, markedIn, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { cli, node } from '../support/cli.js'
import { lint } from '../support/lint.js'

const json = JSON.stringify
const FILES = {
  'boundaries.config.json': json(UI_MAY_NOT_IMPORT_DB),
  'src/ui/view.js': `import { a } from '../db/pool.js' // refused`,
  'src/db/pool.js': '',
}
const installed = { 'unplugin-boundaries': '.' }
const FLAT = `import boundaries from 'unplugin-boundaries/eslint'\nexport default [boundaries.configs.recommended]`

describe('on the command line', () => {
  it.each(['eslint8', 'eslint', 'eslint10'])(
    '%s marks the specifier, with the aliases of the Vite config',
    async (eslint) => {
      const files = {
        ...FILES,
        'src/ui/view.js': `import { a } from '~/db/pool.js'`,
        'package.json': '{ "type": "module" }',
        'vite.config.js': `console.log('loud'); export default { resolve: { alias: { '~': '/src' } } }`,
        'eslint.config.js': FLAT,
      }
      const app = createApp(files, { installed: { ...installed, vite: 'vite' } })
      const { status, stdout } = await node(`node_modules/${eslint}/bin/eslint.js`, ['-f', 'json', 'src'], {
        cwd: app.root,
      })
      expect(JSON.parse(stdout).flatMap(({ messages }) => messages)).toMatchObject([
        { ruleId: 'unplugin-boundaries/check', severity: 2, line: 1, column: 19, endColumn: 33 },
      ])
      expect(status).toBe(1)
    },
  )

  it('oxlint marks scripts and components at their own lines', async () => {
    const files = {
      ...FILES,
      'src/ui/Card.vue': `<template><p /></template>\n<script>\nexport default {}\n</script>\n<script setup>\nimport '../db/pool.js' // refused\n</script>`,
      'src/ui/Row.svelte': `<p>é</p>\n<script>\n  import '../db/pool.js' // refused\n</script>`,
      '.oxlintrc.json': json({
        categories: { correctness: 'off' },
        jsPlugins: ['unplugin-boundaries/eslint'],
        rules: { 'unplugin-boundaries/check': 'error' },
      }),
    }
    const app = createApp(files, { installed })
    const { stdout } = await node('node_modules/oxlint/bin/oxlint', ['-f', 'json', 'src'], { cwd: app.root })
    const places = JSON.parse(stdout).diagnostics.map(({ filename, labels }) => `${filename}:${labels[0].span.line}`)
    expect(places.sort()).toEqual(markedIn(files))
  })

  it('with `eslint: true`, it leaves ESLint’s rules to ESLint, and borrows its elements without a circle', async () => {
    const settings = { 'boundaries/elements': ['ui', 'db'].map((type) => ({ type, pattern: `src/${type}` })) }
    const files = {
      ...FILES,
      'src/ui/other.js': `import 'fs'\n// boundaries-ignore\nimport 'os'`,
      'boundaries.config.json': json({
        eslint: true,
        restrictedImports: 'eslint',
        dependencies: { default: 'disallow' },
      }),
      'eslint.config.mjs': FLAT.replace(
        /]$/,
        `, ${json({ settings, rules: { 'no-restricted-imports': [2, 'fs', 'os'] } })}]`,
      ),
    }
    const app = createApp(files, { installed: { ...installed, eslint: 'eslint' } })
    const { stdout } = await node('node_modules/eslint/bin/eslint.js', ['-f', 'json', 'src'], { cwd: app.root })
    expect(JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId))).toEqual([
      'no-restricted-imports',
      'no-restricted-imports',
      'unplugin-boundaries/check',
    ])
  })
})

describe('in an editor', () => {
  const linesOf = (...request) => lint(...request).map(({ line }) => line)

  it('judges the text that it is given, saved or not, and forgets it again', () => {
    const app = createApp(FILES)
    expect(linesOf(app, 'src/ui/view.js', `\n\nimport '../db/pool.js'`)).toEqual([3])
    expect(linesOf(app, 'src/ui/view.js', 'export {}')).toEqual([])
    expect(linesOf(app, 'src/ui/new.js', `\nimport '../db/pool.js'`)).toEqual([2])
    expect(lint(app, 'src/ui/view.js', `import './new.js'`)).toMatchObject([{ messageId: 'notice', severity: 1 }])
    expect(linesOf(app, 'src/ui/view.js')).toEqual([1])
  })

  it('offers a comment that silences the mark, and obeys the baseline', async () => {
    const app = createApp(FILES)
    const text = `if (a) {\r\n  const pool = require('../db/pool.js')\r\n}`
    const { range, text: comment } = lint(app, 'src/ui/view.js', text)[0].suggestions[0].fix
    const silenced = text.slice(0, range[0]) + comment + text.slice(range[1])
    expect(silenced).toContain('{\r\n  // boundaries-ignore\r\n  const')
    expect(lint(app, 'src/ui/view.js', silenced)).toEqual([])
    await cli(app, 'baseline')
    expect(lint(app, 'src/ui/view.js')).toEqual([])
  })

  it('marks a chain where the build would blame it, and sees an edit to another file', () => {
    const reach = [{ from: './src/ui', disallow: './src/db', severity: 'warn' }]
    const app = createApp({
      ...FILES,
      'boundaries.config.json': json({ reach }),
      'src/ui/view.js': `import '../lib/query.js'`,
      'src/lib/query.js': `\nimport '../db/pool.js'`,
    })
    expect(lint(app, 'src/ui/view.js')).toEqual([])
    expect(lint(app, 'src/lib/query.js')).toMatchObject([
      { ruleId: 'unplugin-boundaries/warnings', line: 2, message: expect.stringContaining('src/ui/view.js → ') },
    ])
    app.write('src/ui/view.js', '')
    expect(lint(app, 'src/lib/query.js')).toEqual([])
  })

  it('says a bad or missing config in one message, and recovers', () => {
    const app = createApp({ ...FILES, 'boundaries.config.json': '{ "zonez": [] }' })
    expect(lint(app, 'src/ui/view.js')).toMatchObject([{ severity: 2, message: expect.stringContaining('zonez') }])
    app.remove('boundaries.config.json')
    expect(lint(app, 'src/ui/view.js')).toMatchObject([{ messageId: 'fault' }])
    app.write('boundaries.config.json', FILES['boundaries.config.json'])
    expect(lint(app, 'src/ui/view.js')).toMatchObject([{ messageId: 'violation' }])
  })

  it('gives each app of a monorepo its own rules, and a file outside them none', () => {
    const under = (folder) => Object.entries(FILES).map(([path, text]) => [`${folder}/${path}`, text])
    const files = Object.fromEntries([...under('shop'), ...under('admin'), ['tool.js', '']])
    const app = createApp({ ...files, 'admin/boundaries.config.json': json({ noCycles: 'files' }) })
    expect(['shop/src/ui/view.js', 'admin/src/ui/view.js', 'tool.js'].map((name) => linesOf(app, name))).toEqual([
      [1],
      [],
      [],
    ])
  })
})

describe('in a large project, after an edit to another file', () => {
  const filler = Object.fromEntries(Array.from({ length: 210 }, (_, index) => [`src/misc/${index}.js`, '']))
  const messagesOf = (...request) => lint(...request).map(({ message }) => message)

  /** A file that was written as the check began counts as changed, and would hide a look that was skipped. */
  async function settledApp(files) {
    const app = createApp({ ...FILES, ...filler, ...files })
    await setTimeout(50)
    return app
  }

  it('a chain is marked at once', async () => {
    const app = await settledApp({
      'boundaries.config.json': json({ reach: [{ from: './src/ui', disallow: './src/db' }] }),
      'src/ui/view.js': '',
      'src/lib/query.js': `import '../db/pool.js'`,
    })
    expect(lint(app, 'src/lib/query.js')).toEqual([])
    app.write('src/ui/view.js', `import '../lib/query.js'`)
    expect(lint(app, 'src/lib/query.js')).toHaveLength(1)
  })

  it('a file that git ignores is marked as soon as it is imported', async () => {
    const app = await settledApp({ '.gitignore': 'view.js' })
    expect(lint(app, 'src/ui/view.js')).toEqual([])
    app.write('src/misc/0.js', `import '../ui/view.js'`)
    expect(lint(app, 'src/ui/view.js')).toHaveLength(1)
  })

  it('a source is marked as soon as its built file is imported', async () => {
    const app = await settledApp({
      'boundaries.config.json': json({ zones: [{ target: './kit/dist', from: './src/db' }] }),
      '.gitignore': 'dist',
      'kit/package.json': json({ name: 'kit', main: 'dist/index.js' }),
      'kit/dist/index.js': '',
      'kit/src/index.js': `import '../../src/db/pool.js'`,
    })
    expect(lint(app, 'kit/src/index.js')).toEqual([])
    app.write('src/misc/0.js', `import '../../kit/dist/index.js'`)
    expect(lint(app, 'kit/src/index.js')).toHaveLength(1)
  })

  it('a Fix line catches up by the next lint, and an edit to the config is seen at once', async () => {
    const elements = ['ui', 'db'].map((type) => ({ type, pattern: `src/${type}` }))
    const app = await settledApp({
      'boundaries.config.json': json({ elements, entryPoint: { rules: [{ target: '*', allow: 'index.js' }] } }),
      'src/db/index.js': '',
    })
    expect(messagesOf(app, 'src/ui/view.js')).toEqual([expect.stringMatching(/index\.js, and import it from there\.$/)])
    app.write('src/db/index.js', `export * from './pool.js'`)
    expect(lint(app, 'src/ui/view.js')).toHaveLength(1)
    expect(messagesOf(app, 'src/ui/view.js')).toEqual([expect.stringMatching(/from src\/db\/index\.js\.$/)])
    app.write('boundaries.config.json', json({ zones: [{ target: './src/db', from: './src/ui' }] }))
    expect(lint(app, 'src/ui/view.js')).toEqual([])
  })
})

it('marks what ESLint’s own rule cannot see, and leaves the rest to it', () => {
  const app = createApp(
    {
      'boundaries.config.json': '{ "eslint": true }',
      'jsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@/*': ['./src/*'] } } }),
      'eslint.config.mjs': `import plugin from 'eslint-plugin-import'
        export default [{ plugins: { import: plugin }, rules: { 'import/no-restricted-paths': [2, ${JSON.stringify(UI_MAY_NOT_IMPORT_DB)}] } }]`,
      'src/ui/view.js': `import '../db/pool'\nimport '@/db/pool'\nimport '../db/typed'`,
      'src/db/pool.js': '',
      'src/db/typed.ts': '',
    },
    { installed: { eslint: 'eslint', 'eslint-plugin-import': 'eslint-plugin-import' } },
  )
  expect(lint(app, 'src/ui/view.js').map(({ line }) => line)).toEqual([2, 3])
})
