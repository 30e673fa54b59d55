// This project's own architecture. Its build enforces it.
import { defineConfig } from './src/index.ts'

const CORE = 'shared disk patterns scan graph config elements rules eslint-config baseline report check'.split(' ')
const ADAPTERS = ['rollup', 'vite', 'webpack', 'esbuild']
const CALLERS = ['cli', 'eslint', 'next', 'nuxt']
const FOLDERS = [...CORE.map((name) => `core/${name}`), ...ADAPTERS, 'standalone', ...CALLERS, 'presets', 'graph-page']

export default defineConfig({
  strict: true,
  include: 'src/**',
  elements: FOLDERS.map((type) => ({ type, pattern: `src/${type}`, partialMatch: false })),
  dependencies: {
    default: 'disallow',
    rules: [
      // A folder imports only those before it, types included.
      ...FOLDERS.slice(1).map((from, index) => ({ from, allow: FOLDERS.slice(0, index + 1) })),
      // An adapter reaches the core through `check`.
      { from: ADAPTERS, disallow: 'core/!(shared|disk|check)' },
    ],
  },
  noUnknown: true,
  noCycles: 'files',
  external: {
    default: 'allow',
    rules: [
      { from: 'core/*', disallow: ['vite', 'rollup', 'rolldown', 'webpack', '@rspack/*', 'esbuild', 'unplugin'] },
    ],
  },
  reach: [
    {
      from: { type: 'core/{patterns,elements,rules}' },
      disallow: [{ type: 'core/disk' }, /^node:(?:fs|child_process|worker_threads|net|https?)\b/],
      message: 'Rules do no I/O.',
    },
    {
      from: ['./src/index.ts', './src/presets.ts'],
      disallow: './src/core/**',
      message: 'A config loads next to nothing.',
    },
  ],
})
