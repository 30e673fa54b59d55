import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { erasedSites } from '../../../src/core/scan/erasure.ts'
import { mentionsOfImporting, scanHeader } from '../../../src/core/scan/header.ts'
import { parse } from '../../../src/core/scan/parse.ts'
import { sitesInRecord, sitesInTree } from '../../../src/core/scan/parser.ts'
import { scan } from '../../../src/core/scan/scan.ts'

const summary = (site) => [site.nodeKind, site.kind, site.specifier, ...site.names()].join(' ')

const FORMS = [
  [`import d, { a as b, default as z } from 'm'`, 'import value m a default'],
  [`import * as n from "m"`, 'import value m'],
  [`import d, * as n from 'm'`, 'import value m'],
  [`import'm'`, 'import value m'],
  [`import type { A } from 'm'`, 'import type m A'],
  [`import type A from 'm'`, 'import type m'],
  [`import type from 'm'`, 'import value m'],
  [`import type, { a } from 'm'`, 'import value m a'],
  [`import type from from 'm'`, 'import type m'],
  [`import typed from 'm'`, 'import value m'],
  [`import { type A, type B as C, type, type as t } from 'm'`, 'import value m A B type type'],
  [`import { 'a-b' as c, /* x, */ größe } from 'm'`, 'import value m größe'],
  [`import j from 'm' with { type: 'json' }`, 'import value m'],
  [`import x from '\\u006d'`, 'import value m'],
  [`export { a as q, type R } from 'm'`, 'export value m q R'],
  [`export {} from 'm'`, 'export value m'],
  [`export type * as n from 'm'`, 'export type m'],
  [`export*from/**/'m'`, 'export value m'],
  [`import a from // 'no'\n/* "no" */ 'm'`, 'import value m'],
  [`import a from ${'// no\n'.repeat(12)}'m'`, 'import value m'],
  [`import /* x */ 'm'`, 'import value m'],
  [`void import // x\n('m')`, 'dynamic-import value m'],
  [`void import . source('m')`, 'dynamic-import value m'],
  [`import e = require('m')`, 'require value m'],
  [`import type e = require('m')`, 'require type m'],
  [`const { a } = require /* x */ ('m')`, 'require value m'],
  ['void import(`m`)', 'dynamic-import value m'],
  [`module.require('m')`, 'require value m'],
  [`require(process.env.DRIVER || 'm')`, 'require value m'],
  [`void import(a ? b : c ? 'm' : d)`, 'dynamic-import value m'],
  [`void import('m' as string)`, 'dynamic-import value m'],
  [`interface I { a: import('m').A }`, 'dynamic-import type m'],
  [`declare module 'x' { import 'm' }`, 'import value m'],
  [`@wrap(() => import('m')) export class A {}`, 'dynamic-import value m'],
  ['const s = `${require("m")}`', 'require value m'],
]

describe('scan', () => {
  it.each(FORMS)('%s', (code, expected) => {
    const { sites, problem } = scan('a.ts', code)
    expect([sites.map(summary), problem]).toEqual([[expected], undefined])
    expect(code[sites[0].offset]).toMatch(/['"`]/)
  })

  it.each([
    `// import 'm'`,
    `/* import 'm' */`,
    `const s = "import 'm'"`,
    'const s = `\nimport "m"\n`',
    `const r = /import 'm'/`,
    `const p = <p>Don't import 'm'</p>`,
    `a.resolve('m'); a.require('m'); a.import('m')`,
    `void import(name); void import('m' + name)`,
    `export { a }\nconst from = 'm'`,
  ])('finds nothing in %s', (code) => {
    expect(scan('a.tsx', code)).toEqual({ sites: [] })
  })

  it.each([
    [
      'a.astro',
      `---\nimport A from 'one'\n---\n<p>---</p><script>import 'two'</script><script is:inline>import 'no'</script>`,
    ],
    [
      'a.vue',
      `<script lang="tsx">import 'one'</script><template><b :is="() => import('two')">import('no')</b></template>`,
    ],
    [
      'a.svelte',
      `<script>import 'one'</script><script type="application/ld+json">{"a": import "no"}</script>{#await import('two')}{/await}`,
    ],
    [
      'a.html',
      `<script type="module">import 'one'</script><script>import('no')</script><script type=module>import 'two'</script>`,
    ],
    ['a.js', `#!/usr/bin/env node\n'use strict'\nimport 'one'\nconst flow: string = ''\nimport 'two'`],
    ['a.cjs', `require('one')\nif (a) return\nrequire('two')`],
  ])('reads the scripts of %s', (path, text) => {
    const { sites, problem } = scan(path, text)
    expect([sites.map(({ offset, end }) => text.slice(offset, end)), problem]).toEqual([[`'one'`, `'two'`], undefined])
  })

  it.each([
    `// Runs after the import has ended, or a failed import.\n`,
    `const origin = 'import'`,
    `// It is taken from\n// the list.\n`,
    `// Rows reference the entry and its path.\n`,
  ])('needs no parser for the words in %j', (prose) => {
    expect(scanHeader({ code: `import 'm'\nlet a\n${prose}`, offset: 0, language: 'ts' }).isWholeStory).toBe(true)
  })

  it('keeps the imports above a syntax error, and says what is wrong', () => {
    const { sites, problem } = scan('a.ts', `import 'one'\n%%\nimport 'two'`)
    expect([sites.map(summary), problem]).toEqual([['import value one'], expect.stringContaining('Unexpected')])
  })

  it('the quick readings of a header and of the parser’s record never differ from the tree’s', () => {
    const statement = fc.constantFrom(
      ...FORMS.map(([code]) => code),
      'const x = 1',
      `// import 'c'`,
      `/* é 😀 */`,
      `'use client'`,
      'void `\nimport "t"\n`',
      `import { k } from 'm'; export { k }`,
      `import { type as, type as as as, fromage, from } from 'm'`,
      `import type * as types from 'm'`,
      `import t from 'm' /* c */ with { type: 'text' }`,
      `import t from 'm' assert { type: 'text' }`,
      `import { createRequire as make } from 'module'; make(import.meta.url)('m')`,
      `export * as all from 'm'`,
      `export type { T as U } from 'm'`,
    )
    const spaced = fc.tuple(statement, fc.constantFrom(' ', '  ', '\t'), fc.constantFrom('\n', ';\r\n', '\n\n'))
    const view = (sites) =>
      sites
        .toSorted((a, b) => a.offset - b.offset)
        .map((site) => [summary(site), site.start, site.offset, site.end, site.bindings(), Boolean(site.isText)])
    const readings = { header: 0, record: 0 }
    const property = fc.property(fc.array(spaced, { maxLength: 4 }), (lines) => {
      const code = lines.map(([text, space, end]) => text.replaceAll(' ', space) + end).join('')
      const script = { code, offset: 7, language: 'ts' }
      const [parsed, mentions, everywhere] = [parse(script), mentionsOfImporting(code), [...Array(code.length).keys()]]
      const [header, record] = [scanHeader(script), sitesInRecord(script, parsed, mentions)]
      const tree = view(sitesInTree(script, parsed, everywhere))
      expect(view(sitesInTree(script, parsed, mentions))).toEqual(tree)
      expect(view(header.sites)).toEqual(header.isWholeStory ? tree : tree.slice(0, header.sites.length))
      expect(record ? view(record) : tree).toEqual(tree)
      if (tree.length > 0 && record) readings[header.isWholeStory ? 'header' : 'record']++
    })
    fc.assert(property, { seed: 1, numRuns: 5000 })
    expect(Math.min(readings.header, readings.record)).toBeGreaterThan(25)
  })
})

it.each([
  ['a.ts', `import { A } from 'm'; let a: A`, {}, true],
  ['a.ts', `import { type A } from 'm'`, {}, true],
  ['a.ts', `import { a } from 'm'; export const f = (a: number) => a`, {}, true],
  ['a.ts', `import { a } from 'm'; let b: typeof a`, {}, true],
  ['a.ts', `export { type A } from 'm'`, {}, true],
  ['a.d.ts', `import 'm'`, {}, true],
  ['a.ts', `import { a } from 'm'; export { a }`, {}, false],
  ['a.ts', `import 'm'`, {}, false],
  ['a.ts', `import {} from 'm'`, {}, false],
  ['a.js', `import { a } from 'm'`, {}, false],
  ['a.ts', `import { type A } from 'm'`, { verbatimModuleSyntax: true }, false],
  ['a.ts', `import { A } from 'm'`, { importsNotUsedAsValues: 'preserve' }, false],
  ['a.tsx', `import React from 'm'; export const p = <p />`, { jsx: 'react' }, false],
  ['a.ts', `import { A } from 'm'; @d class C { constructor(a: A) {} }`, { experimentalDecorators: true }, true],
  [
    'a.ts',
    `import { A } from 'm'; @d class C { constructor(a: A) {} }`,
    { experimentalDecorators: true, emitDecoratorMetadata: true },
    false,
  ],
  [
    'a.vue',
    `<script setup lang="ts">import { Row } from 'm'; let r: Row</script><template><p class="a" /></template>`,
    {},
    true,
  ],
  [
    'a.vue',
    `<script setup lang="ts">import DatePicker from 'm'</script><template><date-picker /></template>`,
    {},
    false,
  ],
  ['a.vue', `<script setup lang="ts">import { Row } from 'm'</script><template>Row {{ row.Row }}</template>`, {}, true],
  ['a.vue', `<script setup lang="ts">import { vFocus } from 'm'</script><template><p v-focus /></template>`, {}, false],
  ['a.vue', `<script setup lang="ts">import { a } from 'm'</script><template src="./a.html" />`, {}, false],
  ['a.vue', `<script setup lang="ts">import { a } from 'm'</script><style>p { top: v-bind(a) }</style>`, {}, false],
  ['a.svelte', `<script lang="ts">import { count } from 'm'</script>{$count}`, {}, false],
  ['a.svelte', `<script lang="ts">import { tip } from 'm'</script><p use:tip></p>`, {}, false],
  ['a.astro', `---\nimport Card from 'm'\n---\n{a && <Card.Body />}`, {}, false],
])('in %s, `%s` with %o is erased: %s', (path, text, tsconfig, isErased) => {
  const { sites } = scan(path, text)
  expect(erasedSites(path, text, sites, () => tsconfig).has(sites[0])).toBe(isErased)
})
