// One build of the project in the working folder, by its own Vite and config:
// `node build-project.js SCRATCH [eslint|eslint-uncached|guess|floor|sketch]`. Writes what it measured to SCRATCH/result.json.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { BOUNDS } from './bounds.js'

const [scratch, mode] = process.argv.slice(2)
const manifest = createRequire(resolve('package.json')).resolve('vite/package.json')
const { build, version } = await import(new URL('dist/node/index.js', pathToFileURL(manifest)))

const json = join(scratch, 'report.json')
let files = 0
const plugins = []
if (mode === 'eslint-uncached') process.env.BOUNDARIES_CACHE = 'off'
if (BOUNDS.includes(mode)) {
  const { boundFor, floorPlugin } = await import('./floor.js')
  const bound = await boundFor(mode, { eslint: true }, process.cwd())
  plugins.push(await floorPlugin('vite', bound, (result) => (files += result.files)))
} else if (mode) {
  plugins.push((await import('../dist/vite.js')).default({ eslint: true, severity: 'warn', report: { json } }))
}
await build({ plugins, build: { outDir: join(scratch, 'dist'), emptyOutDir: true } })

if (mode?.startsWith('eslint')) files = JSON.parse(readFileSync(json, 'utf8')).checked.files
if (mode && files === 0) throw new Error('No file was checked.')
const megabytes = process.resourceUsage().maxRSS / 1024
writeFileSync(join(scratch, 'result.json'), JSON.stringify({ version, files, megabytes }))
