// Edits one file again and again under a Vite dev server: `node edit-in-dev.js ROOT`. Prints the work per edit as JSON.
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { createServer } from 'vite'
import { pluginFor, viteConfig } from '../test/support/bundlers.js'
import { observeChecks } from './observe.js'

const EDITS = 12
const [root] = process.argv.slice(2)
const app = { root, path: (name) => join(root, name) }
const checks = observeChecks()

let errors = 0
const note = (text) => (errors = Number(/(\d+) errors?\b/.exec(text)?.[1] ?? errors))
const customLogger = {
  info() {},
  warn: note,
  warnOnce: note,
  error: note,
  clearScreen() {},
  hasErrorLogged: () => false,
}
const server = await createServer({
  ...viteConfig(app, { plugins: [await pluginFor('vite', { root })] }),
  customLogger,
  server: { middlewareMode: true, ws: false },
})

async function workUntilQuiet() {
  let total = 0
  for (let spent = 1; spent > 0 || total === 0; total += spent) {
    await sleep(400)
    spent = checks.take()
  }
  return total
}

await server.transformRequest('/src/main.ts')
const { idToModuleMap } = server.environments.client.moduleGraph
// The map grows as its modules are transformed, so this loads the whole app.
for (const module of idToModuleMap.values()) await server.transformRequest(module.url)
await workUntilQuiet()

const planted = errors
const { file, url } = [...idToModuleMap.values()].find(({ id }) => id.includes('/entities/'))
const original = readFileSync(file, 'utf8')
const editMs = []
for (let edit = 1; edit <= EDITS; edit++) {
  writeFileSync(file, edit % 2 ? `import type {} from '@/app/slice0/ledger1'\n${original}` : original)
  await once(server.watcher, 'change')
  // Stands for the trip to the browser. Vite discards a transform that starts in the millisecond of the change.
  await sleep(5)
  await server.transformRequest(url)
  editMs.push(await workUntilQuiet())
  if (errors !== planted + (edit % 2)) throw new Error(`Edit ${edit} left ${errors} errors, with ${planted} planted.`)
}
await server.close()
console.log(JSON.stringify({ violations: planted, editMs }))
