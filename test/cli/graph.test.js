import { instance } from '@viz-js/viz'
import { expect, it } from 'vitest'
import { createApp } from '../support/app.js'
import { cli } from '../support/cli.js'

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

it('keeps the order that the rules allow, however many imports break it', async () => {
  const upwards = Array.from({ length: 9 }, (_, at) => [`db/rows/up${at}.ts`, `import '../../ui/list/b'`])
  const { stdout } = await cli(createApp({ ...FILES, ...Object.fromEntries(upwards) }), 'graph --level types')
  expect(stdout).toMatch(/"ui[^]*"db/)
})
