import { pathToFileURL } from 'node:url'
import { instance } from '@viz-js/viz'
import { expect, it } from 'vitest'
import { createApp } from '../support/app.js'
import { describeInBrowser } from '../support/browser.js'
import { cli } from '../support/cli.js'
import { createRandom } from '../support/random.js'

const config = (types, message) =>
  JSON.stringify({
    elements: types.map((type) => ({ type, pattern: `${type}/*` })),
    dependencies: { default: 'allow', rules: [{ from: types[1], disallow: types[0], message }] },
  })
const FILES = {
  'boundaries.config.json': config(['ui', 'db']),
  'ui/list/a.ts': `import '../../db/rows/a'\nimport './b'\nimport 'node:fs'`,
  'ui/list/b.ts': `import '../../db/rows/a'`,
  'db/rows/a.ts': `import '../../ui/list/b'`,
}
const ODD = '"]<img src=x>&amp;\\N\n`x`#'
const ODD_FILES = {
  ...FILES,
  'ui/list/c.ts': `import '../../db/rows/a'`,
  'boundaries.config.json': config(['ui', 'db'], '</script><img src=x>'),
  [`db/${ODD}/a.ts`]: `import '../../ui/list/b'`,
}
const ODD_SHOWN = `db/${ODD.replace('\n', '\\n')}`

it('draws Mermaid', async () => {
  expect((await cli(createApp(FILES), 'graph')).stdout).toBe(`flowchart TB
  subgraph g0["ui"]
    n0["ui/list"]
  end
  subgraph g1["db"]
    n1["db/rows"]
  end
  n0 -->|"2"| n1
  n1 -->|"1 (1 forbidden)"| n0
  linkStyle 1 stroke:#d1242f,color:#d1242f,stroke-width:2px
`)
})

it('spells out in Mermaid whatever could be read as syntax', async () => {
  const [, label] = /n\d\["(db.*img.*)"\]/.exec((await cli(createApp(ODD_FILES), 'graph')).stdout)
  expect(label).not.toMatch(/["<>&`\\\]]/)
  expect(label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code))).toBe(ODD_SHOWN)
})

it('draws DOT that Graphviz reads, with names as they are', async () => {
  const { stdout } = await cli(createApp(ODD_FILES), 'graph --format dot')
  const graphviz = await instance()
  const inXml = ODD_SHOWN.replace(/[&"<>]/g, (char) => `&${{ '&': 'amp', '"': 'quot', '<': 'lt', '>': 'gt' }[char]};`)
  expect(graphviz.renderString(stdout, { format: 'svg' })).toContain(`>${inXml}</text>`)
  expect(
    graphviz
      .renderJSON(stdout)
      .edges.map(({ color }) => color)
      .sort(),
  ).toEqual(['red', 'red', undefined])
})

describeInBrowser('the graph page', (open) => {
  const openGraph = async (files) => {
    const app = createApp(files)
    await cli(app, 'graph --output graph.html')
    return open(pathToFileURL(app.path('graph.html')).href)
  }
  const clickEdge = (page, name) => page.getByRole('button', { name, exact: true }).locator('text').click()

  it('lists an edge’s imports when it is clicked', async () => {
    const page = await openGraph(FILES)
    await clickEdge(page, 'ui/list → db/rows')
    expect(await page.locator('aside code').allTextContents()).toEqual(['ui/list/a.ts:1', 'ui/list/b.ts:1'])
    expect(await page.locator('.edge.forbidden').getAttribute('aria-label')).toBe('db/rows → ui/list')
  })

  it('joins a type’s arrow to itself to its box, and opens a smaller view from a focused box', async () => {
    const page = await openGraph({
      'boundaries.config.json': JSON.stringify({
        elements: [{ type: 'part', pattern: 'parts/*' }],
        dependencies: { default: 'disallow' },
      }),
      'parts/a/x.ts': `import '../b/x'`,
      ...Object.fromEntries(['b', 'c', 'd'].map((name) => [`parts/${name}/x.ts`, ''])),
    })
    const errors = []
    page.on('pageerror', ({ message }) => errors.push(message))
    await page.getByRole('button', { name: 'parts/d', exact: true }).press('Enter')
    await page.click('#types')
    const [box, line] = await Promise.all(
      ['.box rect', '.edge .line'].map((each) =>
        page.locator(each).evaluate((it) => ['x', 'width'].map((key) => it.getBBox()[key])),
      ),
    )
    expect(line[0]).toBeCloseTo(box[0] + box[1])
    expect(errors).toEqual([])
  })

  it('shows names and messages as text', async () => {
    const page = await openGraph(ODD_FILES)
    expect(await page.locator('.box').allTextContents()).toContain(ODD)
    await clickEdge(page, 'db/rows → ui/list')
    expect(await page.locator('aside').textContent()).toContain('</script><img src=x>')
    expect(await page.locator('img').count()).toBe(0)
  })

  const TYPES = ['app', 'pages', 'features', 'entities', 'shared']
  /** 250 elements whose imports run down the types, and one forbidden import that points up. */
  function largeProject() {
    const random = createRandom(5)
    const elements = TYPES.flatMap((type) => Array.from({ length: 50 }, (_, at) => `${type}/e${at}`))
    const imports = (index) => random.some(elements.slice(index), 12).map((target) => `import '../../${target}/a'`)
    const files = elements.map((name, index) => [`${name}/a.ts`, imports(index).join('\n')])
    const upwards = { 'shared/e1/b.ts': `import '../../pages/e7/a'` }
    return {
      ...Object.fromEntries(files),
      ...upwards,
      'boundaries.config.json': config(['pages', 'shared', 'app', 'features', 'entities']),
    }
  }
  const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click()
  const fitsWindow = async (page) => {
    const [inner, outer] = await Promise.all(['#stage', 'main'].map((selector) => page.locator(selector).boundingBox()))
    return (
      inner.x >= outer.x &&
      inner.y >= outer.y &&
      inner.x + inner.width <= outer.x + outer.width &&
      inner.y + inner.height <= outer.y + outer.height
    )
  }

  it('starts at the types of 250 elements, in layers, and opens each view whole with a way back', async () => {
    const page = await openGraph(largeProject())
    expect(await page.locator('.box').allTextContents()).toEqual(TYPES.map((type) => `${type} (50)`))
    const tops = await page.locator('.box').evaluateAll((boxes) => boxes.map((box) => box.getBoundingClientRect().top))
    expect([tops.toSorted((a, b) => a - b), new Set(tops).size]).toEqual([tops, 5])
    expect(await page.locator('.edge.up').getAttribute('aria-label')).toBe('shared → pages')

    await press(page, 'pages')
    expect([await page.locator('tbody .box').count(), await fitsWindow(page)]).toEqual([54, true])
    await press(page, 'pages/e7')
    expect([await page.locator('h1').textContent(), await page.locator('svg').count(), await fitsWindow(page)]).toEqual(
      ['pages/e7', 1, true],
    )
    await press(page, 'All elements')
    expect([await page.locator('tbody .box').count(), await fitsWindow(page)]).toEqual([250, true])
    for (const title of ['pages/e7', 'Type pages', 'Types']) {
      await press(page, '← Back')
      await expect.poll(() => page.locator('h1').textContent()).toBe(title)
    }
    expect(await page.locator('#back').isDisabled()).toBe(true)
  })

  it('pans, zooms, searches, and shows one box’s edges or only the violations', async () => {
    const page = await openGraph(largeProject())
    await page.getByRole('button', { name: 'app', exact: true }).hover()
    expect(
      await page.locator('.edge:not(.dim)').evaluateAll((edges) => edges.map((edge) => edge.ariaLabel.split(' ')[0])),
    ).toEqual(Array(4).fill('app'))

    const before = await page.locator('#stage').boundingBox()
    await page.mouse.down()
    await page.mouse.move(900, 400, { steps: 3 })
    await page.mouse.up()
    await page.mouse.wheel(0, -400)
    await expect.poll(async () => (await page.locator('#stage').boundingBox()).width / before.width).toBeCloseTo(2)
    expect([await page.locator('h1').textContent(), await fitsWindow(page)]).toEqual(['Types', false])
    await press(page, 'Fit')
    expect(await page.locator('#stage').boundingBox()).toEqual(before)

    await press(page, 'All elements')
    await page.getByLabel('Violations only').check()
    expect(await page.locator('.box').allTextContents()).toEqual(['e7', 'e1'])
    await page.getByLabel('Search').fill('RED/e4')
    expect(await page.locator('aside h2').textContent()).toBe('11 found')
  })

  it('works by keyboard, and a cell of the matrix lists its imports', async () => {
    const page = await openGraph(FILES)
    await page.getByLabel('Matrix').press('Space')
    await page.locator('main').focus()
    for (const key of ['Tab', 'ArrowRight', 'Enter']) await page.keyboard.press(key)
    expect(await page.locator('aside code').allTextContents()).toEqual(['ui/list/a.ts:1', 'ui/list/b.ts:1'])
    for (const key of ['Escape', '/', 'r', 'o', 'w', 'Enter']) await page.keyboard.press(key)
    expect(await page.locator('h1').textContent()).toBe('db/rows')
    await page.keyboard.press('Escape')
    await expect.poll(() => page.locator('h1').textContent()).toBe('All elements')
  })
})
