// This project's own architecture. Its build enforces it.
import { defineConfig } from './src/index.ts'

const CORE_FOLDERS = [
  'baseline',
  'check',
  'config',
  'disk',
  'elements',
  'eslint-config',
  'patterns',
  'graph',
  'report',
  'rules',
  'scan',
  'shared',
]

export default defineConfig({
  strict: true,
  include: 'src/**',
  elements: CORE_FOLDERS.map((type) => ({ type, pattern: `src/core/${type}` })),
  zones: [{ target: './src/core', from: './src', except: './core', message: 'The core knows no adapter.' }],
  external: {
    default: 'allow',
    rules: [
      {
        from: '*',
        disallow: ['vite', 'rollup', 'rolldown', 'webpack', '@rspack/*', 'esbuild', 'unplugin'],
        message: 'The core imports no bundler.',
      },
    ],
  },
  reach: [
    {
      from: [{ type: 'rules' }, { type: 'elements' }],
      disallow: [{ type: 'disk' }, /^node:(?:fs|child_process|worker_threads|net|https?)\b/],
      message: 'Rules do no I/O.',
    },
    {
      from: ['./src/index.ts', './src/presets.ts'],
      disallow: './src/core/**',
      message: 'A config loads next to nothing.',
    },
  ],
  noCycles: 'files',
})
