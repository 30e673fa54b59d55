import { fileURLToPath } from 'node:url'
import boundaries from 'unplugin-boundaries/vite'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [boundaries()],
  resolve: { alias: { '@': fileURLToPath(new URL('src', import.meta.url)) } },
  build: { outDir: 'dist/vite' },
})
