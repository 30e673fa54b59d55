import { deserialize, serialize } from 'node:v8'
import { Inputs } from '../disk/inputs.ts'
import { readExactJson, refuseHugeFile } from '../disk/json.ts'
import { filesBehind } from '../graph/files-behind.ts'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import { makeLibrariesLoadable } from '../shared/libraries.ts'
import { folderOf } from '../shared/paths.ts'
import { CacheFile } from './cache-file.ts'
import { Isolate } from './isolate.ts'

/** A config that exits tells nothing of what it read, and a native compiler reads unseen. */
export async function noteFilesBehind(file: string, inputs: Inputs): Promise<void> {
  await makeLibrariesLoadable()
  for (const path of filesBehind(file)) inputs.note('path', path)
}

/** Starting a process takes as long as a small build, so the answer is kept. It may hold a RegExp, which JSON cannot. */
async function run(file: string, inputs: Inputs): Promise<unknown> {
  const cache = new CacheFile<string>('config', folderOf(file), file)
  const saved = cache.read()
  const read = saved?.inputs ?? new Inputs()
  inputs.include(read)
  if (saved) return deserialize(Buffer.from(saved.answer, 'base64'))

  const isolate = new Isolate('config', read, { isHeard: true, seconds: 20 })
  try {
    await noteFilesBehind(file, read)
    const answer = await isolate.ask(file)
    if (isolate.isComplete) cache.write(read.states, serialize(answer).toString('base64'))
    return answer
  } finally {
    isolate.close()
  }
}

/** The default export of a script, or the value in a JSON file. */
export async function readConfigFile(file: string, inputs: Inputs): Promise<unknown> {
  inputs.note('path', file)
  if (/\.jsonc?$/i.test(file)) return readExactJson(file)
  refuseHugeFile(file)
  return run(file, inputs).catch((error: unknown) => {
    throw new BoundariesError(`Cannot load ${file}: ${messageOf(error)}`)
  })
}
