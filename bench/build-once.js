// One build in a process of its own:
// `node build-once.js BUNDLER ROOT [checked|serial|beside|eslint|eslint-uncached|guess|floor|sketch]`.
// Prints what it measured as JSON.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { bundle, pluginFor } from '../test/support/bundlers.js'
import { BOUNDS } from './bounds.js'
import { observeChecks } from './observe.js'

const [bundler, root, mode] = process.argv.slice(2)
const app = { root, path: (name) => join(root, name) }
const checks = observeChecks()

if (mode === 'eslint-uncached') process.env.BOUNDARIES_CACHE = 'off'
const rules = mode?.startsWith('eslint') && { config: false, eslint: true }
const options = { root, ...rules, severity: 'warn', report: { json: 'dist/report.json' } }
const isBound = BOUNDS.includes(mode)
const isChecked = mode && !isBound
const plugins = isChecked ? [await pluginFor(bundler, options)] : []
let violations
if (isBound) {
  const [{ boundFor, floorPlugin }, { LAYERS }] = await Promise.all([import('./floor.js'), import('./generate.js')])
  const bound = await boundFor(mode, options, root, LAYERS)
  plugins.push(await floorPlugin(bundler, bound, (result) => ({ violations } = result)))
}
// Beside a resolver the check does not overlap with linking, so its time is all its own.
if (mode === 'serial') plugins.push({ name: 'resolves', resolveId: { filter: { id: /^$/ }, handler() {} } })
if (mode === 'beside') plugins.push({ name: 'resolves', setup: (build) => build.onResolve({ filter: /^$/ }, () => {}) })
if (existsSync(app.path('node_modules/svelte')))
  plugins.push((await import('@sveltejs/vite-plugin-svelte')).svelte({ configFile: false }))
// Vite minifies, as it does by default.
await bundle(bundler, app, { plugins, vite: { build: { rollupOptions: { input: app.path('src/main.ts') } } } })

if (isChecked) violations = JSON.parse(readFileSync(app.path('dist/report.json'), 'utf8')).violations.length
console.log(JSON.stringify({ violations, megabytes: process.resourceUsage().maxRSS / 1024, checkMs: checks.take() }))
