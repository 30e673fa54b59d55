import { UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../support/app.js'
import { ROLLUPS, VITES, WEBPACKS } from '../support/bundlers.js'

const main = (...paths) => paths.map((path, at) => `import * as m${at} from '${path}'\nconsole.log(m${at})\n`).join('')
const view = { 'src/main.js': main('./ui/view') }

const uiMayNotUse = (...disallow) => ({
  elements: [{ type: 'ui', pattern: 'ui' }],
  external: { default: 'allow', rules: [{ from: 'ui', disallow }] },
})

const redirect = (targets) => (app) => [
  { name: 'redirect', resolveId: { order: 'pre', handler: (id) => (targets[id] ? app.path(targets[id]) : null) } },
]

export const fixtures = [
  {
    name: 'a clean app',
    files: { ...view, 'src/ui/view.ts': `import './theme'`, 'src/ui/theme.ts': '', 'src/db/pool.ts': '' },
  },
  {
    name: 'every way to spell a path',
    links: { storage: 'src/db' },
    files: {
      ...view,
      'package.json': '{ "name": "app", "imports": { "#db/*": "./src/db/*.js" } }',
      'src/db/package.json': '{ "name": "storage", "main": "index.js" }',
      'src/ui/view.js': `import '../db/one.js' // refused
import '@/db/two' // refused
import '#db/three' // refused
import 'storage' // refused
import '../ui/../db' // refused
export * from '@/ui/theme'
export const later = () => import('@/db/one') // refused`,
      'src/ui/theme.js': '',
      ...Object.fromEntries(['one', 'two', 'three', 'index'].map((name) => [`src/db/${name}.js`, ''])),
    },
  },
  {
    name: 'CommonJS on both sides',
    files: {
      'src/main.js': main('./ui/old.cjs', './ui/new.js'),
      'src/ui/old.cjs': `const own = require('./own.cjs')\nif (own) exports.db = require('../db/pool.cjs') // refused\nexports.fs = require('node:fs')`,
      'src/ui/new.js': `import own from './own.cjs'\nimport pool from '../db/pool.cjs' // refused\nexport default [own, pool]`,
      'src/ui/own.cjs': 'module.exports = Math.random()',
      'src/db/pool.cjs': 'module.exports = 1',
    },
  },
  {
    name: 'what the bundle drops, and what only that reaches',
    files: {
      ...view,
      'src/ui/view.ts': `import type { Props } from '@/ui/props'
import { a as unused } from '@/db/unused' // refused
import type { Shape } from '@/db/shapes' // refused
import type { Index } from '@/db/folder' // refused
export let all: [Props, Shape, Index, typeof import('../db/rows')] // refused
if (false) void import('../db/rows') // refused`,
      'src/ui/props.ts': `export type { Row as Props } from '../db/rows' // refused`,
      'src/db/rows.ts': WITH_TYPE,
      'src/db/unused.ts': '',
      'src/db/shapes.d.ts': 'export type Shape = 1',
      'src/db/folder/index.d.ts': 'export type Index = 1',
    },
  },
  {
    name: 'a choice between two imports',
    packages: ['pg'],
    options: { ...uiMayNotUse('pg'), ...UI_MAY_NOT_IMPORT_DB },
    files: {
      ...view,
      'src/ui/view.js': `export const store = import(
  globalThis.a ? './theme.js'
  : globalThis.b ? '../db/pool.js' // refused
  : 'pg' // refused
)`,
      'src/ui/theme.js': '',
      'src/db/pool.js': '',
    },
  },
  {
    name: 'forms that only the bundler knows',
    bundlers: ['webpack'],
    needsBuild: true,
    packages: ['pg', 'redis'],
    external: ['electron'],
    options: { ...uiMayNotUse('pg', 'redis', 'electron'), ...UI_MAY_NOT_IMPORT_DB },
    files: {
      ...view,
      'src/ui/view.js': `define([
  '../db/pool', // refused
  'electron', // refused
  'redis', // boundaries-ignore: for now
], function () {
  require.ensure(['pg'], function () {}) // refused
})`,
      'src/db/pool.js': '',
    },
  },
  {
    name: 'declarations beside JavaScript, and those of a package that is not built',
    links: { storage: 'src/db' },
    files: {
      ...view,
      'src/ui/view.ts': `import type { Props } from './props'\nimport type { Row } from 'storage' // refused\nexport let all: [Props, Row]`,
      'src/ui/props.js': '',
      'src/ui/props.d.ts': `export type { Row as Props } from '../db/rows' // refused`,
      'src/db/package.json':
        '{ "name": "storage", "exports": { "types": "./rows.d.ts", "default": "./dist/index.js" } }',
      'src/db/rows.d.ts': 'export type Row = 1',
    },
  },
  {
    name: 'a type import of a CommonJS package, which must not get it loaded',
    options: uiMayNotUse('pg', 'types-only', 'fs'),
    files: {
      ...view,
      'node_modules/pg/package.json': '{ "name": "pg", "main": "index.js" }',
      'node_modules/pg/index.js': `module.exports = require('./missing-driver')`,
      'node_modules/@types/types-only/package.json': '{ "name": "@types/types-only", "types": "index.d.ts" }',
      'node_modules/@types/types-only/index.d.ts': 'export type T = 1',
      'src/ui/view.ts': `import type { Pool } from 'pg' // refused
import type { T } from 'types-only' // refused
import type { Stats } from 'node:fs' // refused
export let all: [Pool, T, Stats]`,
    },
  },
  {
    name: 'aliases that rename a package or a built-in, and a project file under a built-in’s name',
    alias: { database: 'pg', system: 'node:os', domain: './src/domain' },
    // webpack, Rspack and esbuild take a built-in's name before they look at an alias when they build for Node.
    bundlers: ROLLUPS,
    packages: ['pg'],
    options: uiMayNotUse('pg', 'os', 'domain'),
    files: {
      ...view,
      'src/ui/view.js': `import 'database' // refused\nimport 'system' // refused\nimport 'domain'`,
      'src/domain/index.js': '',
    },
  },
  {
    name: 'externals: a linked package is still local, and one that is not installed is still a package',
    links: { storage: 'src/db' },
    external: ['storage', 'electron'],
    needsBuild: true,
    options: { ...uiMayNotUse('electron'), zones: [{ target: './src/ui', from: './src/db' }] },
    files: {
      ...view,
      'src/db/package.json': '{ "name": "storage", "main": "index.js" }',
      'src/db/index.js': '',
      'src/ui/view.js': `import 'storage' // refused\nimport 'electron' // refused`,
    },
  },
  {
    name: 'a linked package when the bundler keeps links',
    keepsLinks: true,
    links: { storage: 'src/db' },
    files: {
      ...view,
      'src/db/package.json': '{ "name": "storage", "main": "index.js" }',
      'src/db/index.js': '',
      'src/ui/view.js': `import 'storage' // refused`,
    },
  },
  {
    name: 'a file and a folder of one name',
    options: { zones: [{ target: './src/ui', from: './src/db' }] },
    files: {
      ...view,
      'src/ui/view.ts': `import type { Row } from '../db'\nimport '@/db'\nimport '../db/index' // refused\nexport let row: Row`,
      'src/db.ts': WITH_TYPE,
      'src/db/index.ts': WITH_TYPE,
    },
  },
  {
    name: 'odd folder names, a byte-order mark and CRLF',
    folder: '.cache/[x] (2)',
    options: { zones: [{ target: './src/ui/**', from: './src/db/*.ts' }] },
    files: {
      'src/main.js': main('./ui/(shop)/[id]/page'),
      'src/ui/(shop)/[id]/page.ts': `\uFEFF/* ü 😀 */\r\n\r\nimport '@/db/größe' // refused\r\nexport const a = 1`,
      'src/db/größe.ts': '',
    },
  },
  {
    name: 'a template import, whether or not the bundler expands it',
    files: {
      ...view,
      'src/ui/view.js':
        'export const own = (n) => import(`./parts/${n}.js`)\nexport const table = (n) => import(`../db/${n}.js`) // refused',
      'src/ui/parts/one.js': '',
      'src/db/users.js': '',
    },
  },
  {
    name: 'a worker, and the imports inside it',
    files: {
      ...view,
      'src/ui/view.js': `export const own = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })
export const foreign = () => new Worker(new URL('../db/job.js', import.meta.url), { type: 'module' }) // refused
export const picture = new URL('../db/chart.svg', import.meta.url)`,
      'src/ui/worker.js': `import { a } from '@/db/pool' // refused\npostMessage(a)`,
      'src/db/pool.js': '',
      'src/db/job.js': 'postMessage(1)',
      'src/db/chart.svg': '<svg/>',
    },
  },
  {
    name: 'a worker with a resolver plugin of its own',
    bundlers: VITES,
    otherPlugins: (app) => [
      {
        name: 'for workers',
        config: () => ({ worker: { plugins: () => redirect({ 'table:users': 'src/db/users.js' })(app) } }),
      },
    ],
    files: {
      ...view,
      'src/ui/view.js': `export { default } from './worker?worker'`,
      'src/ui/worker.js': `postMessage(0)\nimport 'table:users' // refused`,
      'src/db/users.js': '',
    },
  },
  {
    name: 'import.meta.glob, and files imported as text',
    bundlers: VITES,
    files: {
      ...view,
      'src/ui/view.js': `export { default as code } from './sample.js?raw'
export const aliased = import.meta.glob('@/db/*.js', { eager: true }) // refused
export const rooted = import.meta.glob('/src/db/**/*.js') // refused
export const without = import.meta.glob(['../*/p*.js', '!../db/**'])`,
      'src/ui/sample.js': `import '../db/pool'`,
      'src/ui/part.js': '',
      'src/db/pool.js': '',
    },
    needsBuild: true,
  },
  {
    name: 'require.context, and a template that webpack lets span folders',
    bundlers: WEBPACKS,
    needsBuild: true,
    options: { zones: [{ target: './src/ui', from: './src/db/deep' }] },
    files: {
      ...view,
      'src/ui/view.js': `export const flat = require.context('../db', false)
export const filtered = require.context('@/db', true, /top/)
export const all = require.context('@/db', true, /\\.js$/) // refused
export const any = (n) => import(\`../db/\${n}.js\`) // refused
export const named = require.resolve('../db/deep/low.js')`,
      'src/db/top.js': '',
      'src/db/deep/low.js': '',
    },
  },
  {
    name: 'a plugin that swaps two paths, and redirects a type import',
    bundlers: ROLLUPS,
    otherPlugins: redirect({
      './theme': 'src/db/pool.ts',
      '../db/pool': 'src/ui/theme.ts',
      './props': 'src/db/pool.ts',
    }),
    files: {
      ...view,
      'src/ui/view.ts': `import './theme' // refused\nimport '../db/pool'\nimport type { Row } from './props' // refused\nexport let row: Row`,
      'src/ui/theme.ts': '',
      'src/ui/props.ts': WITH_TYPE,
      'src/db/pool.ts': WITH_TYPE,
    },
  },
  {
    name: 'a path that the manifest’s browser field redirects',
    bundlers: VITES,
    needsBuild: true,
    files: {
      ...view,
      'package.json': '{ "name": "app", "browser": { "./src/ui/store.js": "./src/db/store.js" } }',
      'src/ui/view.js': `export const x = 1\nimport './store.js' // refused`,
      'src/ui/store.js': `import '../db/store.js'`,
      'src/db/store.js': '',
    },
  },
  {
    name: 'an esbuild plugin that resolves a type import',
    bundlers: ['esbuild'],
    otherPlugins: (app) => [
      {
        name: 'tables',
        setup: (build) => build.onResolve({ filter: /^table:/ }, () => ({ path: app.path('src/db/rows.ts') })),
      },
    ],
    files: {
      ...view,
      'src/ui/view.ts': `import type { Row } from 'table:rows' // refused\nexport let row: Row`,
      'src/db/rows.ts': WITH_TYPE,
    },
  },
  {
    name: 'an injected value import beside a written type import, and an injected package',
    bundlers: ROLLUPS,
    packages: ['helper'],
    options: { ...uiMayNotUse('helper'), zones: [{ target: './src/ui', from: './src/db', importKind: 'value' }] },
    otherPlugins: () => [
      {
        name: 'auto',
        transform: (code, id) =>
          id.endsWith('view.ts') ? `import 'helper'\nimport pool from '../db/pool.ts'\n${code}` : null,
      },
    ],
    files: {
      ...view,
      'src/ui/view.ts': `export const used = pool // refused\nimport type { Row } from '../db/pool'\nexport let row: Row`,
      'src/db/pool.ts': WITH_TYPE,
    },
  },
  {
    name: 'a file that cannot be scanned',
    bundlers: ROLLUPS,
    packages: ['pg'],
    options: { ...uiMayNotUse('pg'), zones: [{ target: './src/ui', from: './src/db' }] },
    otherPlugins: () => [
      {
        name: 'macros',
        enforce: 'pre',
        transform: { order: 'pre', handler: (code) => (code.includes('%%') ? code.replaceAll('%%', '') : null) },
      },
    ],
    notices: ['src/ui/view.js could not be scanned'],
    files: {
      ...view,
      'src/ui/view.js': `%% console.log(1)\nimport '../db/pool' // refused\nimport 'pg' // refused`,
      'src/db/pool.js': '',
    },
  },
  {
    name: 'reach from the entry, through a virtual module',
    bundlers: ROLLUPS,
    external: ['electron'],
    options: { reach: [{ disallow: './src/db/**' }] },
    otherPlugins: (app) => [
      {
        name: 'routes',
        resolveId: (id) => (id === 'virtual:routes' ? `\0${id}` : null),
        load: (id) =>
          id === '\0virtual:routes' ? `import 'electron'\nimport ${JSON.stringify(app.path('src/db/pool.js'))}` : null,
      },
    ],
    chain: ['src/main.js', 'src/ui/view.js', 'virtual:routes', 'src/db/pool.js'],
    files: { ...view, 'src/ui/view.js': `import 'virtual:routes' // refused`, 'src/db/pool.js': '' },
  },
  {
    name: 'a pure package, through a type import into another',
    links: { '@acme/kernel': 'packages/kernel', '@acme/contracts': 'packages/contracts' },
    options: { layers: [{ target: '@acme/kernel', pure: true, allows: ['@acme/contracts'] }] },
    chain: ['packages/kernel/index.ts', 'packages/contracts/index.ts', 'node:fs'],
    files: {
      'src/main.js': main('@acme/kernel'),
      'packages/kernel/package.json': '{ "name": "@acme/kernel", "exports": "./index.ts" }',
      'packages/kernel/index.ts': `import type { Size } from '@acme/contracts'\nexport let size: Size`,
      'packages/contracts/package.json': '{ "name": "@acme/contracts", "exports": "./index.ts" }',
      'packages/contracts/index.ts': `import type { Stats } from 'fs' // refused\nexport type Size = Stats['size']`,
    },
  },
  {
    name: 'a pure package, through the declarations of another',
    links: { kernel: 'packages/kernel', contracts: 'packages/contracts' },
    options: { layers: [{ target: 'kernel', pure: true, allows: ['contracts'] }] },
    chain: ['packages/kernel/index.ts', 'packages/contracts/index.d.ts', 'node:fs'],
    files: {
      'src/main.js': main('kernel'),
      'packages/kernel/package.json': '{ "name": "kernel", "exports": "./index.ts" }',
      'packages/kernel/index.ts': `import type { Stats } from 'contracts'\nexport let stats: Stats`,
      'packages/contracts/package.json': '{ "name": "contracts", "exports": "./index.js" }',
      'packages/contracts/index.js': '',
      'packages/contracts/index.d.ts': `export type { Stats } from 'fs' // refused`,
    },
  },
  {
    name: 'a package that ProvidePlugin injects, whose name is a string in the file',
    bundlers: WEBPACKS,
    packages: ['pg'],
    options: uiMayNotUse('pg'),
    otherPlugins: () => [{ apply: (compiler) => new compiler.webpack.ProvidePlugin({ Pool: 'pg' }).apply(compiler) }],
    files: { ...view, 'src/ui/view.js': `export const drivers = { 'pg': Pool }` },
  },
  {
    name: 'a workspace package that Module Federation shares',
    bundlers: WEBPACKS,
    links: { storage: 'src/db' },
    otherPlugins: () => [
      { apply: (compiler) => new compiler.webpack.sharing.SharePlugin({ shared: ['storage'] }).apply(compiler) },
    ],
    files: {
      'src/main.js': `void import('./ui/view')`,
      'src/ui/view.js': `import { a } from 'storage' // refused\nconsole.log(a)`,
      'src/db/package.json': '{ "name": "storage", "version": "1.0.0", "main": "index.js" }',
      'src/db/index.js': '',
    },
  },
  {
    name: 'an SSR build, which leaves packages external',
    bundlers: VITES,
    ssr: true,
    packages: ['pg'],
    options: uiMayNotUse('pg', 'node:fs'),
    files: { ...view, 'src/ui/view.js': `import 'pg' // refused\nimport 'fs' // refused\nimport 'node:os'` },
  },
  {
    name: 'a page as the entry, a stylesheet, and a file in public',
    bundlers: VITES,
    entry: 'index.html',
    needsBuild: true,
    options: {
      elements: [{ type: 'ui', pattern: 'ui' }],
      noUnknownFiles: true,
      zones: [{ target: ['./src/ui', './index.html'], from: './src/db' }],
    },
    files: {
      'index.html': `<script type="module" src="/src/ui/view.js"></script>`,
      'src/ui/view.js': `import './view.css'\nimport logo from '/logo.svg'\nconsole.log(logo)`,
      'src/ui/view.css': `@import '../db/table.css';`,
      'src/db/table.css': 'td { color: red }',
      'public/logo.svg': '<svg/>',
    },
  },
  {
    name: 'Vue',
    bundlers: ['vite'],
    installed: { vue: 'vue' },
    otherPlugins: async () => [(await import('@vitejs/plugin-vue')).default()],
    files: {
      'src/main.js': main('./ui/View.vue', './ui/Linked.vue'),
      'src/ui/View.vue': `<template><p title="<script>">{{ a }}</p></template>
<!-- <script>import '@/db/pool'</script> -->
<script setup lang="ts" generic="T extends Array<string>">
import { a } from '@/db/pool' // refused
import type { Row } from '@/db/pool' // refused
</script>
<style>p { color: red }</style>`,
      'src/ui/Linked.vue': `<template><p /></template>\n<script src="../db/pool.ts" lang="ts"></script> <!-- // refused -->`,
      'src/db/pool.ts': WITH_TYPE,
    },
  },
  {
    name: 'Svelte',
    bundlers: ['vite'],
    installed: { svelte: 'svelte' },
    otherPlugins: async () => [(await import('@sveltejs/vite-plugin-svelte')).svelte({ configFile: false })],
    files: {
      'src/main.js': main('./ui/View.svelte'),
      'src/ui/View.svelte': `<script module lang="ts">
  import type { Row } from '@/db/pool' // refused
</script>
<script lang="ts">
  import { a } from '@/db/pool' // refused
</script>
{#await import('../db/late') then late}{a}{late.a}{/await} <!-- // refused -->`,
      'src/db/pool.ts': WITH_TYPE,
      'src/db/late.ts': '',
    },
  },
  {
    name: 'React, whose injected runtime no layer has to allow',
    bundlers: ['vite'],
    installed: { react: 'react' },
    options: { layers: [{ target: './src/ui/**' }] },
    otherPlugins: async () => [(await import('@vitejs/plugin-react')).default()],
    files: {
      ...view,
      'src/ui/view.tsx': `export const View = () => <p>It's not import '@/db/pool'</p>\nexport const later = () => import('@/db/pool') // refused`,
      'src/db/pool.ts': '',
    },
  },
]
