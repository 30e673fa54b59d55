import { defineConfig, type Rolldown } from 'tsdown'
import architecture from './boundaries.config.ts'
import boundaries from './src/rolldown.ts'

const PUBLIC_ENTRIES = 'index presets vite rollup rolldown webpack rspack esbuild api eslint next nuxt'.split(' ')

/** TypeScript before 5.6 cannot parse a quoted export name. Only `require()` needs it, and only at run time. */
const plainDeclarations: Rolldown.Plugin = {
  name: 'plain-declarations',
  generateBundle: {
    order: 'post',
    handler(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === 'chunk' && file.fileName.endsWith('.d.ts'))
          file.code = file.code.replace(/, \w+ as ["']module\.exports["']/, '')
      }
    },
  },
}

/** Vite 4 and 5 may compile a config to CommonJS, and then refuse an ES module that Node could `require()`. */
const commonJsFronts: Rolldown.Plugin = {
  name: 'commonjs-fronts',
  generateBundle() {
    for (const name of ['index', 'presets', 'vite']) {
      const path = `'./${name}.js'`
      const types = name === 'vite' ? `import boundaries from ${path}\nexport = boundaries` : `export * from ${path}`
      this.emitFile({ type: 'asset', fileName: `${name}.cjs`, source: `module.exports = require(${path})\n` })
      this.emitFile({ type: 'asset', fileName: `${name}.d.cts`, source: `${types}\n` })
    }
  },
}

const shared = { fixedExtension: false, logLevel: 'warn', checks: { pluginTimings: false } } as const

export default defineConfig([
  {
    ...shared,
    entry: {
      ...Object.fromEntries([...PUBLIC_ENTRIES, 'cli'].map((name) => [name, `src/${name}.ts`])),
      'bundler-config-worker': 'src/standalone/bundler-config-worker.ts',
      'config-worker': 'src/core/isolation/config-worker.ts',
      'hooks-worker': 'src/core/isolation/hooks-worker.ts',
      'eslint-worker': 'src/core/sources/eslint/worker.ts',
      'lint-worker': 'src/eslint/worker.ts',
      'next-loader': 'src/next/loader.ts',
    },
    target: 'node20',
    dts: true,
    // Loading a config file takes a worker, which is not built yet.
    plugins: [boundaries({ ...architecture, config: false }), plainDeclarations, commonJsFronts],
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
