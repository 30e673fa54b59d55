import type { Inputs } from '../disk/inputs.ts'
import { readExactJson, refuseHugeFile } from '../disk/json.ts'
import { filesBehind } from '../graph/files-behind.ts'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import { makeLibrariesLoadable } from '../shared/libraries.ts'
import { Isolate } from './isolate.ts'

/** A config that exits tells nothing of what it read, and a native compiler reads unseen. */
export async function noteFilesBehind(file: string, inputs: Inputs): Promise<void> {
  await makeLibrariesLoadable()
  for (const path of filesBehind(file)) inputs.note('path', path)
}

async function runOnce(file: string, inputs: Inputs): Promise<unknown> {
  const isolate = new Isolate('config', inputs, { isHeard: true, seconds: 20 })
  try {
    await noteFilesBehind(file, inputs)
    return await isolate.ask(file)
  } finally {
    isolate.close()
  }
}

/** The default export of a script, or the value in a JSON file. */
export async function readConfigFile(file: string, inputs: Inputs): Promise<unknown> {
  inputs.note('path', file)
  if (/\.jsonc?$/i.test(file)) return readExactJson(file)
  refuseHugeFile(file)
  return runOnce(file, inputs).catch((error: unknown) => {
    throw new BoundariesError(`Cannot load ${file}: ${messageOf(error)}`)
  })
}
