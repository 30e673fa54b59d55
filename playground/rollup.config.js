import { fileURLToPath } from 'node:url'
import alias from '@rollup/plugin-alias'
import nodeResolve from '@rollup/plugin-node-resolve'
import esbuild from 'rollup-plugin-esbuild'
import boundaries from 'unplugin-boundaries/rollup'

export default {
  input: 'src/app/main.ts',
  output: { dir: 'dist/rollup' },
  plugins: [
    alias({ entries: { '@': fileURLToPath(new URL('src', import.meta.url)) } }),
    nodeResolve({ extensions: ['.ts', '.js'] }),
    esbuild(),
    boundaries(),
  ],
}
