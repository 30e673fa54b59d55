import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { createApp, REPOSITORY } from '../support/app.js'
import { describeInBrowser } from '../support/browser.js'
import { run } from '../support/cli.js'
import { startVite } from '../support/dev-servers.js'

const TOOLS = [
  'vite',
  'esbuild',
  'esbuild-loader',
  'rollup-plugin-esbuild',
  '@rollup/plugin-alias',
  '@rollup/plugin-node-resolve',
]
const bin = (path) => join(REPOSITORY, 'node_modules', path)

function copyPlayground() {
  const installed = { 'unplugin-boundaries': '.', ...Object.fromEntries(TOOLS.map((name) => [name, name])) }
  const app = createApp(
    { 'package.json': '{ "type": "module" }' },
    { installed, links: { '@playground/money': 'packages/money' } },
  )
  cpSync(join(REPOSITORY, 'playground'), app.root, {
    recursive: true,
    filter: (path) => !/playground.(?:dist|node_modules)/.test(path),
  })
  return app
}

it.each([
  ['Vite', bin('vite/bin/vite.js'), 'build'],
  ['Rollup', bin('rollup/dist/bin/rollup'), '-c'],
  ['webpack', bin('webpack-cli/bin/cli.js')],
  ['esbuild', 'esbuild.config.js'],
])('%s builds the playground, and refuses it once it breaks its rules', async (_, ...args) => {
  const app = copyPlayground()
  const build = () => run(process.execPath, args, { cwd: app.root })
  expect(await build()).toMatchObject({
    status: 0,
    output: expect.stringContaining('21 imports in 12 files: no violations.'),
  })

  for (const [file, line] of [
    ['packages/money/src/index.ts', `import '../../../src/shared/lib/store'`],
    ['src/entities/product/row.ts', `import '@/server/stock'`],
  ]) {
    app.write(file, `${line}\n${readFileSync(app.path(file), 'utf8')}`)
  }
  const { status, output } = await build()
  expect(status).toBe(1)
  for (const rule of ['layers[0]', 'dependencies.default', 'reach[0]']) expect(output).toContain(`Rule      ${rule}`)
})

describeInBrowser('the playground', (open) => {
  it('runs', async () => {
    const page = await open((await startVite('vite', copyPlayground())).url)
    await page.getByRole('button', { name: 'Add' }).first().click()
    expect(await page.locator('strong').textContent()).toBe('In the cart: 1, for €2.49')
  })
})
