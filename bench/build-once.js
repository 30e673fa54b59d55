// One build in a process of its own: `node build-once.js BUNDLER ROOT [checked|serial]`. Prints what it measured as JSON.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundle, pluginFor } from '../test/support/bundlers.js'
import { observeChecks } from './observe.js'

const [bundler, root, mode] = process.argv.slice(2)
const app = { root, path: (name) => join(root, name) }
const checks = observeChecks()

const plugins = mode ? [await pluginFor(bundler, { root, severity: 'warn', report: { json: 'dist/report.json' } })] : []
// Beside such a plugin the check does not overlap with rendering, so its time is all its own.
if (mode === 'serial') plugins.push({ name: 'renders', renderStart() {} })
// Vite minifies, as it does by default.
await bundle(bundler, app, { plugins, vite: { build: { rollupOptions: { input: app.path('src/main.ts') } } } })

const violations = mode && JSON.parse(readFileSync(app.path('dist/report.json'), 'utf8')).violations.length
console.log(JSON.stringify({ violations, megabytes: process.resourceUsage().maxRSS / 1024, checkMs: checks.take() }))
