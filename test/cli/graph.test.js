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
  'boundaries.config.json': config(['ui', 'db'], '</script><img src=x>'),
  [`db/${ODD}/a.ts`]: `import '../../ui/list/b'`,
}
const ODD_SHOWN = `db/${ODD.replace('\n', '\\n')}`

it('draws Mermaid', async () => {
  expect((await cli(createApp(FILES), 'graph')).stdout).toBe(`flowchart TB
  subgraph g0["db"]
    n0["db/rows"]
  end
  subgraph g1["ui"]
    n1["ui/list"]
  end
  n0 -->|"1 (1 forbidden)"| n1
  n1 -->|"2"| n0
  linkStyle 0 stroke:#d1242f,color:#d1242f,stroke-width:2px
`)
})

it('spells out in Mermaid whatever could be read as syntax', async () => {
  const [, label] = /n0\["(.*)"\]/.exec((await cli(createApp(ODD_FILES), 'graph')).stdout)
  expect(label).not.toMatch(/["<>&`\\\]]/)
  expect(label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code))).toBe(ODD_SHOWN)
})

it('draws DOT that Graphviz reads, with names as they are', async () => {
  const { stdout } = await cli(createApp(ODD_FILES), 'graph --format dot')
  const graphviz = await instance()
  const inXml = ODD_SHOWN.replace(/[&"<>]/g, (char) => `&${{ '&': 'amp', '"': 'quot', '<': 'lt', '>': 'gt' }[char]};`)
  expect(graphviz.renderString(stdout, { format: 'svg' })).toContain(`>${inXml}</text>`)
  expect(graphviz.renderJSON(stdout).edges.map(({ color }) => color)).toEqual(['red', 'red', undefined])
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

  it('shows names and messages as text', async () => {
    const page = await openGraph(ODD_FILES)
    expect(await page.locator('.box').allTextContents()).toContain(`db/${ODD}`)
    await clickEdge(page, 'db/rows → ui/list')
    expect(await page.locator('aside').textContent()).toContain('</script><img src=x>')
    expect(await page.locator('img').count()).toBe(0)
  })

  it('starts at the types when there are 250 elements, and opens a type and then an element', async () => {
    const types = ['app', 'pages', 'features', 'entities', 'shared']
    const random = createRandom(5)
    const elements = types.flatMap((type) => Array.from({ length: 50 }, (_, at) => `${type}/e${at}`))
    const files = elements.map((name) => [
      `${name}/a.ts`,
      random
        .some(elements, 12)
        .map((target) => `import '../../${target}/a'`)
        .join('\n'),
    ])
    const page = await openGraph({ ...Object.fromEntries(files), 'boundaries.config.json': config(types) })
    expect(await page.locator('.box').allTextContents()).toEqual(types.toSorted().map((type) => `${type} (50)`))

    await page.getByRole('button', { name: 'pages', exact: true }).click()
    expect(await page.locator('.box').count()).toBe(54)
    await page.getByRole('button', { name: 'pages/e7', exact: true }).click()
    expect(await page.locator('h1').textContent()).toBe('pages/e7')
    await page.getByRole('button', { name: 'All elements' }).click()
    expect(await page.locator('.box').count()).toBe(250)
  })
})
