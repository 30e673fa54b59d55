import { expect, it } from 'vitest'
import { scan } from '../../../src/core/scan/scan.ts'

const found = (path, text) => {
  const { sites } = scan(path, text)
  for (const { offset, end, specifier } of sites) expect(text.slice(offset, end)).toContain(specifier)
  return sites.map(({ specifier }) => specifier).join(' ')
}

it.each([
  ['a.css', `@import"a";@IMPORT url(b) screen;p{src:url( 'c' ) format("no"),url(d)}`, 'a b c d'],
  [
    'a.css',
    `/* @import 'no'; */p{content:"url(no)";a:url(data:,x);b:url(#no);c:url(//no);d:url()}@namespace url(no);`,
    '',
  ],
  ['a.css', String.raw`p{a:\75 rl( a);b:\000075RL(b);c:u\rl('c');d:s\72 c("d")}`, 'a b c d'],
  ['a.css', String.raw`@\69mport 'a';.b{c\omposes:c fr\om 'b'}.\@import{a:'no'}`, 'a b'],
  ['a.css', `.a{composes:b c from "a";composes:d from global}@value x from 'b';`, 'a b'],
  ['a.css', `@import " a ";p{a:url(" b");b:url(' https://no ');c:url(" ")}`, 'a b'],
  ['a.css', `.a{compose-with:b from 'a'}`, 'a'],
  ['a.css', `p{a:var(--b from "a",var(--c from global));font-palette:--d from/**/'b';content:from "no"}`, 'a b'],
  ['a.scss', `// it's @use 'no'\n@use 'a' with ($b: 'no', $c: 'no');\n@import 'b', 'c';\n@use 'sass:math';`, 'a b c'],
  ['a.scss', `p{a:url(#{$no}/x);b:url($no);c:url('no' + $x);d:url(http://no) /* x */}\n@forward 'a' show b;`, 'a'],
  ['a.sass', `/* open\n  @use 'no'\n@use 'a'\n@import b, c\np\n  content: 'no'`, 'a b c'],
  ['a.less', `@import (less, optional) "a";\n@import "@{no}/x";\np{a:url(@no);b:url(@/b)} // url(no)`, 'a @/b'],
  [
    'a.scss',
    `@include meta.load-css('a', $with: (b: 'no'));@include load-css($url: 'b');@include load-css('no' + $x)`,
    'a b',
  ],
  ['a.css', `p{a:image-set("a" 1x type("no"), url(b) 2x, 'c' 3x);b:-webkit-image-set("d" 1x);c:src("e")}`, 'a b c d e'],
  ['a.css', `:import("a"){b:c}@reference "b";@config "./c.js";@plugin "d";@source "no";`, 'a b ./c.js d'],
  ['a.less', `p{a:data-uri('a');b:data-uri('image/no', 'b')}@import (reference) url("c");`, 'a b c'],
  [
    'a.js',
    `/**\n * @param a {import('a').A} not {import('no')}\n * @prop [b=1] {import ('b').B}\n * @type import('c').C\n * @template {A} [T=import('d').D]\n */`,
    'a b c d',
  ],
  ['a.ts', `/// <reference preserve="true" path="a" />`, 'a'],
  ['a.vue', `<template><img :src="require('a')" :alt="{ b: new URL('b', import.meta.url) }" /></template>`, 'a b'],
  ['a.svelte', `{#await require('a') then a}<A {...import('b')} />{/await}`, 'a b'],
  ['a.svelte', `<p></p><style lang="scss">// x\n@use 'a';</style>`, 'a'],
  [
    'a.js',
    `/**\n * @import {\n *   A\n * } from 'a'\n * @param {{ b: import('b').B }} x import('no')\n * @example {import('no')}\n */`,
    'a b',
  ],
  ['a.js', `// @type {import('no')}\n/* @type {import('no')} */`, ''],
  [
    'a.ts',
    `/** @type {import('no')} */\n/// <reference types="no" />\ndeclare module 'no' {}\ndeclare module './a' {}`,
    './a',
  ],
  ['a.ts', `export {}\ndeclare module '*.svg' {}\ndeclare module 'a' {}`, 'a'],
  [
    'a.js',
    `vi.mock('a'); jest.doMock('b').unmock('c'); await vi.importActual('d'); shop.mock('no'); vi.mocked('no')`,
    'a b c d',
  ],
  ['a.js', `require.resolveWeak('a')`, 'a'],
  ['a.js', `require['resolve']('a'); import.meta?.["resolve"]('b'); require[resolve]('no')`, 'a b'],
  ['a.js', `new url.URL('a', import.meta.url)`, 'a'],
  ['a.js', `new NodeURL('a', import.meta.url); new Logger('no', import.meta.url)`, 'a'],
  ['a.js', `new URL('no', base); new URL('https://no', import.meta.url); require.resolve('no', { paths })`, ''],
  [
    'a.js',
    `const a = module.createRequire(import.meta.url), b = createRequire(other)\na('./a'); a.resolve('b'); b('./no'); b('c')`,
    './a b c',
  ],
  [
    'a.mdx',
    "---\nimport 'no'\n---\n# T\nimport A from 'a'\nexport const x = {\n\n  b: <p>it's</p>, c: () => import('b') }\n\ntext\nimport 'no'\n\n````\n```\n\nimport 'no'\n````\nimport 'c'",
    'a b c',
  ],
])('in %s, %j refers to %j', (path, text, expected) => {
  expect(found(path, text)).toBe(expected)
})

it('keeps the references of a damaged stylesheet, and says that it is damaged', () => {
  const { sites, styleProblem } = scan('a.css', `p { content: 'open\n}}} @import 'a';\n/* open @import 'b';`)
  expect([sites.map(({ specifier }) => specifier), styleProblem]).toEqual([['a'], expect.stringContaining('string')])
})

it.each([
  [`import d, { a as b, 'c-d' as e } from 'm'`, 'a c-d'],
  [`export { a as b } from 'm'`, 'a'],
  [`export * from 'm'`, '*'],
  [`export * as all from 'm'`, ''],
  [`import * as kit from 'm'; kit.a; kit?.['b']; let c: kit.C; const { d } = kit; <kit.E />; use(kit)`, 'a b C d E'],
  [`import * as kit from 'm'; (kit) => kit.no; { const { kit } = x; kit.no }; x.kit.no; kit.a`, 'a'],
  [`const { a, b: c, ...rest } = await import('m')`, 'a b'],
  [`import('m').then(({ a }) => a)`, 'a'],
  [`import('m').then((kit) => kit.a); kit.no`, 'a'],
  [`const kit = require('m'); kit.a`, 'a'],
  [`lazy(() => import('m'))`, ''],
  [`let a: import('m').A.B`, 'A'],
])('`%s` takes %j', (code, expected) => {
  expect(scan('a.tsx', code).sites[0].taken().join(' ')).toBe(expected)
})

it.each([
  ['a sum', `const text = ${'"a;" +\n'.repeat(50_000)}''`],
  ['a chain of calls', `a${'.b()'.repeat(50_000)}`],
  ['a list in lists', '['.repeat(9000) + ']'.repeat(9000)],
  ['a chain of choices', `const a = ${'b ? c : '.repeat(9000)}d`],
  ['a chain of branches', `${'if (a) b; else '.repeat(9000)}c`],
  ['a function in functions', `const a = ${'() => { return '.repeat(5000)}${'}'.repeat(5000)}`],
  ['an element in elements', `const a = ${'<a>'.repeat(20_000)}${'</a>'.repeat(20_000)}`],
])('%s that would overflow the parser’s stack is named', (_, code) => {
  const { sites, problem } = scan('a.tsx', `import 'a'\n${code}\nimport('b')`)
  expect([sites.length, problem]).toEqual([1, 'its code is nested too deeply'])
})

it.each([
  ['statements without semicolons', 'a.b = c(d)\n'.repeat(20_000)],
  ['declarations', 'export function a() {}\n'.repeat(20_000)],
  ['elements side by side', `const a = <svg>${'<path d="" /><g></g>'.repeat(20_000)}</svg>`],
  ['a union of thousands', `type A = ${`'a' | `.repeat(9000)}b`],
])('a long file of %s is scanned', (_, code) => {
  expect(found('a.tsx', `${code}\nimport('a')`)).toBe('a')
})
