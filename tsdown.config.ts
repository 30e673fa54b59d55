import { defineConfig } from 'tsdown'

const BUNDLERS = ['vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild']

export default defineConfig({
  entry: {
    ...Object.fromEntries(['index', ...BUNDLERS].map((name) => [name, `src/${name}.ts`])),
    'eslint-worker': 'src/core/eslint/worker.ts',
  },
  target: 'node20',
  fixedExtension: false,
  logLevel: 'warn',
})
