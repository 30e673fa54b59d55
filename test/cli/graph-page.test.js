import { pathToFileURL } from 'node:url'
import { expect, it } from 'vitest'
import { createApp } from '../support/app.js'
import { describeInBrowser } from '../support/browser.js'
import { cli } from '../support/cli.js'
import { createRandom } from '../support/random.js'

const TYPES = ['app', 'pages', 'features', 'entities', 'shared']
const importing = (...elements) => elements.map((name) => `import '../../${name}/a'`).join('\n')

/** Imports run down the types. Only one leaves `app`, and three forbidden ones enter it. */
function layeredApp(perType = 30, more = {}) {
  const random = createRandom(5)
  const elements = TYPES.flatMap((type) => Array.from({ length: perType }, (_, at) => `${type}/e${at}`))
  const below = (index) => elements.slice(perType * (Math.floor(index / perType) + 1))
  const imports = (index) => (index < perType ? [] : [...random.some(below(index), 6), 'shared/e0'])
  return {
    ...Object.fromEntries(elements.map((name, index) => [`${name}/a.ts`, importing(...imports(index))])),
    ...Object.fromEntries(elements.slice(-perType).map((name) => [`${name}/a.ts`, ''])),
    'app/e0/a.ts': importing('pages/e0'),
    'pages/e1/up.ts': importing('app/e1', 'app/e2', 'app/e3'),
    'shared/e1/up.ts': importing('pages/e7'),
    'boundaries.config.json': JSON.stringify({
      elements: TYPES.toSorted().map((type) => ({ type, pattern: `${type}/*` })),
      dependencies: {
        default: 'disallow',
        rules: TYPES.slice(0, -1).map((from, at) => ({ from, allow: TYPES.slice(at + 1) })),
      },
      ...more,
    }),
  }
}

const textsOf = (page, selector) => () => page.locator(selector).allTextContents()
const chip = (page, name) => page.locator(`.chip[title="${name}"]`)
const topOf = async (locator) => (await locator.boundingBox()).y
/** Finds and reads in one step, since the arrows are replaced whenever the map's size changes. */
const stylesOf = (page, selector, property) =>
  page.evaluate(
    ([query, name]) => [...document.querySelectorAll(query)].map((each) => getComputedStyle(each)[name]),
    [selector, property],
  )

function pageTests(open) {
  async function openGraph(app, flags = '') {
    await cli(app, `graph --output graph.html ${flags}`.trim())
    const page = await open(pathToFileURL(app.path('graph.html')).href)
    await page.setViewportSize({ width: 1440, height: 900 })
    return page
  }

  it('has the order that the rules allow in every view, and draws only violations at first', async () => {
    const page = await openGraph(createApp(layeredApp()))
    expect(await textsOf(page, '.band h2 a')()).toEqual(TYPES)
    expect([await page.locator('.map path').count(), await page.locator('.map .error path').count()]).toEqual([4, 4])
    await page.getByLabel('Violations only').check()
    await expect.poll(textsOf(page, '.band h2 a')).toEqual(['app', 'pages', 'shared'])
    await page.getByRole('link', { name: 'Matrix' }).click()
    await expect
      .poll(async () => (await textsOf(page, '[role=rowheader] .faint')()).filter(Boolean))
      .toEqual(['app', 'pages', 'shared'])
  })

  it('has no text under 12 px, and keeps the matrix’s names in sight', async () => {
    const page = await openGraph(createApp(layeredApp()))
    const smallest = async () => Math.min(...(await stylesOf(page, 'body *', 'fontSize')).map(parseFloat))
    await chip(page, 'shared/e0').click()
    expect(await smallest()).toBe(12)
    await page.getByRole('link', { name: 'Matrix' }).click()
    await page.waitForSelector('.matrix')
    expect(await smallest()).toBe(12)

    await page.evaluate(() => scrollTo(2000, 2000))
    const roleAt = (x, y) => page.evaluate((at) => document.elementFromPoint(...at).closest('[role]').role, [x, y])
    await expect.poll(() => roleAt(100, 500)).toBe('rowheader')
    expect([await roleAt(600, 60), await page.evaluate(() => [scrollX, scrollY])]).toEqual([
      'columnheader',
      [2000, 2000],
    ])
  })

  it('finds types, elements and files by keyboard, exact names first', async () => {
    const page = await openGraph(createApp(layeredApp()))
    const search = async (text, ...keys) => {
      await page.keyboard.press('/')
      await page.keyboard.type(text)
      for (const key of [...keys, 'Enter']) await page.keyboard.press(key)
    }
    for (const name of ['entities/e1', 'features', 'shared/e1/up.ts']) {
      await search(name)
      await expect.poll(textsOf(page, 'aside h2')).toEqual([name])
    }
    await search('app/e2', 'ArrowDown', 'ArrowDown', 'ArrowUp')
    await expect.poll(textsOf(page, 'aside h2')).toEqual(['app/e20'])
    await page.keyboard.press('Escape')
    await expect.poll(textsOf(page, 'aside h2')).toEqual([])
    await chip(page, 'pages/e1').press('Enter')
    await expect.poll(() => page.evaluate(() => document.activeElement.tagName)).toBe('ASIDE')
  })

  it('names every importer, and opens each list of imports from its top', async () => {
    const page = await openGraph(createApp(layeredApp()))
    await chip(page, 'shared/e0').click()
    await expect
      .poll(textsOf(page, 'aside .in .neighbour .faint'))
      .toEqual(TYPES.slice(1, -1).flatMap((type) => Array(30).fill(type)))
    await page.locator('aside .neighbour > :first-child[title="entities/e9"]').click()
    await expect.poll(textsOf(page, 'aside h2')).toEqual(['entities/e9'])

    await page.locator('.band h2 a', { hasText: 'pages' }).click()
    await expect.poll(textsOf(page, 'aside h2')).toEqual(['pages'])
    await page.$eval('aside', (panel) => panel.scrollTo(0, 1e4))
    await page.locator('.band h2 a', { hasText: 'features' }).click()
    await expect.poll(textsOf(page, 'aside h2')).toEqual(['features'])
    expect(await topOf(page.locator('aside h2'))).toBeGreaterThan(0)
  })

  it('lists the imports of the arrow or the cell that is clicked', async () => {
    const page = await openGraph(createApp(layeredApp()))
    await page.getByLabel('Violations only').check()
    await expect.poll(() => page.locator('.chip').count()).toBe(6)
    const middle = await page.evaluate(() => {
      const path = [...document.querySelectorAll('.map path')].find((each) => each.textContent.includes('shared/e1 →'))
      const { x, y } = path.getPointAtLength(path.getTotalLength() / 3).matrixTransform(path.getScreenCTM())
      return [x, y]
    })
    await page.mouse.click(...middle)
    await expect.poll(textsOf(page, 'aside code')).toEqual(['shared/e1/up.ts:1'])
    await page.getByRole('link', { name: 'Matrix' }).click()
    await page.locator('.cell[title^="pages/e1 → app/e2:"]').click()
    await expect.poll(textsOf(page, 'aside code')).toEqual(['pages/e1/up.ts:2'])
  })

  it('sets a new violation apart from known ones, and has those about a file', async () => {
    const app = createApp(layeredApp(30, { noUnknownFiles: true }))
    await cli(app, 'baseline')
    app.write('entities/e1/up.ts', importing('features/e1'))
    app.write('stray.ts', '')
    const page = await openGraph(app)
    const strokes = await stylesOf(page, '.map path', 'stroke')
    expect(strokes.map((stroke) => stroke === strokes.at(-1))).toEqual([false, false, false, false, true])
    await page.getByRole('link', { name: 'Violations' }).click()
    await expect.poll(textsOf(page, '.entry.error code')).toEqual(['entities/e1/up.ts:1', 'stray.ts:1'])
    expect(await page.locator('.entry.known').count()).toBe(4)
  })

  it('counts the elements of whole types, and keeps the view through Back and a reload', async () => {
    const page = await openGraph(createApp(layeredApp()), '--level types')
    const view = async () => [
      await page.isChecked('#only'),
      await page.isChecked('#types'),
      await page.locator('.chip').count(),
    ]
    expect(await textsOf(page, '.chip')()).toEqual(TYPES.map((type) => expect.stringContaining(`${type} (30)`)))
    await page.getByLabel('Violations only').check()
    await expect.poll(view).toEqual([true, true, 3])
    await page.getByLabel('Whole types').uncheck()
    await expect.poll(view).toEqual([true, false, 6])
    await page.reload()
    await expect.poll(view).toEqual([true, false, 6])
    await page.evaluate(() => history.back())
    await expect.poll(view).toEqual([true, true, 3])
  })

  it('shows names and messages as text', async () => {
    const odd = '"]<img src=x>&amp;`x`#'
    const page = await openGraph(
      createApp({
        'boundaries.config.json': JSON.stringify({
          elements: [{ type: 'part', pattern: 'parts/*' }],
          dependencies: { default: 'disallow', message: '</script><img src=x>' },
        }),
        [`parts/${odd}/a.ts`]: `import '../b/a'`,
        'parts/b/a.ts': '',
      }),
    )
    await page.locator('.chip', { hasText: odd }).click()
    await expect.poll(textsOf(page, 'aside h2')).toEqual([`parts/${odd}`])
    expect(await page.textContent('aside')).toContain('</script><img src=x>')
    expect(await page.locator('img').count()).toBe(0)
  })

  it('answers a click among 2,000 elements, with a matrix that holds only the cells in use', async () => {
    const page = await openGraph(createApp(layeredApp(400)))
    await chip(page, 'shared/e0').click()
    await expect.poll(() => page.locator('aside .neighbour').count()).toBe(1200)
    await page.getByRole('link', { name: 'Matrix' }).click()
    await page.locator('.cell[title^="app/e0 → pages/e0:"]').click()
    await expect.poll(textsOf(page, 'aside code')).toEqual(['app/e0/a.ts:1'])
    expect(await page.locator('.matrix *').count()).toBeLessThan(25_000)
  })
}

for (const browser of ['Chromium', 'Firefox']) describeInBrowser(`the graph page in ${browser}`, pageTests, browser)
