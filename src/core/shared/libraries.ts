// Loading a library takes tens of milliseconds, as long as checking a small project. Each loads on first use.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

export function lazy<Library>(load: () => Library): () => Library {
  let library: Library | undefined
  return () => (library ??= load())
}

const ES_MODULES = ['@csstools/css-tokenizer', 'confbox/yaml', 'js-tokens', 'oxc-parser', 'oxc-transform']

/** Under Yarn Plug'n'Play, Node 20 can `require()` an ES module in a zip file only if it has imported it before. */
export async function makeLibrariesLoadable(): Promise<void> {
  if (process.versions.pnp) await Promise.all(ES_MODULES.map((name) => import(name)))
}

export const crypto = lazy<typeof import('node:crypto')>(() => require('node:crypto'))
export const cssTokenizer = lazy<typeof import('@csstools/css-tokenizer')>(() => require('@csstools/css-tokenizer'))
export const gitignore = lazy<typeof import('ignore')>(() => require('ignore'))
export const handlebars = lazy<typeof import('handlebars')>(() => require('handlebars/dist/cjs/handlebars.js'))
export const isGlob = lazy<(pattern: string) => boolean>(() => require('is-glob'))
export const jsTokens = lazy<typeof import('js-tokens').default>(() => require('js-tokens'))
export const jsonc = lazy<typeof import('jsonc-parser')>(() => require('jsonc-parser'))
export const levenshtein = lazy<typeof import('fastest-levenshtein')>(() => require('fastest-levenshtein'))
export const micromatch = lazy<typeof import('micromatch')>(() => require('micromatch'))
export const minimatch = lazy<typeof import('minimatch')>(() => require('minimatch'))
export const oxcParser = lazy<typeof import('oxc-parser')>(() => require('oxc-parser'))
export const oxcTransform = lazy<typeof import('oxc-transform')>(() => require('oxc-transform'))
export const resolveExports = lazy<typeof import('resolve.exports')>(() => require('resolve.exports'))
export const traceMapping = lazy<typeof import('@jridgewell/trace-mapping')>(() => require('@jridgewell/trace-mapping'))
/** From 0.3 it refuses an unindented `]`, which pnpm accepts. */
export const yaml = lazy<typeof import('confbox/yaml')>(() => require('confbox/yaml'))
export const safeRegex = lazy<typeof import('safe-regex')>(() => require('safe-regex'))
