import { describe, expect, it } from 'vitest'
import { createApp, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../support/app.js'
import { describeInBrowser } from '../support/browser.js'
import { VITES } from '../support/bundlers.js'
import { PAGE, startVite } from '../support/dev-servers.js'
import { standInEditor } from '../support/editor.js'

const accepting = (code) => `${code}\nimport.meta.hot.accept()`
const FILES = {
  'index.html': PAGE,
  'src/main.ts': `import './ui/list'\nimport './ui/view'\nimport './other'\ndocument.title = 'running'`,
  'src/ui/list.ts': accepting(`import '@/db/pool'`),
  'src/ui/view.ts': accepting(`import type { Row } from './props'`),
  'src/ui/props.ts': `\nexport type { Row } from '@/db/pool'`,
  'src/other.ts': accepting(''),
  'src/db/pool.ts': WITH_TYPE,
}
const BOTH = /src\/ui\/list.ts:1:8[^]*src\/ui\/props.ts:2:26/

/** The overlay's text, or '' if there is none. */
const overlayOn = (page) => () =>
  page
    .evaluate(() => document.querySelector('vite-error-overlay')?.shadowRoot.querySelector('.window').textContent ?? '')
    .catch(() => 'the page is reloading')

const timesIn = (log, text) => log.join('\n').split(text).length - 1

/** Messages arrive in order, so once this one has, all before it have too. */
async function untilAllIsHeard(server, page) {
  await page.evaluate(
    `import('/@vite/client').then((vite) => vite.createHotContext('/last').on('last', () => (window.heard = true)))`,
  )
  await expect.poll(() => (server.ws.send('last'), page.evaluate('window.heard'))).toBe(true)
}

describeInBrowser('Vite’s overlay', (open) => {
  describe.each(VITES)('%s', (bundler) => {
    it('has positions that open the editor', async () => {
      const app = createApp(FILES)
      const opened = standInEditor(app)
      const page = await open((await startVite(bundler, app, UI_MAY_NOT_IMPORT_DB)).url)
      await page.locator('a.file-link', { hasText: 'props.ts' }).click()
      await expect.poll(opened).toBe(`-r -g ${app.path('src/ui/props.ts:2:26')}`)
    })

    it('lists every error over the running app until it is mended', async () => {
      const app = createApp(FILES)
      const { url, log } = await startVite(bundler, app, UI_MAY_NOT_IMPORT_DB)
      const page = await open(url)
      await expect.poll(overlayOn(page)).toMatch(BOTH)
      expect(await overlayOn(page)()).toContain("> 2 | export type { Row } from '@/db/pool'")
      expect(await page.locator('a.file-link').allTextContents()).toEqual([
        app.path('src/ui/list.ts:1:8'),
        app.path('src/ui/props.ts:2:26'),
      ])
      expect(await page.title()).toBe('running')

      await page.reload()
      await expect.poll(overlayOn(page)).toMatch(BOTH)
      await expect.poll(overlayOn(await open(url))).toMatch(BOTH)

      await page.evaluate(() => (window.state = 'kept'))
      app.write('src/other.ts', accepting(`document.title = 'updated'`))
      await expect.poll(() => page.title()).toBe('updated')
      await expect.poll(overlayOn(page)).toMatch(BOTH)

      app.write('src/ui/list.ts', accepting(''))
      await expect.poll(overlayOn(page)).toMatch(/^(?![^]*list\.ts)[^]*props\.ts/)
      app.write('src/ui/props.ts', WITH_TYPE)
      await expect.poll(overlayOn(page)).toBe('')
      expect(await page.evaluate(() => window.state)).toBe('kept')
      expect(timesIn(log, 'Forbidden import')).toBe(2)
    })

    it('gives way to a compile error, and comes back after it', async () => {
      const app = createApp(FILES)
      const { url, server } = await startVite(bundler, app, {
        ...UI_MAY_NOT_IMPORT_DB,
        report: { json: 'report.json' },
      })
      const page = await open(url)
      await expect.poll(overlayOn(page)).toMatch(BOTH)

      app.write('src/other.ts', 'const = broken')
      await expect.poll(overlayOn(page)).toContain('other.ts')
      app.write('src/ui/props.ts', `export type { Row } from '@/db/pool'`)
      await expect.poll(() => app.json('report.json').violations.at(-1).line).toBe(1)
      await untilAllIsHeard(server, page)
      expect(await overlayOn(page)()).toContain('other.ts')

      app.write('src/other.ts', accepting(''))
      await expect.poll(overlayOn(page)).toContain('src/ui/props.ts:1:26')
    })
  })

  it('shows a broken config, and takes up the mended one and the files it imports', async () => {
    const app = createApp({ ...FILES, 'boundaries.config.ts': 'export default { zone: [] }' })
    const page = await open((await startVite('vite', app)).url)
    await expect.poll(overlayOn(page)).toContain('Did you mean "zones"?')

    app.write('rules.cjs', `module.exports = ${JSON.stringify(UI_MAY_NOT_IMPORT_DB)}`)
    app.write('boundaries.config.ts', `export default require('./rules.cjs')`)
    await expect.poll(overlayOn(page)).toMatch(BOTH)
    app.write('rules.cjs', `module.exports = { zones: [{ target: './src/db', from: './src/ui' }] }`)
    await expect.poll(overlayOn(page)).toBe('')
  })

  it('follows the scripts that the page has, as the page is edited', async () => {
    const app = createApp(FILES)
    const page = await open((await startVite('vite', app, UI_MAY_NOT_IMPORT_DB)).url)
    const title = () => page.title().catch(() => '')
    await expect.poll(overlayOn(page)).toMatch(BOTH)
    app.write('src/main.ts', `import './ui/list'\nimport './ui/view'\ndocument.title = 'edited ' + document.body.id`)
    await expect.poll(title).toBe('edited')

    app.write('index.html', PAGE.replace('<body', '<body id="again"'))
    await expect.poll(title).toBe('edited again')
    await expect.poll(overlayOn(page)).toMatch(BOTH)
    app.write('index.html', PAGE.replace('main.ts', 'ui/list.ts'))
    await expect.poll(overlayOn(page)).toMatch(/: 1 error\./)
  })

  it.each([{ severity: 'warn' }, { overlay: false }])('keeps to the terminal with %o', async (option) => {
    const { url, log, server } = await startVite('vite', createApp(FILES), { ...UI_MAY_NOT_IMPORT_DB, ...option })
    const page = await open(url)
    await expect.poll(() => log.join()).toMatch(BOTH)
    await untilAllIsHeard(server, page)
    expect(await overlayOn(page)()).toBe('')
  })

  it('shows markup in a message or a file name as text', async () => {
    const name = '<img src=x onerror=window.hit=1>'
    const app = createApp({
      ...FILES,
      'src/ui/view.ts': `import type {} from './${name}'`,
      [`src/ui/${name}.ts`]: `import '@/db/pool'`,
    })
    const zones = [{ ...UI_MAY_NOT_IMPORT_DB.zones[0], message: '<b>bold</b> & more' }]
    const page = await open((await startVite('vite', app, { zones })).url)
    await expect.poll(overlayOn(page)).toContain(`${name}.ts:1:8`)
    expect(await overlayOn(page)()).toContain('<b>bold</b> & more')
    expect(await page.locator('vite-error-overlay').locator('img, b').count()).toBe(0)
  })

  it.each(VITES)('%s does not optimise a package that only types import', async (bundler) => {
    const files = { ...FILES, 'src/main.ts': `import 'used'\nimport type { T } from 'typed'\nimport './ui/list'` }
    const app = createApp(files, { packages: ['used', 'typed', 'late'] })
    const external = { default: 'disallow', rules: [{ from: '*', allow: 'used' }] }
    const { url } = await startVite(bundler, app, { elements: [{ type: 'app', pattern: 'src' }], external })
    await expect.poll(overlayOn(await open(url))).toMatch(/1 error[^]*the package "typed"/)
    // A later package starts the optimisation that would take the other along.
    app.write('src/main.ts', `${files['src/main.ts']}\nimport 'late'`)
    const optimised = () => Object.keys(app.json('node_modules/.vite/deps/_metadata.json').optimized).sort()
    await expect.poll(optimised).toEqual(['late', 'used'])
  })

  it('places violations in Vue, Svelte and React files at their own lines', async () => {
    const files = {
      'index.html': PAGE,
      'src/main.ts': `import './ui/A.vue'\nimport './ui/B.svelte'\nimport './ui/C'\ndocument.title = 'running'`,
      'src/ui/A.vue': `<template>{{ a }}</template>\n\n<script setup lang="ts">\nimport { a } from '@/db/pool'\n</script>\n<style>p { top: 0 }</style>`,
      'src/ui/B.svelte': `<p>{a}</p>\n<script>\n  import { a } from '@/db/pool'\n</script>`,
      'src/ui/C.tsx': `// A component.\nimport { a } from '@/db/pool'\nexport const C = () => <p>It's {a}</p>`,
      'src/db/pool.ts': '',
    }
    const app = createApp(files, {
      installed: { vue: 'vue', svelte: 'svelte', react: 'react', 'react-dom': 'react-dom' },
    })
    const plugins = [
      (await import('@vitejs/plugin-vue')).default(),
      (await import('@sveltejs/vite-plugin-svelte')).svelte({ configFile: false }),
      (await import('@vitejs/plugin-react')).default(),
    ]
    const page = await open((await startVite('vite', app, UI_MAY_NOT_IMPORT_DB, { plugins })).url)
    await expect.poll(() => page.title().catch(() => '')).toBe('running')
    await expect.poll(overlayOn(page)).toMatch(/: 3 errors\.[^]*A\.vue:4:19[^]*B\.svelte:3:21[^]*C\.tsx:2:19/)
  })
})
