import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { createApp, UI_MAY_NOT_IMPORT_DB, WITH_TYPE } from '../support/app.js'
import { describeInBrowser } from '../support/browser.js'
import { WEBPACKS } from '../support/bundlers.js'
import { startWebpack } from '../support/dev-servers.js'
import { standInEditor } from '../support/editor.js'

const FILES = {
  'src/main.ts': `import './ui/list'\nimport type { Row } from './ui/props'\ndocument.title = 'running'`,
  'src/ui/list.ts': `import '@/db/pool'`,
  'src/ui/props.ts': `\nexport type { Row } from '@/db/pool'`,
  'src/db/pool.ts': WITH_TYPE,
}
const BOTH = /src\/ui\/list.ts:1:8[^]*src\/ui\/props.ts:2:26/
const FRAME = 'iframe[id$="dev-server-client-overlay"]'

const overlayOn = (page) => () =>
  page
    .evaluate((frame) => document.querySelector(frame)?.contentDocument.body.textContent ?? '', FRAME)
    .catch(() => 'the page is reloading')

describeInBrowser('the overlays of webpack and Rspack', (open) => {
  describe.each(WEBPACKS)('%s', (bundler) => {
    it('lists every error over the running app until it is mended', async () => {
      const app = createApp(FILES)
      const { url } = await startWebpack(bundler, app, UI_MAY_NOT_IMPORT_DB)
      const page = await open(url)
      await expect.poll(overlayOn(page)).toMatch(BOTH)
      expect(await page.title()).toBe('running')
      await page.reload()
      await expect.poll(overlayOn(page)).toMatch(BOTH)
      await expect.poll(overlayOn(await open(url))).toMatch(BOTH)

      app.write('src/ui/list.ts', `document.body.id = 'mended'`)
      await expect.poll(overlayOn(page)).toMatch(/^(?![^]*list\.ts)[^]*props\.ts/)
      app.write('src/ui/props.ts', WITH_TYPE)
      // The overlay also goes for a moment as any rebuild starts. Only a build without errors reloads the page.
      await expect.poll(() => page.evaluate(() => document.body.id).catch(() => '')).toBe('mended')
      await expect.poll(overlayOn(page)).toBe('')
    })

    it('has positions that open the editor', async () => {
      const app = createApp(FILES)
      const opened = standInEditor(app)
      const page = await open((await startWebpack(bundler, app, UI_MAY_NOT_IMPORT_DB)).url)
      await page.frameLocator(FRAME).locator('[data-can-open]').last().click()
      await expect.poll(opened).toBe(`-r -g ${app.path('src/ui/props.ts:2:26')}`)
    })

    it('sees through lazy compilation, before and after the module is asked for', async () => {
      const app = createApp({
        'src/main.ts': `import './ui/view'`,
        'src/ui/view.ts': `Object.assign(window, { load: () => [import('./late'), import('@/db/pool')] })`,
        'src/ui/late.ts': `import '@/db/pool'`,
        'src/db/pool.ts': '',
      })
      const lazyCompilation = { entries: false, imports: true }
      const lazy = bundler === 'rspack' ? { lazyCompilation } : { experiments: { lazyCompilation } }
      const { url } = await startWebpack(
        bundler,
        app,
        { ...UI_MAY_NOT_IMPORT_DB, report: { json: 'report.json' } },
        lazy,
      )
      const page = await open(url)
      const both = /late.ts:1:8[^]*view.ts:1:63/
      await expect.poll(overlayOn(page)).toMatch(both)
      await page.evaluate(() => void window.load())
      app.write('src/ui/late.ts', `\nimport '@/db/pool'`)
      await expect.poll(overlayOn(page)).toMatch(/late.ts:2:8[^]*view.ts:1:63/)
      expect(app.json('report.json')).toMatchObject({ violations: { length: 2 }, notices: [] })
    })

    it.each([{ severity: 'warn' }, { overlay: false }])(
      'keeps to the terminal with %o, and says each once',
      async (option) => {
        const app = createApp(FILES)
        const { url, log } = await startWebpack(bundler, app, { ...UI_MAY_NOT_IMPORT_DB, ...option })
        const page = await open(url)
        await expect.poll(() => log.join()).toMatch(BOTH)
        await sleep(500)
        app.write('src/main.ts', FILES['src/main.ts'].replace('running', 'updated'))
        await expect.poll(() => page.title().catch(() => '')).toBe('updated')
        expect(await overlayOn(page)()).toBe('')
        expect(log.join().match(/Forbidden import/g)).toHaveLength(2)
      },
    )

    it('shows markup as text, and a broken config until it is mended', async () => {
      const name = '<img src=x onerror=window.hit=1>'
      const app = createApp({
        ...FILES,
        'src/ui/list.ts': `import type {} from './${name}'`,
        [`src/ui/${name}.ts`]: `import '@/db/pool'`,
        'boundaries.config.json': '{ "zone": [] }',
      })
      const page = await open((await startWebpack(bundler, app)).url)
      await expect.poll(overlayOn(page)).toContain('Did you mean "zones"?')

      app.write(
        'boundaries.config.json',
        JSON.stringify({ zones: [{ ...UI_MAY_NOT_IMPORT_DB.zones[0], message: '<b>bold</b> & more' }] }),
      )
      await expect.poll(overlayOn(page)).toContain(`${name}.ts:1:8`)
      expect(await overlayOn(page)()).toContain('<b>bold</b> & more')
      expect(await page.frameLocator(FRAME).locator('img, b').count()).toBe(0)
    })
  })
})
