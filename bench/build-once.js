// One build in a process of its own: `node build-once.js BUNDLER ROOT [checked]`. Prints what it measured as JSON.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundle, pluginFor } from '../test/support/bundlers.js'
import { observeChecks } from './observe.js'

const [bundler, root, isChecked] = process.argv.slice(2)
const app = { root, path: (name) => join(root, name) }
const checks = observeChecks()

const plugins = isChecked
  ? [await pluginFor(bundler, { root, severity: 'warn', report: { json: 'dist/report.json' } })]
  : []
// Vite minifies, as it does by default.
await bundle(bundler, app, { plugins, vite: { build: { rollupOptions: { input: app.path('src/main.ts') } } } })

const violations = isChecked && JSON.parse(readFileSync(app.path('dist/report.json'), 'utf8')).violations.length
console.log(JSON.stringify({ violations, megabytes: process.resourceUsage().maxRSS / 1024, checkMs: checks.take() }))
