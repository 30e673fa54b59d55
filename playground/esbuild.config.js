import { build } from 'esbuild'
import boundaries from 'unplugin-boundaries/esbuild'

// esbuild takes the alias from tsconfig.json.
await build({ entryPoints: ['src/app/main.ts'], outdir: 'dist/esbuild', bundle: true, plugins: [boundaries()] }).catch(
  () => {
    process.exitCode = 1
  },
)
