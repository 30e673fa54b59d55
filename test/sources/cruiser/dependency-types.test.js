// Holds each dependency type to the real tool, with a rule for each type and a file for each import.
import { expect, it } from 'vitest'
import { DEPENDENCY_TYPES } from '../../../src/core/sources/cruiser/conditions.ts'
import { createApp } from '../../support/app.js'
import { cliReport } from '../../support/cli.js'
import { CRUISERS, inEachVersion, rowsOf } from './oracle.js'

const FORMS = {
  'equals.ts': `import a = require('../lib/a')\nexport default a`,
  'unused-equals.ts': `import a = require('../lib/a')`,
  'type-equals.ts': `import type a = require('../lib/a')`,
  'exported-equals.ts': `export import a = require('../lib/a')`,
  'slashes.ts': `/// <reference path="../lib/a.ts" />\nexport {}`,
  'slashes-in.js': `/// <reference path="../lib/a.ts" />\nexport {}`,
  'augment.ts': `export {}\ndeclare module '../lib/a' {}`,
  'ambient.d.ts': `declare module 'x' {\n  import { a } from 'kit'\n  export * from 'spare'\n  import b = require('typed')\n  export import c = require('ghost')\n}`,
  'namespace.ts': `export namespace A {\n  export const a = require('kit')\n}`,
  'ambient-in.ts': `export {}\ndeclare namespace A.B {\n  import a = require('kit')\n  let b: import('spare').B\n}`,
  'global.ts': `export {}\ndeclare global {\n  import a from 'kit'\n}`,
  'tag.js': `/** @import { A } from '../lib/a' */\nexport {}`,
  'bracket.js': `/** @type {import('../lib/a').A} */\nexport let a`,
  'resolve.js': `require.resolve('../lib/a')`,
  'resolve-in.ts': `require.resolve('../lib/a')`,
  'method.js': `module.require('../lib/a')`,
  'builtin.js': `process.getBuiltinModule('node:fs')`,
  'global-builtin.ts': `globalThis.process.getBuiltinModule('fs')`,
  'address.js': `new URL('../lib/a.ts', import.meta.url)`,
  'worker.js': `new Worker(new URL('../lib/a.ts', import.meta.url))`,
  'backticks.js': 'require(`../lib/a`)',
  'lazy-backticks.js': 'import(`../lib/a`)',
}

const SPECIFIERS =
  `@/lib/a src/lib/a src/lib #lib/a #kit member member/index.js @/member linked app kit kit/index.js bundled
  spare typed ghost @scope/kit`.split(/\s+/)

const MANIFEST = {
  name: 'app',
  exports: './src/lib/a.ts',
  imports: { '#lib/*': './src/lib/*.ts', '#kit': 'kit' },
  workspaces: ['packages/*'],
  dependencies: { kit: '1', bundled: '1', member: '*', linked: 'link:vendor/linked', '@scope/kit': '1' },
  devDependencies: { '@types/typed': '1' },
  optionalDependencies: { spare: '1' },
  bundledDependencies: ['bundled'],
}

const files = {
  ...Object.fromEntries(Object.entries(FORMS).map(([name, text]) => [`src/forms/${name}`, text])),
  ...Object.fromEntries(
    ['outer', 'inner'].flatMap((folder) =>
      SPECIFIERS.map((specifier, at) => [
        `src/${folder}/${at}-${specifier.replace(/\W/g, '_')}.ts`,
        `import '${specifier}'`,
      ]),
    ),
  ),
  'src/inner/package.json': '{ "devDependencies": { "kit": "1" } }',
  'src/lib/a.ts': '',
  'src/lib/index.ts': '',
  'packages/member/package.json': '{ "name": "member" }',
  'packages/member/index.js': '',
  'vendor/linked/package.json': '{ "name": "linked" }',
  'vendor/linked/index.js': '',
  'package.json': JSON.stringify(MANIFEST),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { baseUrl: '.', module: 'preserve', paths: { '@/member': ['packages/member'], '@/*': ['src/*'] } },
  }),
}

/** What version 17 gets wrong, or throws on. */
const SINCE_18 = {
  'src/forms/tag.jsx': FORMS['tag.js'],
  'src/forms/in-bundled.ts': `import 'bundled/index.js'`,
  'src/all/package.json': '{ "dependencies": { "kit": "1" }, "bundleDependencies": true }',
  'src/peer/package.json': '{ "peerDependencies": { "kit": "1" }, "peerDependenciesMeta": { "kit": {} } }',
  'src/peer/a.ts': `import 'kit'`,
  'src/all/a.ts': `import 'kit'\nimport 'spare'`,
}

const OPTIONS = [
  {},
  { tsPreCompilationDeps: true, combinedDependencies: true, exoticRequireStrings: ['require.resolve'] },
  { tsPreCompilationDeps: 'specify', detectProcessBuiltinModuleCalls: true },
  { detectJSDocImports: true },
].map((options) => ({ options }))

const CASES = [...inEachVersion(OPTIONS), { ...CRUISERS.at(-1), options: { detectImportsInAmbientModules: true } }]

it.each(CASES)('gives the types of version $version under $options', async ({ version, depcruise, options }) => {
  const app = createApp(version < 18 ? files : { ...files, ...SINCE_18 }, {
    packages: ['kit', 'bundled', 'spare', 'typed', 'ghost', '@scope/kit'],
    links: { member: 'packages/member', linked: 'vendor/linked' },
  })
  app.write(
    '.dependency-cruiser.json',
    JSON.stringify({
      forbidden: DEPENDENCY_TYPES.map((name) => ({ name, from: {}, to: { dependencyTypes: [name] } })),
      options: {
        doNotFollow: 'node_modules',
        tsConfig: { fileName: 'tsconfig.json' },
        enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import'] },
        ...options,
      },
    }),
  )
  const [{ stdout, stderr }, { violations }] = await Promise.all([
    depcruise(app, 'src -T json'),
    cliReport(app, '--dependency-cruiser'),
  ])
  expect(stderr).toBe('')
  const [ours, theirs] = rowsOf(JSON.parse(stdout).summary.violations, violations)
  expect(ours).toEqual(theirs)
  expect(theirs.length).toBeGreaterThan(50)
})
