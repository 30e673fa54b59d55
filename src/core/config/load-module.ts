// Runs config files, afresh each time.
import { createRequire } from 'node:module'
import { normalize } from 'node:path'
import { readText } from '../disk/files.ts'
import { readExactJson, refuseHugeFile } from '../disk/json.ts'
import { isRecord } from '../shared/collections.ts'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import { jiti } from '../shared/libraries.ts'

/** Returns the file's default export. `dependencies` are dropped from Node's cache first. */
export async function loadModule(path: string, dependencies: string[] = []): Promise<unknown> {
  if (/\.jsonc?$/i.test(path)) return readExactJson(path)
  refuseHugeFile(path)
  const { cache } = createRequire(import.meta.url)
  for (const file of dependencies) delete cache[normalize(file)]

  const loader = jiti().createJiti(path, {
    moduleCache: false,
    interopDefault: false,
    nativeModules: ['unplugin-boundaries'],
  })
  try {
    const code = readText(path)
    // In its async mode jiti hands JavaScript modules to Node, which never forgets them. So that mode comes second.
    const evaluate = async (async: boolean): Promise<unknown> =>
      loader.evalModule(code, { filename: normalize(path), async, forceTranspile: true })
    const exported = await evaluate(false).catch((error: unknown) => {
      if (/\bawait\b/.test(messageOf(error))) return evaluate(true)
      throw error
    })
    return isRecord(exported) && 'default' in exported ? await exported.default : exported
  } catch (error) {
    throw new BoundariesError(`Cannot load ${path}: ${messageOf(error).split('\nRequire stack:')[0]}`)
  }
}
