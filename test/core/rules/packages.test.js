import { expect, it } from 'vitest'
import { markedIn, placesOf } from '../../support/app.js'
import { checkFiles } from '../../support/check.js'
import { workspace } from '../../support/workspace.js'

const tagged = (...tags) => ({ nx: { tags } })
async function check(options, packages, more) {
  const { files, links } = workspace(packages)
  const setup = { links, packages: ['kit', 'tester', '@types/typed'] }
  const report = await checkFiles({ ...files, ...more }, { include: 'packages/**', ...options }, setup)
  expect(placesOf(report)).toEqual(markedIn(files))
  return [...report.violations.map(({ fix }) => fix()), ...report.notices.map(({ message }) => message)]
}

it('a package must be declared, and a dev dependency is for tests and types', async () => {
  const files = {
    'index.js': `import 'node:fs'\nimport '@acme/ui/own.js'\nimport 'kit' // refused\nimport 'tester' // refused`,
    'own.js': '',
    'a.test.js': `import 'tester'\nimport '@acme/db' // refused`,
    'types.ts': `import type { T } from 'tester'\nimport type { U } from 'typed'`,
  }
  const ui = [{ devDependencies: { tester: '1', '@types/typed': '1' } }, files]
  expect(
    await check(
      { packages: { declared: { devIn: '**/*.test.js' } } },
      { ui, db: [] },
      { 'node_modules/@types/typed/index.d.ts': '' },
    ),
  ).toEqual([
    'Add "@acme/db" to "devDependencies" in packages/ui/package.json.',
    'Add "kit" to "dependencies" in packages/ui/package.json.',
    'Move "tester" to "dependencies" in packages/ui/package.json.',
  ])
})

it('the root’s manifest counts if asked, and an alias of a project file is free', async () => {
  const more = {
    'package.json': '{ "name": "app", "dependencies": { "kit": "1" } }',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "store": ["./packages/db/index.js"] } } }',
  }
  const ui = [{}, { 'index.js': `import 'kit'\nimport 'store'\nimport 'tester' // refused` }]
  expect(await check({ packages: { declared: { root: true } } }, { ui, db: [] }, more)).toHaveLength(1)
})

it('another package is entered by its name', async () => {
  const ui = [
    {},
    { 'index.js': `import '@acme/db'\nimport './own.js'\nimport '../db/index.js' // refused`, 'own.js': '' },
  ]
  expect(await check({ packages: { byName: true } }, { ui, db: [] })).toEqual([
    'Import it from "@acme/db", which must export it.',
  ])
})

it('tags come from three files and the options, and every rule that fits must hold', async () => {
  const rules = [
    { from: 'ui', disallow: 'server' },
    { from: '*', allow: ['s*', 'util'] },
  ]
  const imports = ['db', 'jobs', 'mail', 'bare'].map((name) => `import '@acme/${name}' // refused`)
  const told = await check(
    { packages: { tags: { '@acme/mail': 'server', 'packages/t*': ['util'] }, rules } },
    {
      ui: [tagged('ui'), { 'index.js': [...imports, `import '@acme/text'`].join('\n') }],
      db: [{}, { 'project.json': '{ "tags": ["server"] }' }],
      jobs: [{}, { 'turbo.json': '{ "tags": ["server"] /* a comment */ }' }],
      mail: [],
      bare: [],
      text: [],
    },
  )
  expect(told.slice(2)).toEqual([
    'Use a package that is not tagged server.',
    'Use a package that is tagged s* or util.',
  ])
})

it.each([
  [{ 'project.json': '{ "tags": ["server"' }, 'Cannot read packages/db/project.json'],
  [{ 'project.json': '{ "tags": "server" }' }, 'The tags in packages/db/project.json are no list'],
  [{ 'turbo.json': '[]' }, 'packages/db/turbo.json holds no object'],
  [{ 'project.json': '{ "tags": ["sever"] }' }, 'names the tag "server", which no package has. Did you mean "sever"?'],
])('a package never passes as untagged without a word: %j', async (files, notice) => {
  const packages = { ui: [tagged('ui'), { 'index.js': `import '@acme/db'` }], db: [{}, files] }
  expect(await check({ packages: { rules: [{ from: 'ui', disallow: 'server' }] } }, packages)).toContainEqual(
    expect.stringContaining(notice),
  )
})

it('reach takes tags', async () => {
  const packages = {
    ui: [tagged('ui'), { 'index.js': `import '@acme/text'` }],
    text: [{}, { 'index.js': `import '@acme/db' // refused` }],
    db: [],
  }
  expect(
    await check(
      { packages: { tags: { '@acme/db': 'server' } }, reach: [{ from: { tag: 'ui' }, disallow: { tag: 'server' } }] },
      packages,
    ),
  ).toHaveLength(1)
})

it('cycles of packages, and of elements of one type with what lies inside them', async () => {
  const elements = [
    { type: 'slice', pattern: 'features/*' },
    { type: 'segment', pattern: 'ui' },
  ]
  expect(
    await check(
      { elements, noCycles: ['packages', { between: { type: 'slice' } }] },
      {
        a: [{}, { 'one.js': `import '@acme/b' // refused` }],
        b: [
          {},
          {
            'two.js': `import '@acme/a'`,
            'features/p/ui/x.js': `import '../../q/y.js' // refused`,
            'features/p/y.js': '',
            'features/q/y.js': '',
            'features/q/ui/x.js': `import '../../p/y.js'`,
          },
        ],
      },
    ),
  ).toHaveLength(2)
})
