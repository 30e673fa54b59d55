import { describe, expect, it } from 'vitest'
import { layer, Pure } from '../../../src/index.ts'
import { featureFolders, featureSliced, hexagonal } from '../../../src/presets.ts'
import { markedIn, placesOf, WITH_TYPE } from '../../support/app.js'
import { checkFiles } from '../../support/check.js'

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, WITH_TYPE]))
const elements = [
  { type: 'page', pattern: 'pages/*', capture: ['name'] },
  { type: 'widget', pattern: 'widgets/*', capture: ['name'] },
]
const workspace = (kernel, contracts = '') => ({
  links: { kernel: 'packages/kernel', contracts: 'packages/contracts', other: 'packages/other' },
  files: {
    ...Object.fromEntries(
      ['kernel', 'contracts', 'other'].map((name) => [`packages/${name}/package.json`, `{ "name": "${name}" }`]),
    ),
    ...empty('packages/other/index.ts', 'packages/kernel/own/deep.ts'),
    'packages/kernel/own/package.json': '{ "type": "module" }',
    'packages/kernel/index.ts': kernel,
    'packages/contracts/index.ts': contracts,
    'packages/contracts/unreached.ts': `import 'node:net'`,
  },
})

const CASES = [
  {
    name: 'a captured value matches only itself',
    options: {
      elements,
      dependencies: {
        rules: [
          {
            from: 'page',
            allow: [
              ['widget', { name: '${name}' }],
              { to: { captured: { name: '{{#if from}}{{from.name}}-*{{/if}}' } } },
            ],
          },
        ],
      },
    },
    files: {
      'pages/[id]/a.ts': `import '../../widgets/[id]/a'\nimport '../../widgets/[id]-x/a'\nimport '../../widgets/i/a' // refused\nimport '../../widgets/i-x/a' // refused`,
      'pages/r&d/a.ts': `import '../../widgets/r&d/a'`,
      'pages/!x/a.ts': `import '../../widgets/i/a' // refused`,
      ...empty('widgets/[id]/a.ts', 'widgets/[id]-x/a.ts', 'widgets/i/a.ts', 'widgets/i-x/a.ts', 'widgets/r&d/a.ts'),
    },
  },
  {
    name: 'a pair is a tuple if its object has a capture as a key, and else a list',
    options: {
      elements,
      dependencies: {
        default: 'allow',
        rules: [
          { from: ['page', { name: 'a' }], disallow: 'widget' },
          { from: ['widget', { type: 'nothing' }], disallow: 'page' },
        ],
      },
    },
    files: {
      'pages/a/x.ts': `import '../../widgets/w/x' // refused`,
      'pages/b/x.ts': `import '../../widgets/w/x'`,
      'widgets/w/x.ts': `import '../../pages/b/x' // refused`,
    },
  },
  {
    name: 'a negation must hold for every name of a package',
    packages: ['pg', 'react'],
    aliases: { '#db': 'pg' },
    options: { elements, external: { rules: [{ from: 'page', allow: '!(pg|fs)' }] } },
    files: {
      'pages/a/x.ts': `import 'react'\nimport '#db' // refused\nimport 'node:fs/promises' // refused\nimport 'node:os'`,
    },
  },
  {
    name: 'flagAsExternal makes a package of a project file',
    options: {
      elements,
      flagAsExternal: { customSourcePatterns: ['../../widgets/**'] },
      external: { rules: [] },
      noUnknown: true,
    },
    files: {
      'pages/a/x.ts': `import '../../widgets/w/x' // refused\nimport '../b/x'`,
      ...empty('widgets/w/x.ts', 'pages/b/x.ts'),
    },
  },
  {
    name: 'an ignored file is not judged, but is still a target of zones',
    options: { ignore: '**/*.test.ts', dependencyNodes: ['import'], zones: [{ target: './ui', from: './db' }] },
    files: {
      'ui/a.ts': `require('../db/a.test') // refused`,
      'ui/a.test.ts': `import '../db/a.test'`,
      ...empty('db/a.test.ts'),
    },
  },
  {
    name: 'a zone’s folder named [id], and an exception that a folder above the root does not satisfy',
    folder: 'public/app',
    options: { zones: [{ target: './app/[id]', from: './db/**', except: '**/public/**' }] },
    files: {
      'app/[id]/a.ts': `import '../../db/a' // refused\nimport '../../db/public/a'`,
      'app/i/a.ts': `import '../../db/a'`,
      ...empty('db/a.ts', 'db/public/a.ts'),
    },
  },
  {
    name: 'a zone’s exception never opens all of it by being read from the base path',
    options: { zones: [{ target: './ui', from: './db', except: './db' }] },
    files: { 'ui/a.ts': `import '../db/a' // refused\nimport '../db/db/a'`, ...empty('db/a.ts', 'db/db/a.ts') },
  },
  {
    name: 'a layer of paths frees only the importer’s folder and below',
    packages: ['react', 'react-dom'],
    options: {
      layers: [
        layer('./domain/**')
          .allows('./shared/*')
          .allows('react', 'crypto', /^vendor\//g)
          .build(),
      ],
    },
    files: {
      'domain/a/x.ts': `import './deep/x'\nimport '../b' // refused\nimport '../../shared/x'\nimport '../../shared/deep/x' // refused
import 'react/index.js'\nimport 'react-dom' // refused\nimport 'node:crypto'\nimport '../../vendor/x'\nimport '../../vendor/x'`,
      ...empty('domain/a/deep/x.ts', 'domain/b.ts', 'shared/x.ts', 'shared/deep/x.ts', 'vendor/x.ts'),
    },
  },
  {
    name: 'a layer of paths sees a linked package by its name',
    options: { layers: [layer('./packages/kernel/**').allows('contracts', './packages/other/**').build()] },
    ...workspace(`import 'contracts'\nimport '../contracts' // refused\nimport 'other' // refused\nimport '../other'`),
  },
  {
    name: 'a package’s layer sees a relative import by the package it enters',
    options: { layers: [layer('kernel').allows('contracts').build()] },
    ...workspace(`import './own/deep'\nimport '../contracts'\nimport '../other' // refused`, `import 'node:fs'`),
  },
  {
    name: 'Pure binds the files that are reached, and no others',
    options: { layers: [layer('kernel').is(Pure).allows('contracts', 'node:path').build()] },
    ...workspace(`import 'contracts'`, `import 'kernel'\nimport 'path'\nimport 'other' // refused`),
  },
  {
    name: 'reach takes element selectors and the names of workspace packages',
    options: {
      elements: [{ type: 'core', pattern: 'kernel' }],
      reach: [{ from: { type: 'core' }, disallow: 'other' }],
    },
    ...workspace(`import 'contracts'`, `import '../other' // refused\nimport type { Row } from 'other'`),
  },
  {
    name: 'reach lets the tsconfig that covers a file decide what is erased',
    options: { reach: [{ from: './ui/**', disallow: './db/**' }] },
    files: {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.strict.json" }] }',
      'tsconfig.strict.json':
        '{ "include": ["ui/strict"], "compilerOptions": { "composite": true, "verbatimModuleSyntax": true } }',
      'ui/a.ts': `import { type Row } from '../db/a'`,
      'ui/strict/a.ts': `import { type Row } from '../../db/a' // refused`,
      ...empty('db/a.ts'),
    },
  },
  {
    name: 'a silenced import does not hide the other cycles of its group',
    options: { noCycles: 'files' },
    files: {
      'a.js': `import './b' // boundaries-ignore: old`,
      'b.js': `import './a'\nimport './c' // refused`,
      'c.js': `import './b'`,
      'self.js': `import './self' // refused`,
    },
  },
  {
    name: 'a comment silences the import beside it or below it',
    options: { zones: [{ target: './ui', from: './db' }] },
    files: {
      'ui/a.ts': `import '../db/a' // boundaries-ignore: beside
import '../db/a' // refused
// boundaries-ignore: above
import {
  a,
} from '../db/a'
const text = '// boundaries-ignore: in a string'
import '../db/a' // refused`,
      ...empty('db/a.ts'),
    },
  },
  {
    name: 'the preset featureSliced',
    options: featureSliced(),
    files: {
      'src/pages/home/index.ts': `import '../../features/a'\nimport '../../features/a/model' // refused\nimport '../../features/single'\nimport '../../shared/ui/x'`,
      'src/features/a/index.ts': `import './model'\nimport '../b' // refused\nimport '../../pages/home' // refused\nimport '../../entities/user/@x/cart' // refused`,
      'src/entities/cart/index.ts': `import '../user/@x/cart'\nimport '../user/@x/order' // refused\nimport '../user' // refused`,
      'src/shared/ui/x.ts': `import '../pages/x'\nimport '../../entities/user' // refused`,
      ...empty('src/features/a/model.ts', 'src/features/b/index.ts', 'src/features/single.ts', 'src/shared/pages/x.ts'),
      ...empty('src/entities/user/index.ts', 'src/entities/user/@x/cart.ts', 'src/entities/user/@x/order.ts'),
    },
  },
  {
    name: 'the preset featureFolders',
    options: featureFolders(),
    files: {
      'src/app/a.ts': `import '../features/a/x'\nimport '../lib/x'\nimport '../pages/x'`,
      'src/main.ts': `import './app/a'\nimport './features/a/x'`,
      'src/features/a/x.ts': `import '../b/x' // refused\nimport '../../lib/x'\nimport '../../app/a' // refused`,
      'src/features/index.ts': `import './a/x'`,
      'src/features-kit/x.ts': `import '../features/b/x' // refused`,
      'src/lib/x.ts': `import '../hooks/x'\nimport '../features/b/x' // refused`,
      ...empty('src/features/b/x.ts', 'src/hooks/x.ts', 'src/pages/x.ts'),
    },
  },
  {
    name: 'the preset hexagonal',
    options: hexagonal({ src: '.' }),
    files: {
      'adapters/db/x.ts': `import 'node:fs'\nimport '../../ports/x'\nimport '../web/x' // refused`,
      'application/x.ts': `import '../domain/x'\nimport '../adapters/db/x' // refused`,
      'domain/x.ts': `import 'node:fs' // refused\nimport '../ports/x' // refused`,
      ...empty('ports/x.ts', 'adapters/web/x.ts'),
    },
  },
]

it.each(CASES)('$name', async ({ files, options, ...setup }) => {
  expect(placesOf(await checkFiles(files, options, setup))).toEqual(markedIn(files))
})

describe('messages', () => {
  const files = {
    'pages/{{x}}&/a.ts': `import type { Row } from '../../widgets/w/deep/x'`,
    ...empty('widgets/w/deep/x.ts'),
  }
  const refusing = (rule, block) => ({
    elements,
    dependencies: { default: 'allow', rules: [{ from: 'page', disallow: 'widget', ...rule }], ...block },
  })

  it.each([
    [refusing(), 'page (name: {{x}}&) may not import widget (name: w): dependencies.rules[0] disallows it.'],
    [
      refusing({ importKind: 'type' }),
      'page (name: {{x}}&) may not import widget (name: w) as a type: dependencies.rules[0] disallows it.',
    ],
    [refusing({ message: 'own' }, { message: 'general' }), 'own'],
    [
      refusing(
        {},
        {
          message:
            '${file.name} ${target.internalPath} ${dependency.importKind} ${report.specifiers} ${to.type} ${file.parent.type}',
        },
      ),
      '{{x}}& deep/x.ts type Row ${to.type} ${file.parent.type}',
    ],
    [
      refusing({
        message:
          '{{from.element.captured.name}} {{to.file.path}} {{policy.index}} {{rule.selector.to.type}} [{{from.name}}]',
      }),
      '{{x}}& widgets/w/deep/x.ts 0 widget []',
    ],
    [
      refusing({
        message: '{{#each dependency.specifiers}}<{{this}}>{{/each}}{{#if to.parents.0.type}}!{{/if}} ${from.name}',
      }),
      '<Row> {{x}}&',
    ],
    [
      { zones: [{ target: 'pages', from: 'widgets', message: 'Not {{importPath}}.' }] },
      'pages may not import "../../widgets/w/deep/x" from widgets (zones[0]). Not ../../widgets/w/deep/x.',
    ],
  ])('%#', async (options, message) => {
    expect((await checkFiles(files, options)).violations).toMatchObject([{ message }])
  })
})

it('names a package by the whole path that enters it', async () => {
  const files = { 'pages/a/x.js': `import '../../node_modules/pg/index.js'` }
  const options = { elements, external: { default: 'disallow' } }
  const { violations } = await checkFiles(files, options, { packages: ['pg'] })
  expect(violations[0].message).toContain('the package "../../node_modules/pg/index.js" (pg)')
})

it('follows chains and cycles of any depth', async () => {
  const depth = 20_000
  const files = Object.fromEntries(
    Array.from({ length: depth }, (_, at) => [`m/${at}.js`, `import './${(at + 1) % depth}.js'`]),
  )
  const { violations } = await checkFiles(files, {
    noCycles: 'files',
    reach: [{ from: './m/0.js', disallow: `./m/${depth - 1}.js` }],
  })
  expect(violations.map(({ rule, chain }) => [rule, chain.length])).toEqual([
    ['noCycles', depth + 1],
    ['reach', depth],
  ])
})
