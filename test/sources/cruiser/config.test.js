import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { DEPENDENCY_TYPES, TO_KEYS, UNSEEN_TYPES } from '../../../src/core/sources/cruiser/conditions.ts'
import { OPTION_NAMES } from '../../../src/core/sources/cruiser/options.ts'
import { codesOf, createApp, markedIn, placesOf } from '../../support/app.js'
import { build, BUNDLERS } from '../../support/bundlers.js'
import { cli, cliReport } from '../../support/cli.js'
import { marksIn } from '../../support/lint.js'
import { CRUISERS, rowsOf } from './oracle.js'

const NEWEST = CRUISERS.at(-1)
const CONFIG = '.dependency-cruiser.json'
const rule = (name, from, to, more) => ({ name, severity: 'error', from, to, ...more })
const UI_TO_DB = rule('ui-not-db', { path: '^src/ui' }, { path: '^src/db' }, { comment: 'Call the API.' })
const FILES = {
  'src/main.ts': `import './ui/view'`,
  'src/ui/view.ts': `import '../db/pool' // refused`,
  'src/db/pool.ts': '',
}
const cruised = (config, files = FILES, setup) => createApp({ [CONFIG]: JSON.stringify(config), ...files }, setup)
const check = (app) => cliReport(app, '--dependency-cruiser')

it.each(CRUISERS)('knows every option, condition and type of dependency in version $version', ({ folder }) => {
  const declaration = (file, name) =>
    ts
      .createSourceFile(file, readFileSync(join(folder, `types/${file}.d.mts`), 'utf8'), 99)
      .statements.find((each) => each.name?.text === name)
  const keysOf = (...place) => declaration(...place).members.map(({ name }) => name.text)
  const known = Object.values(OPTION_NAMES).flat()
  expect(keysOf('options', 'ICruiseOptions').filter((key) => !known.includes(key))).toEqual([])
  expect(['path', 'pathNot', ...keysOf('restrictions', 'IToRestriction')].sort()).toEqual(TO_KEYS.toSorted())
  expect(
    declaration('shared-types', 'DependencyType')
      .type.types.map(({ literal }) => literal.text)
      .sort(),
  ).toEqual([...DEPENDENCY_TYPES, ...UNSEEN_TYPES].sort())
})

it.each(BUNDLERS)('%s refuses with the comment, and leaves orphans and their baseline to the CLI', async (bundler) => {
  const app = cruised({ forbidden: [UI_TO_DB, rule('alone', { orphan: true }, {})] }, { ...FILES, 'src/alone.ts': '' })
  const { report, error } = await build(bundler, app, { dependencyCruiser: true })
  expect([placesOf(report), codesOf(report), error.message]).toEqual([
    markedIn(FILES),
    ['left-to-cli'],
    expect.stringContaining('Call the API.'),
  ])
  await cli(app, 'baseline --dependency-cruiser')
  expect((await build(bundler, app, { dependencyCruiser: true, strict: true })).error).toBeUndefined()
})

it('is marked in the editor', () => {
  const app = cruised(
    { forbidden: [UI_TO_DB] },
    { ...FILES, 'boundaries.config.json': '{ "dependencyCruiser": true }' },
  )
  expect(marksIn(app, 'src/ui/view.ts').map(({ message }) => message)).toEqual([
    expect.stringContaining('Call the API.'),
  ])
})

it.each(CRUISERS)('runs what `--init` writes in version $version, and a preset', async ({ folder, depcruise }) => {
  const files = {
    ...FILES,
    'tsconfig.json': '{}',
    'src/db/pool.ts': `import '../ui/view'\nimport 'ghost'\nimport 'node:punycode'`,
    'src/alone.ts': '',
  }
  const app = createApp(files, { packages: ['ghost'] })
  app.link('node_modules/dependency-cruiser', folder)
  await depcruise(app, '--init oneshot')
  app.write(
    'strict.json',
    '{ "extends": "dependency-cruiser/configs/recommended-strict", "forbidden": [{ "name": "no-orphans", "severity": "ignore" }] }',
  )
  for (const [theirFlag, ourFlag] of [
    ['', ''],
    [' -c strict.json', '=strict.json'],
  ]) {
    const { violations } = JSON.parse((await depcruise(app, `src -T json${theirFlag}`)).stdout).summary
    const report = await cliReport(app, `--dependency-cruiser${ourFlag} src`)
    const [ours, theirs] = rowsOf(violations, report.violations)
    expect([ours, report.notices, theirs.length > 2]).toEqual([theirs, [], true])
  }
})

it.each([
  ['via sees every cycle', { circular: true, via: 'z' }, { a: 'b', b: 'k z', k: 'a', z: 'a' }, 1],
  ['but no detour', { circular: true, via: 'z' }, { a: 'b', b: 'a z', z: 'b' }, 0],
  ['viaOnly needs a whole cycle', { circular: true, viaOnly: { pathNot: 'k' } }, { a: 'b', b: 'k', k: 'a' }, 0],
  ['and finds the one that there is', { circular: true, viaNot: 'k' }, { a: 'b', b: 'k z', k: 'a', z: 'a' }, 1],
])('%s', async (_, to, graph, count) => {
  const files = Object.entries(graph).map(([name, targets]) => [
    `${name}.js`,
    targets.replace(/\w/g, `import './$&.js'\n`),
  ])
  expect(
    (await check(cruised({ forbidden: [rule('ring', { path: '^a' }, to)] }, Object.fromEntries(files)))).violations,
  ).toHaveLength(count)
})

it('a filled-in group matches only itself', async () => {
  const files = {
    'f/(g)/a.js': `import './b'\nimport '../a.b/c' // refused`,
    'f/(g)/b.js': '',
    'f/a.b/c.js': `import '../aXb/d' // refused`,
    'f/aXb/d.js': '',
  }
  expect(
    placesOf(
      await check(cruised({ forbidden: [rule('apart', { path: '^f/([^/]+)/' }, { pathNot: '^f/$1/' })] }, files)),
    ),
  ).toEqual(markedIn(files))
})

it.each(CRUISERS)('what version $version knows stays known, and what is new does not', async ({ depcruise }) => {
  const forbidden = [
    UI_TO_DB,
    rule('ring', {}, { circular: true }),
    rule('far', { path: '^src/main' }, { path: '^src/db', reachable: true }),
    rule('alone', { orphan: true }, {}),
  ]
  const app = cruised({ forbidden }, { ...FILES, 'src/db/pool.ts': `import '../ui/view'`, 'src/alone.ts': '' })
  await depcruise(app, 'src -T baseline -f .dependency-cruiser-known-violations.json')
  expect(await check(app)).toMatchObject({ violations: [], suppressed: { baseline: 4 } })
  app.write('src/main2.ts', `import './ui/view'`)
  app.write('src/ui/view.ts', `import '../db/pool'\nimport '../main'`)
  expect((await check(app)).violations.map(({ decidedBy, chain }) => `${decidedBy} ${chain[0]}`).sort()).toEqual([
    'far src/main2.ts',
    'ring src/main.ts',
  ])
})

it.each([true, false])('`ignoreKnown: %s` decides whether known violations are excused', async (ignoreKnown) => {
  const known = { from: 'src/ui/view.ts', to: 'src/db/pool.ts', rule: { name: 'ui-not-db', severity: 'error' } }
  const options = {
    knownViolations: [{ type: 'dependency', ...known }],
    ignoreKnown,
    baseline: { mode: 'shrink-only' },
  }
  const app = cruised({ forbidden: [UI_TO_DB], options })
  const [{ status }, { violations, notices }] = await Promise.all([NEWEST.depcruise(app, 'src'), check(app)])
  expect([status, violations.length, notices]).toEqual(ignoreKnown ? [0, 0, []] : [1, 1, []])
})

it.each([
  ['ts', 'export default'],
  ['mts', 'export default'],
  ['cts', 'module.exports ='],
])('finds a .%s config before one above it, and the base that it extends', async (ending, exporting) => {
  const app = cruised(
    { forbidden: [rule('outer', { path: 'none' }, {})] },
    {
      '.git/HEAD': '',
      'web/package.json': '{ "type": "module" }',
      [`web/.dependency-cruiser.${ending}`]: `const base: string = './base'\n${exporting} { extends: base }`,
      [`web/base.${ending}`]: `${exporting} { forbidden: [${JSON.stringify(UI_TO_DB)} as object] }`,
      ...Object.fromEntries(Object.entries(FILES).map(([name, text]) => [`web/${name}`, text])),
    },
  )
  const web = { ...app, root: app.path('web') }
  expect((await NEWEST.depcruise(web, 'src')).stdout).toContain('error ui-not-db')
  expect(placesOf(await check(web))).toEqual(markedIn(FILES))
})

it.each([
  [{ forbidden: [rule('slow', { path: '(a+)+$' }, {})] }, 'forbidden[0] (slow).from.path is'],
  [{ forbidden: [rule('broken', {}, { path: '(' })] }, '(broken).to.path is'],
  [{ forbidden: [rule('typo', {}, { circualr: true })] }, 'Did you mean "circular"?'],
  [{ forbidden: [{ name: 'half', from: {} }] }, '(half).to is missing'],
  [{ extends: './.dependency-cruiser.json' }, 'extend each other in a cycle'],
  [{ extends: 'dependency-cruiser/configs/recommended' }, 'Is its package installed?'],
  [{ forbidden: [] }, 'has no rule that is on'],
])('refuses a bad config: %j', async (config, cause) => {
  expect(await cli(cruised(config), 'check --dependency-cruiser')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  })
})

it('names an option that it does not enforce', async () => {
  const { notices } = await check(cruised({ forbidden: [UI_TO_DB], options: { maxDepth: 2, cache: true, focus: '' } }))
  expect(notices.map(({ message }) => message)).toEqual([expect.stringContaining('options.maxDepth is not enforced')])
})

it('init takes the folders from the script that runs the tool', async () => {
  const scripts = { arch: `depcruise --config ${CONFIG} -x 'lib' --baseline lib/a.ts ./src -T err | cat lib` }
  const app = cruised(
    { forbidden: [UI_TO_DB] },
    { ...FILES, 'lib/a.ts': '', 'package.json': JSON.stringify({ scripts }) },
  )
  await cli(app, 'init')
  expect(app.read('boundaries.config.ts')).toMatch(/dependencyCruiser: true,[^]*include: \['src\/\*\*'\]/)
})

it('finds a file of types by the config’s extensions', async () => {
  const options = { detectJSDocImports: true, enhancedResolveOptions: { extensions: ['.mjs', '.d.mts'] } }
  const app = cruised(
    { forbidden: [rule('found', {}, { couldNotResolve: true }), UI_TO_DB], options },
    {
      'src/ui/view.mjs': `/** @import { A } from '../db/rows.js' */\n/** @import { B } from './none' */`,
      'src/db/rows.d.mts': 'export type A = 1',
    },
  )
  const { violations } = await check(app)
  expect(violations.map(({ line, decidedBy }) => `${line} ${decidedBy}`)).toEqual(['1 ui-not-db', '2 found'])
})
