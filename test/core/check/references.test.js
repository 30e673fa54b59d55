import { expect, it } from 'vitest'
import { codesOf, markedIn, placesOf, UI_MAY_NOT_IMPORT_DB } from '../../support/app.js'
import { checkFiles } from '../../support/check.js'

const levelsOf = ({ violations }) => violations.map(({ file, severity }) => `${file} ${severity}`)
const url = (path) => `new URL('${path}', import.meta.url)`
const FILES = {
  '.gitignore': 'job.js',
  'src/ui/view.js': `${url('../db/pool.js')}\n${url('./job.js')}\n${url('./later.log')}\n${url('.')}`,
  'src/ui/job.js': `import '../db/pool.js'\nimport './gone.js'`,
  'src/ui/view.css': `@import './gone.css';\n/* open`,
  'src/db/pool.js': '',
}

it.each([
  [{}, ['src/ui/job.js warn', 'src/ui/view.js warn'], []],
  [
    { references: 'error' },
    ['src/ui/job.js error', 'src/ui/view.js error'],
    ['unresolved', 'unscannable', 'unresolved', 'unresolved'],
  ],
  [{ references: 'off' }, [], []],
  [{ compat: 'eslint' }, [], []],
])('%o holds a reference, and a file that only references reach', async (option, levels, codes) => {
  const report = await checkFiles(FILES, { ...UI_MAY_NOT_IMPORT_DB, ...option })
  expect([levelsOf(report), codesOf(report)]).toEqual([levels, codes])
})

it('a short chain through a reference does not soften a longer one of imports', async () => {
  const files = {
    'src/main.js': `${url('./last.js')}\nimport './middle.js'`,
    'src/middle.js': `import './last.js'`,
    'src/last.js': `import './db/pool.js'`,
    'src/db/pool.js': '',
  }
  const report = await checkFiles(files, { reach: [{ from: './src/main.js', disallow: './src/db/**' }] })
  expect(levelsOf(report)).toEqual(['src/last.js error'])
})

const elements = ['ui', 'db'].map((type) => ({ type, pattern: `src/${type}` }))
const kit = (effect, specifiers) => ({
  elements,
  external: {
    default: effect === 'allow' ? 'disallow' : 'allow',
    rules: [{ from: 'ui', [effect]: ['kit', { specifiers }] }],
  },
})

it.each([
  [
    'element rules judge references',
    { elements, dependencies: {} },
    { 'src/ui/a.js': `${url('../db/pool.js')} // refused` },
  ],
  [
    'but not if dependencyNodes leaves them out',
    { elements, dependencies: {}, dependencyNodes: ['import'] },
    { 'src/ui/a.js': url('../db/pool.js') },
  ],
  [
    'noUnknown, noCycles and noUnknownFiles pass over them',
    { elements, noUnknown: true, noCycles: 'files', noUnknownFiles: true },
    {
      'src/ui/a.js': `${url('../logo.svg')}\n${url('./a.js')}`,
      'src/logo.svg': 'x',
      'src/a.css': `@import './a.css';`,
      'src/a.mdx': `import './ui/a.js'`,
    },
  ],
  [
    "Sass's file for @import alone is found",
    UI_MAY_NOT_IMPORT_DB,
    { 'src/ui/a.scss': `@import '../db/old'; // refused`, 'src/db/_old.import.scss': 'p {}' },
  ],
  [
    'a template in an address starts beside its file or at the root, and must spell out a name',
    UI_MAY_NOT_IMPORT_DB,
    {
      'src/ui/a.js': `new URL(\`/src/db/\${name}.svg\`, import.meta.url) // refused
new URL(\`icons/../../db/\${name}.svg\`, import.meta.url) // refused
new URL(\`../\${folder}/\${name}\`, import.meta.url)
new URL(\`//db/\${name}.svg\`, import.meta.url)
new URL(\`data:image/\${type}\`, import.meta.url)
vi.doMock(\`../db/\${name}.svg\`) // refused`,
      'src/db/seal.svg': '<svg/>',
    },
  ],
  [
    'MDX is checked',
    UI_MAY_NOT_IMPORT_DB,
    { 'src/ui/a.mdx': `{/* boundaries-ignore */}\nimport '../db/pool.js'\n\nimport '../db/pool.js' // refused` },
  ],
  [
    'export * meets a ban',
    kit('disallow', ['a']),
    { 'src/ui/a.js': `export * from 'kit' // refused\nexport { b as a } from 'kit'` },
  ],
  [
    'and no allowance',
    kit('allow', ['*']),
    { 'src/ui/a.js': `export * from 'kit' // refused\nexport { a } from 'kit'` },
  ],
  [
    'compat keeps the names in the braces',
    { ...kit('disallow', ['a']), compat: 'eslint' },
    { 'src/ui/a.js': `export * from 'kit'\nexport { b as a } from 'kit' // refused` },
  ],
  [
    'dynamic: false leaves out lazy imports, but not an eager glob',
    { noCycles: { dynamic: false } },
    {
      'src/a.js': `import('./b.js')`,
      'src/b.js': `import './a.js'`,
      'src/c.js': `import.meta.glob('./d.js', { eager: true }) // refused`,
      'src/d.js': `import './c.js'`,
    },
  ],
  [
    'an ignore comment reaches past comments, but not past a blank line or code',
    UI_MAY_NOT_IMPORT_DB,
    {
      'src/ui/a.js': `// boundaries-ignore\n// more\n/* and\n   more */\nimport '../db/pool.js'\n// boundaries-ignore\n\nimport '../db/pool.js' // refused
// boundaries-ignore\nlet a // more\nimport '../db/pool.js' // refused`,
      'src/ui/a.scss': `// boundaries-ignore\n// more\n@use '../db/theme';\n@use '../db/theme'; // refused`,
      'src/db/_theme.scss': 'p {}',
    },
  ],
  [
    'on line 1 it also covers the file',
    { elements, noUnknownFiles: true, zones: [{ target: './src/a.js', from: './src/db' }] },
    { 'src/a.js': `// boundaries-ignore\n// more\nimport './db/pool.js'` },
  ],
])('%s', async (_, options, own) => {
  const report = await checkFiles(
    { 'src/db/pool.js': '', ...own },
    { ...options, references: 'error' },
    { packages: ['kit'] },
  )
  expect(placesOf(report)).toEqual(markedIn(own))
})

it.each([
  [`require.resolve('#job')`, 'warn', []],
  [`require.resolve('#job')`, 'error', ['built-target']],
  [`require.resolve('#job')\nimport '#job'`, 'warn', ['built-target']],
])('%j of a built file without a source, under %s', async (code, references, codes) => {
  const files = {
    'package.json': JSON.stringify({ name: 'app', imports: { '#job': './dist/job.js' } }),
    '.gitignore': 'dist',
    'dist/job.js': '',
    'src/ui/view.js': code,
    'src/db/pool.js': '',
  }
  expect(codesOf(await checkFiles(files, { ...UI_MAY_NOT_IMPORT_DB, references }))).toEqual(codes)
})

it('a template in a reference does not stand for every package', async () => {
  const files = { 'src/a.js': 'require.resolve(`../node_modules/${name}/index.js`)', 'node_modules/pg/index.js': '' }
  const report = await checkFiles(files, {
    references: 'error',
    zones: [{ target: './src', from: './node_modules/pg' }],
  })
  expect([placesOf(report), codesOf(report)]).toEqual([[], []])
})

it('a stylesheet does not take a script of the same name', async () => {
  const files = { 'src/ui/a.css': `@import '../db/pool';`, 'src/db/pool.js': '' }
  const report = await checkFiles(files, { ...UI_MAY_NOT_IMPORT_DB, references: 'error' })
  expect([placesOf(report), codesOf(report)]).toEqual([[], ['unresolved']])
})

it.each([
  { main: 'dist/index.js', style: 'dist/all.css' },
  { exports: { style: './dist/all.css', default: './dist/index.js' } },
])('a stylesheet of a package that is not built yet is not its script: %j', async (entries) => {
  const files = {
    '.gitignore': 'dist',
    'src/a.css': `@import 'kit';`,
    'kit/package.json': JSON.stringify({ name: 'kit', scripts: { build: 'tsc' }, ...entries }),
    'kit/src/index.ts': '',
  }
  const options = { references: 'error', zones: [{ target: './src', from: './kit' }] }
  const { violations } = await checkFiles(files, options, { links: { kit: 'kit' } })
  expect(violations.map(({ target }) => target)).toEqual(['kit/dist/all.css'])
})

it('a stylesheet passes over a condition that gives a script, as the loaders of webpack do', async () => {
  const files = {
    'src/a.scss': `@use 'kit';`,
    'kit/package.json': JSON.stringify({ name: 'kit', exports: { import: './index.js', sass: './all.scss' } }),
    'kit/index.js': '',
    'kit/all.scss': 'p {}',
  }
  const { violations } = await checkFiles(
    files,
    { zones: [{ target: './src', from: './kit' }] },
    { links: { kit: 'kit' } },
  )
  expect(violations.map(({ target }) => target)).toEqual(['kit/all.scss'])
})
