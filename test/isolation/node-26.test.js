// Node 26 warns of `module.register`. Node 22 stands in for it here, with that function taken away.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { createApp, placesOf, REPOSITORY } from '../support/app.js'
import { run } from '../support/cli.js'
import { NEWER_NODE } from '../support/hosts.js'

const FILES = {
  'a.js': `import 'fs'\nimport 'os'`,
  '../as-26.cjs': `delete require('module').register
    Object.defineProperty(process.versions, 'node', { value: '26.0.0' })`,
}
const argsIn = (app) => ['--require', app.path('../as-26.cjs'), join(REPOSITORY, 'dist/cli.js'), 'check']

it('a config is kept until a file appears that it tried to import', async () => {
  const config = `const name = await import('./' + 'late.mjs').then(() => 'os', () => 'fs')
    export default [{ rules: { 'no-restricted-imports': [2, { name, message: String(process.pid) }] } }]`
  const app = createApp({ ...FILES, 'eslint.config.mjs': config }, { installed: { eslint: 'eslint' } })
  // A file that has only just been written is not vouched for.
  await sleep(50)
  async function check() {
    const { stdout, stderr } = await run(NEWER_NODE, [...argsIn(app), '--eslint', '--format=json'], { cwd: app.root })
    expect(stderr).toBe('')
    return JSON.parse(stdout)
  }
  const first = await check()
  expect([placesOf(first), await check()]).toEqual([['a.js:1'], first])
  app.write('late.mjs', '')
  expect(placesOf(await check())).toEqual(['a.js:2'])
})

it('a stuck config ends with its parent', async () => {
  const app = createApp({ ...FILES, 'boundaries.config.cjs': `require('fs').writeFileSync('started', '1')\nfor (;;);` })
  const parent = spawn(NEWER_NODE, argsIn(app), { cwd: app.root })
  await expect.poll(() => existsSync(app.path('started'))).toBe(true)
  parent.kill('SIGKILL')
  // The config shares this pipe, which closes only when both have ended.
  expect(await once(parent.stderr.resume(), 'close')).toEqual([false])
})
