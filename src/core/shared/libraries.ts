// Loading a library takes tens of milliseconds, as long as checking a small project. Each loads on first use.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)

function lazy<Library>(name: string): () => Library {
  let library: Library | undefined
  return () => (library ??= require(name) as Library)
}

const ES_MODULES = ['@csstools/css-tokenizer', 'js-tokens', 'oxc-parser', 'oxc-transform']

/** Under Yarn Plug'n'Play, Node 20 can `require()` an ES module in a zip file only if it has imported it before. */
export async function makeLibrariesLoadable(): Promise<void> {
  if (process.versions.pnp) await Promise.all(ES_MODULES.map((name) => import(name)))
}

export const childProcess = lazy<typeof import('node:child_process')>('node:child_process')
export const crypto = lazy<typeof import('node:crypto')>('node:crypto')
export const workerThreads = lazy<typeof import('node:worker_threads')>('node:worker_threads')

export const cssTokenizer = lazy<typeof import('@csstools/css-tokenizer')>('@csstools/css-tokenizer')
export const gitignore = lazy<typeof import('ignore')>('ignore')
export const handlebars = lazy<typeof import('handlebars')>('handlebars/dist/cjs/handlebars.js')
export const isGlob = lazy<(pattern: string) => boolean>('is-glob')
export const jiti = lazy<typeof import('jiti')>('jiti')
export const jsTokens = lazy<typeof import('js-tokens').default>('js-tokens')
export const jsonc = lazy<typeof import('jsonc-parser')>('jsonc-parser')
export const levenshtein = lazy<typeof import('fastest-levenshtein')>('fastest-levenshtein')
export const micromatch = lazy<typeof import('micromatch')>('micromatch')
export const minimatch = lazy<typeof import('minimatch')>('minimatch')
export const oxcParser = lazy<typeof import('oxc-parser')>('oxc-parser')
export const oxcResolver = lazy<typeof import('oxc-resolver')>('oxc-resolver')
export const oxcTransform = lazy<typeof import('oxc-transform')>('oxc-transform')
export const resolveExports = lazy<typeof import('resolve.exports')>('resolve.exports')
export const tinyglobby = lazy<typeof import('tinyglobby')>('tinyglobby')
export const traceMapping = lazy<typeof import('@jridgewell/trace-mapping')>('@jridgewell/trace-mapping')
export const vueParser = lazy<typeof import('@vue/compiler-dom')>('@vue/compiler-dom')
export const yaml = lazy<typeof import('yaml')>('yaml')
