import { expect, it } from 'vitest'
import { check } from '../../dist/api.js'
import { createApp, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { run } from '../support/cli.js'

const FILES = {
  'src/ui/a.js': `import '../db/pool.js'`,
  'src/ui/b.js': `\nimport '../db/pool.js'`,
  'src/db/pool.js': '',
}

it('checks several projects at once, each from its own folder', async () => {
  const [one, other] = [createApp(FILES), createApp({ ...FILES, 'rules.json': JSON.stringify(UI_MAY_NOT_IMPORT_DB) })]
  const reports = await Promise.all([
    check({ cwd: one.root, ...UI_MAY_NOT_IMPORT_DB }),
    check({ cwd: other.root, config: 'rules.json', paths: ['src/ui/b.js'] }),
  ])
  expect(reports.map(placesOf)).toEqual([['src/ui/a.js:1', 'src/ui/b.js:2'], ['src/ui/b.js:2']])
})

it.each([
  [{ zonez: [] }, /zonez.*zones/],
  [{ ...UI_MAY_NOT_IMPORT_DB, paths: 'src' }, /"paths" must be a list/],
  [{ ...UI_MAY_NOT_IMPORT_DB, paths: ['gone'] }, /no file or folder gone/],
])('throws for %j', (options, message) =>
  expect(check({ cwd: createApp(FILES).root, ...options })).rejects.toThrow(message),
)

it('prints nothing, changes nothing and lets the process end, whatever the configs do', async () => {
  const unruly = `console.log('loud'); console.error('loud'); process.env.LEAK = '1'; setInterval(() => {}, 1000)`
  const files = {
    ...FILES,
    'webpack.config.cjs': `${unruly}; process.chdir('src'); module.exports = {}`,
    'eslint.config.mjs': `${unruly}; export default [{ rules: { 'no-restricted-imports': [2, 'fs'] } }]`,
    'main.mjs': `import { check } from 'unplugin-boundaries/api'
const state = () => JSON.stringify([process.cwd(), process.env]), before = state()
const { violations } = await check({ eslint: true, ...${JSON.stringify(UI_MAY_NOT_IMPORT_DB)} })
console.log(violations.length, state() === before)`,
  }
  const app = createApp(files, { installed: { eslint: 'eslint', 'unplugin-boundaries': '.' } })
  expect(await run(process.execPath, ['main.mjs'], { cwd: app.root })).toMatchObject({ status: 0, output: '2 true\n' })
})

it('follows the paths of a jsconfig.json where there is no tsconfig and no bundler config', async () => {
  const jsconfig = '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }'
  const app = createApp({ ...FILES, 'src/ui/a.js': `import '@/db/pool'`, 'jsconfig.json': jsconfig })
  expect(placesOf(await check({ cwd: app.root, ...UI_MAY_NOT_IMPORT_DB }))).toEqual(['src/ui/a.js:1', 'src/ui/b.js:2'])
})
