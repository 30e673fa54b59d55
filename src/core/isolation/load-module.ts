// Runs a config in TypeScript or JavaScript, of either module system.
import { normalize } from 'node:path'
import type { TransformOptions, TransformResult } from 'jiti'
import { version } from '../../../package.json'
import { cacheFolderFor, readText } from '../disk/files.ts'
import { jiti } from '../disk/libraries.ts'
import { isRecord } from '../shared/collections.ts'
import { messageOf } from '../shared/errors.ts'
import { folderOf } from '../shared/paths.ts'
import type { Recorder } from './recorder.ts'

/**
 * Takes the place of Babel's helpers, which jiti's own interop would mislead: that takes a key named `default`, as in
 * `dependencies`, for a default export. A compiled CommonJS module is read both as Node and as a bundler reads it.
 */
const INTEROP = `
function _interopRequireDefault(module) { return _interopRequireWildcard(module) }
function _interopRequireWildcard(module) {
  const isCompiled = module?.__esModule && 'default' in module
  if (!isCompiled) return { ...module, default: module }
  const main = module.default
  if (Object(main) === main && !('default' in main))
    Reflect.defineProperty(main, 'default', { value: main, writable: true, configurable: true })
  return module
}`

/** Node's `import()` finds only some of a CommonJS module's names, and the others would be undefined. */
const ALL_NAMES = `jitiImport = ((load) => (id) => load(id).then((module) =>
  module?.[Symbol.toStringTag] === 'Module' ? { ...module.default, ...module, __esModule: true } : module))(jitiImport);`

function transform(options: TransformOptions): TransformResult {
  const code = jiti()
    .createJiti(options.filename!, { fsCache: false })
    .transform({ ...options, interopDefault: true })
  return {
    code: code.replace(/^(?:"use strict";)?/, `$&${options.async ? ALL_NAMES.replace('\n', '') : ''}`) + INTEROP,
  }
}

/** Returns the file's default export. */
export async function loadModule(path: string, recorder: Recorder): Promise<unknown> {
  const cacheFolder = cacheFolderFor(folderOf(path))
  // jiti and its compiler look at the whole environment, which differs between an npm script, a terminal and an editor.
  const loader = recorder.unrecorded(jiti).createJiti(path, {
    transform: (options) => recorder.unrecorded(() => transform(options)),
    fsCache: cacheFolder ? `${cacheFolder}/configs-${version}` : false,
    interopDefault: false,
    nativeModules: ['unplugin-boundaries'],
  })
  const evaluate = async (async: boolean): Promise<unknown> =>
    loader.evalModule(readText(path), { filename: normalize(path), async, forceTranspile: true })
  // In its async mode jiti hands JavaScript modules to Node, which is stricter about them. So that mode comes second.
  const exported = await evaluate(false).catch((error: unknown) => {
    // Outside an async function `await` is a plain name, so the error need not mention it.
    if (error instanceof SyntaxError || /\bawait\b/.test(messageOf(error))) return evaluate(true)
    throw error
  })
  return isRecord(exported) && 'default' in exported ? await exported.default : exported
}
