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
  ['a.css', `.a{composes:b c from "a";composes:d from global}@value x from 'b';`, 'a b'],
  ['a.scss', `// it's @use 'no'\n@use 'a' with ($b: 'no', $c: 'no');\n@import 'b', 'c';\n@use 'sass:math';`, 'a b c'],
  ['a.scss', `p{a:url(#{$no}/x);b:url($no);c:url('no' + $x);d:url(http://no) /* x */}\n@forward 'a' show b;`, 'a'],
  ['a.sass', `/* open\n  @use 'no'\n@use 'a'\n@import b, c\np\n  content: 'no'`, 'a b c'],
  ['a.less', `@import (less, optional) "a";\n@import "@{no}/x";\np{a:url(@no);b:url(@/b)} // url(no)`, 'a @/b'],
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
