// This project's own architecture. Its build enforces it.
import { defineConfig } from './src/index.ts'

const CORE =
  'shared disk patterns scan packages graph isolation config elements rules sources baseline project notices judge advice report check'
const ADAPTERS = ['rollup', 'vite', 'webpack', 'esbuild']
const CALLERS = ['presets', 'cli', 'eslint', 'next', 'nuxt', 'graph-page']
const FOLDERS = [...CORE.split(' ').map((name) => `core/${name}`), 'standalone', 'live', ...ADAPTERS, ...CALLERS]

export default defineConfig({
  strict: true,
  include: 'src/**',
  // It is read from the user's app, and need not be installed here.
  virtual: 'next/package.json',
  elements: FOLDERS.map((type) => ({ type, pattern: `src/${type}`, partialMatch: false })),
  dependencies: {
    default: 'disallow',
    followNames: true,
    rules: [
      // A folder imports only those before it, types included.
      ...FOLDERS.slice(1).map((from, index) => ({ from, allow: FOLDERS.slice(0, index + 1) })),
      // An adapter hands over a graph and shows a report. It knows nothing of rules.
      { from: ADAPTERS, disallow: 'core/!(shared|disk|graph|report|check)' },
    ],
  },
  noUnknown: true,
  noCycles: { types: true },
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
