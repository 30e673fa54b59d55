// What a config gave is kept between runs. Its message holds the id of its process, which shows whether it ran again.
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { createApp } from '../support/app.js'
import { cliReport } from '../support/cli.js'

const config = (name, before = '') => `import fs from 'node:fs'\n${before}
export default { reach: [{ from: './a.js', disallow: new RegExp(${name}), message: String(process.pid) }] }`

async function twice(text, files) {
  const app = createApp(
    { 'a.js': `import 'fs'\nimport 'os'`, 'boundaries.config.ts': text, ...files },
    { packages: ['kit'] },
  )
  // A file that has only just been written is not vouched for.
  await sleep(50)
  const check = async (env) => (await cliReport(app, '', { env })).violations
  const [first, second] = [await check(), await check()]
  expect([first, second]).toMatchObject([[{ target: 'node:fs' }], [{ target: 'node:fs' }]])
  return { app, check, message: first[0].message, wasKept: first[0].message === second[0].message }
}

it.each([
  ['the config', config(`'fs'`), 'boundaries.config.ts', config(`'os'`)],
  ['a file that it imports', config('name', `import name from './name'`), 'name.ts', `export default 'os'`],
  [
    'an installed preset',
    config('name', `import name from 'kit'`),
    'node_modules/kit/index.js',
    `module.exports = 'os'`,
  ],
  ['its .env', config('process.env.BANNED', 'process.loadEnvFile()'), '.env', 'BANNED=os'],
  ['a file that it looks for', config(`fs.existsSync('flag') ? 'os' : 'fs'`), 'flag', 'on'],
  ['a folder that it lists', config(`fs.readdirSync('names').at(-1)`), 'names/os', 'on'],
])('is kept until %s changes', async (_, text, changed, newText) => {
  const { app, check, wasKept } = await twice(text, {
    'name.ts': `export default 'fs'`,
    'node_modules/kit/index.js': `module.exports = 'fs'`,
    'names/fs': 'on',
    '.env': 'BANNED=fs',
  })
  app.write(changed, newText)
  expect([wasKept, await check()]).toMatchObject([true, [{ target: 'node:os' }]])
})

it('is kept until a variable that it reads changes, or the cache is turned off', async () => {
  const { check, message, wasKept } = await twice(config(`process.env.BANNED ?? 'fs'`))
  expect((await check({ BOUNDARIES_CACHE: 'off' }))[0].message).not.toBe(message)
  expect([wasKept, await check({ BANNED: 'os' })]).toMatchObject([true, [{ target: 'node:os' }]])
})

it('is shared by an npm script, a terminal and an editor', async () => {
  const { check, message } = await twice(config(`'fs'`))
  const elsewhere = { PATH: `${process.env.PATH}:/more`, TERM_PROGRAM: 'other', npm_one_more: 'on' }
  expect((await check(elsewhere))[0].message).toBe(message)
})

it('is kept only for one value of a variable that the loader reads too', async () => {
  const { check, wasKept } = await twice(config(`process.env.TERM_PROGRAM === 'other' ? 'os' : 'fs'`))
  expect([wasKept, await check({ TERM_PROGRAM: 'other' })]).toMatchObject([true, [{ target: 'node:os' }]])
})

it.each([
  'Date.now()',
  'new Date()',
  'Math.random()',
  `console.log('Hello')`,
  `fs.writeFileSync('../note', '')`,
  `import { execSync } from 'node:child_process'\nexecSync('git --version')`,
])('is not kept after %j', async (effect) => {
  expect(await twice(config(`'fs'`, effect))).toMatchObject({ wasKept: false })
})
