// Edits one file again and again: `node edit-live.js watch|lint`, in the app. Prints the wait for each result as JSON.
import { spawn } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { lint } from '../test/support/lint.js'
import { filesIn } from './generate.js'

const EDITS = 12
const app = { scratch: resolve('.'), path: resolve, read: (name) => readFileSync(name, 'utf8') }
const [file] = filesIn('src/entities')
const original = app.read(file)

function watcher() {
  const cli = resolve(import.meta.dirname, '../dist/cli.js')
  const child = spawn(process.execPath, [cli, 'check', '--watch'], { stdio: ['ignore', 'pipe', 'inherit'] })
  process.on('exit', () => child.kill())
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  return async () => {
    for (;;) {
      const errors = /files: (\d+) errors/.exec((await lines.next()).value)
      if (errors) return Number(errors[1])
    }
  }
}

const countErrors = process.argv[2] === 'watch' ? watcher() : () => lint(app, file).length
const before = await countErrors()
const editMs = []
for (let edit = 1; edit <= EDITS; edit++) {
  await sleep(300)
  const start = performance.now()
  writeFileSync(file, edit % 2 ? `import type {} from '@/app/slice0/ledger1'\n${original}` : original)
  const errors = await countErrors()
  editMs.push(performance.now() - start)
  if (errors !== before + (edit % 2)) throw new Error(`Edit ${edit} left ${errors} errors, with ${before} before.`)
}
process.stdout.write(JSON.stringify({ editMs }), () => process.exit())
