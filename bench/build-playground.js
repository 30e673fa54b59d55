// One Vite build of the playground: `node build-playground.js OUT_DIR [checked|uncached|guess|floor|sketch]`.
// Prints its peak memory as JSON.
import { resolve } from 'node:path'
import { build } from 'vite'
import { BOUNDS } from './bounds.js'

const [outDir, mode] = process.argv.slice(2)
if (mode === 'uncached') process.env.BOUNDARIES_CACHE = 'off'
const plugins = []
if (BOUNDS.includes(mode)) {
  const { boundFor, floorPlugin } = await import('./floor.js')
  plugins.push(await floorPlugin('vite', await boundFor(mode, {}, process.cwd()), () => {}))
} else if (mode) {
  // The playground's config is strict, so a build that checks no file fails.
  plugins.push((await import('../dist/vite.js')).default())
}
await build({
  configFile: false,
  logLevel: 'silent',
  plugins,
  resolve: { alias: { '@': resolve('src') } },
  build: { outDir, emptyOutDir: true },
})
console.log(JSON.stringify({ megabytes: process.resourceUsage().maxRSS / 1024 }))
