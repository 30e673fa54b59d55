// TypeScript erases an import that no code uses. In a component, the markup can be that code.
import { transformSync } from 'esbuild'
import { expect, it } from 'vitest'
import { compileScript, parse } from 'vue/compiler-sfc'
import { erasedSites } from '../../../src/core/scan/erasure.ts'
import { scan } from '../../../src/core/scan/scan.ts'

const NAMES = ['myValue', 'MyPart', 'vMyFocus', 'unused']
const imports = NAMES.map((name) => `import ${name} from '${name}'`).join('\n')

function keptIn(path, text) {
  const { sites } = scan(path, text)
  const erased = erasedSites(path, text, sites, () => ({}))
  return sites.filter((site) => !erased.has(site)).map(({ specifier }) => specifier)
}

it.each([
  ...[
    '<p>{{ myValue.unused }}</p>',
    '<p>{{ `${myValue}` }}</p>',
    '<my-part /><MyPart.Item />',
    '<p v-my-focus />',
    '<p ref="myValue" />',
    '<p :[myValue]="1" />',
    '<p :my-value />',
    '<p v-for="each in myValue" />',
    '<p :a="1 &amp;&amp; myValue" />',
    '<p :a="1 &lt; myValue" />',
    '<p :a="a?.[myValue]" v-bind="{ ...MyPart }" />',
    '<component :is="MyPart" />',
    '<p is="vue:MyPart" />',
    '<p title="unused">unused</p>',
  ].map((markup) => `<template>${markup}</template>`),
  '<template><p /></template><style>p { top: v-bind(myValue) }</style>',
  `<template><p /></template><style>p { top: v-bind('myValue.top') }</style>`,
  '<template><p /></template><style>p { top: v-bind("`${myValue}px`"); left: unused }</style>',
  '<template><p /></template><style>p { top: v-bind(\n  MyPart(1) + myValue\n) }</style>',
])('a Vue file keeps the imports that its compiler keeps with %s', (rest) => {
  const text = `<script setup lang="ts">\n${imports}\n</script>\n${rest}`
  const { content } = compileScript(parse(text).descriptor, { id: 'a', inlineTemplate: true, isProd: true })
  const { code } = transformSync(content, { loader: 'ts' })
  expect(keptIn('a.vue', text)).toEqual(NAMES.filter((name) => code.includes(`from "${name}"`)))
})
