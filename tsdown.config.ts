import { defineConfig } from 'tsdown'
import boundaries from './src/rolldown.ts'

const PUBLIC_ENTRIES = ['index', 'presets', 'vite', 'rollup', 'rolldown', 'webpack', 'rspack', 'esbuild']

const shared = { fixedExtension: false, logLevel: 'warn', checks: { pluginTimings: false } } as const

export default defineConfig([
  {
    ...shared,
    entry: {
      ...Object.fromEntries([...PUBLIC_ENTRIES, 'cli'].map((name) => [name, `src/${name}.ts`])),
      'config-runner': 'src/standalone/config-runner.ts',
      'eslint-worker': 'src/core/eslint-config/worker.ts',
    },
    target: 'node20',
    dts: true,
    plugins: [boundaries()],
  },
  {
    ...shared,
    entry: { 'graph-page': 'src/graph-page/main.ts' },
    format: 'iife',
    platform: 'browser',
    target: 'es2023',
    dts: false,
  },
])
