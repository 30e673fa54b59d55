// One build in a process of its own: `node build-once.js BUNDLER ROOT [checked|serial|eslint|eslint-uncached]`.
// Prints what it measured as JSON.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundle, pluginFor } from '../test/support/bundlers.js'
import { observeChecks } from './observe.js'

const [bundler, root, mode] = process.argv.slice(2)
const app = { root, path: (name) => join(root, name) }
const checks = observeChecks()

if (mode === 'eslint-uncached') process.env.BOUNDARIES_CACHE = 'off'
const rules = mode?.startsWith('eslint') && { config: false, eslint: true }
const options = { root, ...rules, severity: 'warn', report: { json: 'dist/report.json' } }
const plugins = mode ? [await pluginFor(bundler, options)] : []
// Beside a resolver the check does not overlap with linking, so its time is all its own.
if (mode === 'serial') plugins.push({ name: 'resolves', resolveId: { filter: { id: /^$/ }, handler() {} } })
// Vite minifies, as it does by default.
await bundle(bundler, app, { plugins, vite: { build: { rollupOptions: { input: app.path('src/main.ts') } } } })

const violations = mode ? JSON.parse(readFileSync(app.path('dist/report.json'), 'utf8')).violations.length : undefined
console.log(JSON.stringify({ violations, megabytes: process.resourceUsage().maxRSS / 1024, checkMs: checks.take() }))
