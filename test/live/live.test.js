// Seeded random edits. After each, `check --watch` and one long-lived lint rule must say what a cold check does.
import { execFileSync, spawn } from 'node:child_process'
import { existsSync, mkdirSync, renameSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { check } from '../../dist/api.js'
import { LiveCheckout } from '../../src/live/live-checkout.ts'
import { createApp, REPOSITORY, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { lint } from '../support/lint.js'
import { createRandom } from '../support/random.js'

const json = JSON.stringify
const FOLDERS = ['ui', 'db', 'lib', 'lib/deep']
const NAMES = FOLDERS.flatMap((folder) => ['a.ts', 'b.js', 'index.ts'].map((name) => `src/${folder}/${name}`))

function watch(app) {
  const args = [join(REPOSITORY, 'dist/cli.js'), 'check', '--watch', '--format', 'json']
  const child = spawn(process.execPath, args, { cwd: app.root })
  onTestFinished(() => child.kill())
  let [output, latest] = ['']
  child.stdout.on('data', (chunk) => {
    output += chunk
    if (output.endsWith('\n}\n')) latest = JSON.parse(output.slice(output.lastIndexOf('{\n  "version"')))
  })
  child.stderr.on('data', (chunk) => (latest = String(chunk).trim()))
  return () => latest
}

it.each([1, 2].map((offset) => Number(process.env.SEED ?? 0) + offset))('seed %i', async (seed) => {
  const { pick, chance, times } = createRandom(seed)
  const importIn = (name) => {
    const target = pick(NAMES).replace(/(?:\/index)?\.\w+$/, '')
    const specifier = chance(0.4)
      ? target.replace(
          ...pick([
            ['src', '@'],
            [/.*\//, '@/linked/'],
          ]),
        )
      : `./${posix.relative(dirname(name), target)}`
    return `${chance(0.1) ? '// boundaries-ignore\n' : ''}import '${specifier}'`
  }
  const textOf = (name) => times(3, () => importIn(name)).join('\n')
  // The config lists a folder, reads a file, and names a link.
  const config = () => `import { readdirSync, readFileSync } from 'node:fs'
    const targets = [...readdirSync(__dirname + '/closed'), readFileSync(__dirname + '/closed.txt', 'utf8')]
    export default { zones: targets.map((name) => ({ target: './src/' + name, from: './src/linked' })), ...${more()} }`
  const more = () =>
    json({
      ...(chance(0.5) && { noCycles: 'files' }),
      ...(chance(0.5) && { reach: [{ from: './src/ui', disallow: './src/lib/deep' }] }),
    })
  const tsconfig = () => json({ compilerOptions: { paths: { '@/*': [pick(['./src/*', './src/lib/*'])] } } })
  const app = createApp({
    ...Object.fromEntries(NAMES.filter(() => chance(0.7)).map((name) => [name, textOf(name)])),
    'boundaries.config.ts': config(),
    'closed/ui': '',
    'closed.txt': 'lib',
    'tsconfig.json': '{ "files": [], "references": [{ "path": "./settings/app.json" }] }',
    'settings/app.json': '{ "extends": "./base.json", "include": ["../src"], "compilerOptions": { "allowJs": true } }',
    'settings/base.json': '{}',
  })
  const git = (...args) => execFileSync('git', args, { cwd: app.root })
  git('init', '-q')
  app.link('src/linked', app.path('src/db'))
  const present = () => NAMES.filter((name) => existsSync(app.path(name)))
  const write = (name) => app.write(name, textOf(name))
  const edits = [
    ...Array(4).fill(() => write(pick(present()))),
    ...Array(2).fill(() => write(pick(NAMES))),
    () => app.remove(pick(present())),
    (to = app.path(pick(NAMES))) => {
      mkdirSync(dirname(to), { recursive: true })
      renameSync(app.path(pick(present())), to)
    },
    () => app.write('boundaries.config.ts', chance(0.3) ? pick(['{ broken', 'process.exit()']) : config()),
    () => app.write('boundaries.config.ts', config()),
    () => app.write('closed.txt', pick(FOLDERS)),
    (name = `closed/${pick(['ui', 'db', 'lib'])}`) => (existsSync(app.path(name)) ? app.remove(name) : app.write(name)),
    ...Array(2).fill(() => (app.remove('src/linked'), app.link('src/linked', app.path(`src/${pick(FOLDERS)}`)))),
    () => git('add', '-f', pick(present())),
    () => app.write('settings/base.json', tsconfig().replace('./src', '../src')),
    () => app.write('.gitignore', pick(['src/lib/deep', 'nothing'])),
  ]

  const latest = watch(app)
  const seen = new Set()
  for (let step = 0; step < Number(process.env.STEPS ?? 30); step++) {
    const cold = await check({ cwd: app.root }).catch(({ message }) => `[boundaries] ${message}`)
    await expect.poll(latest, { interval: 10, message: `step ${step}` }).toEqual(cold)
    for (const name of present()) {
      if (chance(0.2)) lint(app, name, textOf(name))
      const marks = lint(app, name).filter(({ messageId }) => messageId !== 'notice')
      const expected = cold.violations?.filter(({ file }) => file === name) ?? [{ line: 1, column: 1 }]
      expect(marks, `step ${step}: ${name}`).toMatchObject(expected.map(({ line, column }) => ({ line, column })))
    }
    seen.add(json(cold))
    pick(edits)()
  }
  expect(seen.size).toBeGreaterThan(5)
})

it.each([
  ['on single imports', {}],
  ['on chains too', { noCycles: 'files' }],
])('with rules %s, the Fix lines after each edit are those of a cold check', async (_, more) => {
  const { pick, times } = createRandom(1)
  const lineIn = (name) =>
    name.endsWith('index.ts')
      ? `export * from './${pick(['a', 'b'])}'`
      : pick([`import { a as taken } from './${posix.relative(dirname(name), pick(NAMES))}'`, 'export var a'])
  const textOf = (name) => times(2, () => lineIn(name)).join('\n')
  const app = createApp({
    ...Object.fromEntries(NAMES.map((name) => [name, textOf(name)])),
    'boundaries.config.json': json({
      elements: FOLDERS.slice(0, 3).map((type) => ({ type, pattern: `src/${type}` })),
      entryPoint: { rules: [{ target: '*', allow: 'index.ts' }] },
      zones: [{ target: './src/ui', from: './src/db' }],
      ...more,
    }),
  })
  const open = () => new LiveCheckout({ cwd: app.root, options: {} }, true)
  const fixesIn = async (workspace, draft) =>
    (await workspace.refresh(draft)).report.violations.map(({ file, fix }) => `${file}: ${fix()}`)

  const live = open()
  const seen = new Set()
  for (let step = 0; step < 30; step++) {
    const name = pick(NAMES)
    const draft = { path: app.path(name), text: textOf(name) }
    app.write(name, draft.text)
    const cold = await fixesIn(open())
    expect(await fixesIn(live, draft), `step ${step}`).toEqual(cold)
    for (const line of cold) seen.add(line)
  }
  for (const ending of ['Import it from', 'and import it from there.'])
    expect([...seen]).toContainEqual(expect.stringContaining(ending))
})

it('an edit to a tsconfig that the bundler’s config names is seen, whatever that file is called', async () => {
  const pathsTo = (folder) => json({ compilerOptions: { paths: { store: [`./src/${folder}/pool.js`] } } })
  const app = createApp({
    'boundaries.config.json': json(UI_MAY_NOT_IMPORT_DB),
    'webpack.config.cjs': `module.exports = { resolve: { tsconfig: 'build.json' } }`,
    'build.json': pathsTo('lib'),
    'src/ui/view.js': `import 'store'`,
    'src/lib/pool.js': '',
    'src/db/pool.js': '',
  })
  const latest = watch(app)
  await expect.poll(latest).toMatchObject({ violations: [], notices: [] })
  app.write('build.json', pathsTo('db'))
  await expect.poll(latest).toMatchObject({ violations: [{ target: 'src/db/pool.js' }] })
})

it('a watcher and the lint rule see an edit to a manifest and to a project.json', async () => {
  const packages = { declared: true, rules: [{ from: 'ui', disallow: 'server' }] }
  const app = createApp(
    {
      'boundaries.config.json': json({ packages }),
      'libs/ui/package.json': json({ name: 'ui', nx: { tags: ['ui'] } }),
      'libs/ui/view.js': `import 'db'`,
      'libs/db/package.json': json({ name: 'db' }),
      'libs/db/project.json': json({ tags: [] }),
      'libs/db/index.js': '',
    },
    { links: { db: 'libs/db' } },
  )
  const latest = watch(app)
  const counts = () => [latest()?.violations?.length, lint(app, 'libs/ui/view.js').length]
  await expect.poll(counts).toEqual([1, 1])
  app.write('libs/ui/package.json', json({ name: 'ui', nx: { tags: ['ui'] }, dependencies: { db: '*' } }))
  await expect.poll(counts).toEqual([0, 0])
  app.write('libs/db/project.json', json({ tags: ['server'] }))
  await expect.poll(counts).toEqual([1, 1])
})
