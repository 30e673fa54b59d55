import { existsSync } from 'node:fs'
import { describe, expect, it, vi } from 'vitest'
import { withBoundaries } from '../../dist/next.js'
import { describeInBrowser } from '../support/browser.js'
import { createHostApp, createNextApp, printedIn, runHost, serveHost } from '../support/hosts.js'

const SLOW = { timeout: 90_000 }
const RULES = `{
  zones: [{ target: './ui', from: './db' }, { target: './app', from: './old', severity: 'warn' }],
  reach: [{ environment: 'client', disallow: /^node:os$/ }],
}`
// The packages are linked from elsewhere, and Turbopack reads nothing outside its root.
const CONFIG = `import { withBoundaries } from 'unplugin-boundaries/next'
export default withBoundaries(async () => ({
  agentRules: false,
  turbopack: { root: '/', resolveAlias: { store: './db/pool.js' } },
  webpack: (config, { dir }) => ((config.resolve.alias.store = dir + '/db/pool.js'), config),
}), ${RULES})`
const BUTTON = `'use client'
import { save } from '../app/actions.js'
export const Button = () => <button onClick={() => save()}>Save</button>`
const FILES = {
  'next.config.mjs': CONFIG,
  'app/layout.js': `export default function Layout({ children }) { return <html><body>{children}</body></html> }`,
  'app/page.js': `import 'store'\nimport { Button } from '../ui/button.js'\nexport default function Page() { return <Button /> }`,
  'app/actions.js': `'use server'\nimport { hostname } from 'node:os'\nexport async function save() { return hostname() }`,
  'app/badge.js': `'use client'\nimport '../old/theme.js'\nexport const Badge = () => null`,
  'ui/button.js': BUTTON,
  'db/pool.js': '',
  'old/theme.js': '',
}
FILES['app/page.js'] += `\nimport './badge.js'`
const FORBIDDEN = `${BUTTON}\nimport 'store'`

describe('next build', () => {
  it.each([[[]], [['--webpack']]])(
    '%j writes a baseline of what the CLI cannot see',
    { timeout: 240_000 },
    async (flags) => {
      const app = createHostApp({
        ...FILES,
        'next.config.mjs': CONFIG.replace('zones:', 'strict: true, zones:').replace('/^node:os$/', `'./old/**'`),
        'package.json': JSON.stringify({
          imports: { '#theme': { 'react-server': './db/theme.js', default: './ui/theme.js' } },
        }),
        'app/badge.js': `${FILES['app/badge.js']}\nimport '../ui/card.js'`,
        'app/page.js': `${FILES['app/page.js']}\nimport '../ui/card.js'`,
        'ui/button.js': FORBIDDEN,
        'ui/card.js': `import '#theme'`,
        'ui/theme.js': '',
        'db/theme.js': '',
      })
      vi.stubEnv('BOUNDARIES_BASELINE', 'update')
      await runHost('next', ['build', ...flags], app.root).finally(vi.unstubAllEnvs)
      expect(app.json('boundaries.baseline.json').violations).toEqual([
        { file: 'app/badge.js', rule: 'reach', target: 'old/theme.js', from: null, environment: 'client' },
        { file: 'app/badge.js', rule: 'zones', target: 'old/theme.js' },
        { file: 'ui/button.js', rule: 'zones', target: 'db/pool.js' },
        { file: 'ui/card.js', rule: 'zones', target: 'db/theme.js' },
      ])
      const { status, output } = await runHost('next', ['build', ...flags], app.root)
      expect(status, output).toBe(0)
    },
  )

  it(
    'with Turbopack refuses before it compiles, from any folder, and passes once mended',
    { timeout: 240_000 },
    async () => {
      const app = createHostApp({
        ...FILES,
        'ui/button.js': `${FORBIDDEN}\nimport '@/lib/host.js'`,
        'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
        'lib/host.js': `import 'node:os'`,
      })
      const refused = await runHost('next', ['build', 'app'], app.scratch)
      expect(printedIn(refused.output), refused.output).toEqual([
        'app/app/badge.js:2',
        'app/lib/host.js:1',
        'app/ui/button.js:4',
      ])
      expect([refused.status, existsSync(app.path('.next/static'))]).toEqual([1, false])
      expect((await runHost('next', ['typegen'], app.root)).output).not.toContain('[boundaries]')

      app.write('ui/button.js', BUTTON)
      const { status, output } = await runHost('next', ['build'], app.root)
      expect([status, printedIn(output)], output).toEqual([0, ['app/badge.js:2']])
    },
  )

  it('with webpack keeps the user’s function, and prints each violation once', { timeout: 240_000 }, async () => {
    const { status, output } = await runHost(
      'next',
      ['build', '--webpack'],
      createHostApp({ ...FILES, 'ui/button.js': FORBIDDEN }).root,
    )
    expect([status, printedIn(output).filter((place) => place.startsWith('ui'))], output).toEqual([
      1,
      ['ui/button.js:4'],
    ])
  })

  it('says that it cannot tell what the Pages Router sends to the browser', async () => {
    const app = createHostApp({ ...FILES, 'ui/button.js': FORBIDDEN, 'pages/old.js': 'export default () => null' })
    expect((await runHost('next', ['build'], app.root)).output).toMatch(/reach\[0\] was skipped.*pages\/old\.js/)
  })
})

describe('with webpack', () => {
  const page = { 'app/page.js': `import '../db/x.js'\nimport './button.js'\nexport default () => <p />`, 'db/x.js': '' }
  const files = { ...page, 'app/button.js': `'use client'\nimport '../db/x.js'` }
  const zones = [{ target: './app', from: './db' }]

  it('the build worker stays on, and its processes print a warning once', { timeout: 240_000 }, async () => {
    const app = createNextApp(files, { zones, severity: 'warn' }, 'experimental: { parallelServerCompiles: true }')
    const { status, output } = await runHost('next', ['build', '--webpack'], app.root)
    expect([status, printedIn(output).sort()], output).toEqual([0, ['app/button.js:2', 'app/page.js:1']])
  })

  it('overlay: false keeps the page running, and tells the terminal', { timeout: 240_000 }, async () => {
    const server = await serveHost('next', ['dev', '--webpack'], createNextApp(files, { zones, overlay: false }))
    await expect.poll(server.status, SLOW).toBe(200)
    expect(server.output).toContain('Forbidden import at app/page.js:1:8')
  })
})

describe('withBoundaries', () => {
  it.each([[{ basePath: '/a' }], [Promise.resolve({ basePath: '/a' })], [() => ({ basePath: '/a' })]])(
    'leaves the config of `next start` as it is: %#',
    async (config) => {
      vi.stubEnv('TURBOPACK', 'auto')
      expect(await withBoundaries(config)('phase-production-server', {})).toEqual({ basePath: '/a' })
      vi.unstubAllEnvs()
    },
  )

  it('stops a wrapper that would drop it, or whose changes it would drop', async () => {
    expect(() => ({ ...withBoundaries({}) })).toThrow('Put it outermost')
    await expect(Object.assign(withBoundaries({}), { basePath: '/a' })('phase-production-build', {})).rejects.toThrow(
      'Put it outermost',
    )
  })
})

describeInBrowser('next dev', (openPage) => {
  it('shows a violation in the overlay until it is mended', { timeout: 240_000 }, async () => {
    const app = createHostApp(FILES)
    const server = await serveHost('next', ['dev'], app)
    await expect.poll(server.status, SLOW).toBe(200)
    const page = await openPage(server.url)
    const overlay = () => page.getByText('Forbidden import at ui/button.js:4:8').count()
    await page.getByText('Save').waitFor()
    app.write('ui/button.js', FORBIDDEN)
    await expect.poll(overlay, SLOW).toBeGreaterThan(0)
    app.write('ui/button.js', BUTTON)
    await expect.poll(overlay, SLOW).toBe(0)
    await expect.poll(server.status, SLOW).toBe(200)
    expect(server.output).toContain('app/badge.js:2')
  })
})
