// Finds the config file, and lays the inline options over it.
import { optionsField, show, type Field } from '../../config/field.ts'
import { readFilePath } from '../../config/path-patterns.ts'
import { absolutePath, foldersInRepository, realPath, statOf } from '../../disk/files.ts'
import type { Inputs } from '../../disk/inputs.ts'
import { readConfigFile } from '../../isolation/read-config.ts'
import { isRecord } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { contains, folderOf, resolvePath } from '../../shared/paths.ts'

export const CONFIG_NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs', 'json'].map((ending) => `boundaries.config.${ending}`)

export interface FoundOptions {
  options: Record<string, unknown>
  configFile?: string
  /** Where searches for other config files start. */
  start: string
  /** The root that the options or the config file's place give. */
  root?: string
}

function readRoot(field: Field, base: string): string {
  const root = realPath(resolvePath(base, field.filePath()))
  return statOf(root)?.isDirectory() ? root : field.fail(`is ${show(field.value)}, but ${root} is not a folder.`)
}

export async function findOptions(
  inline: unknown,
  bundlerRoot: string,
  inputs: Inputs,
  keys: string[],
): Promise<FoundOptions> {
  const given = optionsField(inline).object(keys)
  const givenRoot = given.get('root').optional((field) => readRoot(field, bundlerRoot))
  // Rollup has no root but the working folder, which may be anywhere.
  const start = givenRoot && !contains(givenRoot, bundlerRoot) ? givenRoot : bundlerRoot
  const options = Object.fromEntries(given.keys().map((key) => [key, given.get(key).value]))

  const config = given.get('config')
  if (config.value === false) return { options, start, root: givenRoot }
  const configFile =
    config.optional((field) => readFilePath(field, [bundlerRoot, start, absolutePath('.')])) ??
    inputs.find(foldersInRepository(start), CONFIG_NAMES)
  if (!configFile) return { options, start, root: givenRoot }

  const exported = await readConfigFile(configFile, inputs)
  if (!isRecord(exported)) {
    throw new BoundariesError(`${configFile} must export an options object by default, but exports ${show(exported)}.`)
  }
  // An editor finds a JSON file's schema through this key.
  const { $schema: _, ...saved } = exported
  const folder = folderOf(configFile)
  const savedRoot = inFile(configFile, () => optionsField(saved).object(keys).get('root'))
  const root = givenRoot ?? inFile(configFile, () => savedRoot.optional((it) => readRoot(it, folder)))
  return { options: { ...saved, ...options }, configFile, start, root: root ?? folder }
}

/** Adds the config file's name to an error about an option. */
export function inFile<Result>(file: string | undefined, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw file && error instanceof BoundariesError ? new BoundariesError(`${error.message} (config: ${file})`) : error
  }
}
