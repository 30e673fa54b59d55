import { expect, it } from 'vitest'
import { createHostApp, printedIn, runHost, serveHost } from '../support/hosts.js'

const SLOW = { timeout: 90_000 }
const PAGE = `<template><p>{{ name }}</p></template>\n<script setup>\nconst name = useName()\n</script>`
const config = (zones) => `export default defineNuxtConfig({
  modules: ['unplugin-boundaries/nuxt'],
  telemetry: false,
  devtools: { enabled: false },
  compatibilityDate: '2026-01-01',
  boundaries: { zones: ${JSON.stringify(zones)}, reach: [{ environment: 'server', disallow: './app/**' }] },
})`
const IN_APP = { target: './app/app.vue', from: './app/composables' }
const IN_SERVER = { target: './server/api', from: './server/utils' }
const FILES = {
  'package.json': '{ "type": "module" }',
  'app/app.vue': PAGE,
  'app/composables/name.js': `export const useName = () => 'Ada'`,
  'server/api/rows.js': `export default defineEventHandler(() => query())`,
  'server/utils/db.js': 'export const query = () => []',
}

it(
  'nuxt build refuses the app and server/, auto-imports too, and passes once mended',
  { timeout: 300_000 },
  async () => {
    const app = createHostApp({
      ...FILES,
      'nuxt.config.js': config([IN_APP, IN_SERVER]),
      'app/app.vue': PAGE.replace('const', `import { useName } from '~/composables/name'\nconst`),
    })
    const build = async () => {
      const { status, output } = await runHost('nuxt', ['build'], app.root)
      return { status, printed: printedIn(output), hasNotices: output.includes('notice'), output }
    }
    const expectBuild = ({ output, ...result }, status, printed) =>
      expect(result, output).toEqual({ status, printed, hasNotices: false })
    expectBuild(await build(), 1, ['app/app.vue:3'])
    app.write('nuxt.config.js', config([{ ...IN_APP, severity: 'warn' }, IN_SERVER]))
    expectBuild(await build(), 1, ['app/app.vue:3', 'server/api/rows.js:1'])
    app.write('app/app.vue', '<template><p /></template>')
    app.write('server/api/rows.js', 'export default defineEventHandler(() => [])')
    expectBuild(await build(), 0, [])
  },
)

it('nuxt build under `strict` accepts what excuses an auto-import of one side only', { timeout: 300_000 }, async () => {
  const boundaries = { zones: [{ target: './app/pages', from: './app/components' }], strict: true }
  const entryFor = (page, name) => ({
    file: `app/pages/${page}.vue`,
    rule: 'zones',
    target: `app/components/${name}.vue`,
    injected: true,
  })
  const violations = [entryFor('index', 'Chart'), entryFor('index', 'Stock.server')]
  const app = createHostApp({
    'package.json': FILES['package.json'],
    'nuxt.config.js': config([]).replace(/boundaries: .*/, `boundaries: ${JSON.stringify(boundaries)},`),
    'boundaries.baseline.json': JSON.stringify({ version: 1, violations }),
    'app/components/Chart.vue': '<template><p /></template>',
    'app/components/Stock.server.vue': '<template><p /></template>',
    'app/pages/index.vue': '<template><div><Stock /><ClientOnly><Chart /></ClientOnly></div></template>',
    'app/pages/other.vue': '<template><ClientOnly>\n<!-- boundaries-ignore -->\n<Chart /></ClientOnly></template>',
  })
  const passed = await runHost('nuxt', ['build'], app.root)
  expect(passed.status, passed.output).toBe(0)
  app.write('app/pages/index.vue', '<template><Stock /></template>')
  expect((await runHost('nuxt', ['build'], app.root)).output).toContain(
    'Chart.vue under zones, which is no longer a violation. Edit the baseline',
  )
})

it('nuxt dev keeps serving, and prints each violation once', { timeout: 240_000 }, async () => {
  const server = await serveHost(
    'nuxt',
    ['dev'],
    createHostApp({ ...FILES, 'nuxt.config.js': config([IN_APP, IN_SERVER]) }),
  )
  await expect.poll(server.status, SLOW).toBe(200)
  await expect.poll(() => printedIn(server.output).length, SLOW).toBeGreaterThan(1)
  await fetch(`${server.url}_nuxt/app.vue`)
  expect(await server.status()).toBe(200)
  expect(printedIn(server.output).sort(), server.output).toEqual(['app/app.vue:3', 'server/api/rows.js:1'])
})

it(
  'nuxt generate checks server/ and the use of islands, which stay out of the client',
  { timeout: 300_000 },
  async () => {
    const island = `<template><p>{{ a }}</p></template>\n<script setup>\nimport { a } from '~/secret/key.js'\n</script>`
    const boundaries = {
      zones: [{ target: './app/pages', from: './app/components', severity: 'warn' }, IN_SERVER],
      reach: [{ environment: 'client', disallow: './app/secret/**' }],
    }
    const app = createHostApp({
      'package.json': FILES['package.json'],
      'server/api/rows.js': FILES['server/api/rows.js'],
      'server/utils/db.js': FILES['server/utils/db.js'],
      'nuxt.config.js': config([]).replace(/boundaries: .*/, `boundaries: ${JSON.stringify(boundaries)},`),
      'app/secret/key.js': '',
      'app/components/Stock.server.vue': island,
      'app/components/islands/Price.vue': island,
      'app/components/Plain.vue': '<template><p /></template>',
      'app/pages/index.vue': '<template><Stock /></template>',
      'app/pages/price.vue': '<template><NuxtIsland name="Price" /></template>',
      'app/pages/plain.vue': `<template><Plain /></template>\n<script setup>import { Plain, NuxtLink } from '#components'</script>`,
    })
    const { status, output } = await runHost('nuxt', ['generate'], app.root)
    expect(
      [
        status,
        printedIn(output)
          .map((place) => place.split(':')[0])
          .sort(),
      ],
      output,
    ).toEqual([1, ['app/pages/index.vue', 'app/pages/plain.vue', 'app/pages/price.vue', 'server/api/rows.js']])
    expect(output).not.toContain('notice')
  },
)
