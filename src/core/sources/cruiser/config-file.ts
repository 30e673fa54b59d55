import { isDeepStrictEqual } from 'node:util'
import { show } from '../../config/field.ts'
import { statOf } from '../../disk/files.ts'
import type { Inputs } from '../../disk/inputs.ts'
import { createDiskResolver } from '../../graph/disk-resolver.ts'
import { readConfigFile } from '../../isolation/read-config.ts'
import { runsOf } from '../../packages/scripts.ts'
import { isRecord, toList } from '../../shared/collections.ts'
import { BoundariesError } from '../../shared/errors.ts'
import { folderOf, isRelative, resolvePath } from '../../shared/paths.ts'

// Finds and loads a dependency-cruiser config, with all that it extends.

type Json = Record<string, unknown>

const RARER_ENDINGS = ['.cjs', '.mjs', '.ts', '.cts', '.mts']

export const CRUISER_CONFIG_NAMES = ['.json', '.js', ...RARER_ENDINGS].map((ending) => `.dependency-cruiser${ending}`)

const rulesIn = (config: Json, key: string): Json[] => toList(config[key] ?? []) as Json[]

/** A rule takes what it lacks from the base's rule of its name, which it then replaces. */
function mergeRules(own: Json[], base: Json[]): Json[] {
  const namesake = (rules: Json[], rule: Json): Json | undefined =>
    rule?.name ? rules.find((each) => each?.name === rule.name) : undefined
  const merged = own.map((rule) => (namesake(base, rule) ? { ...namesake(base, rule), ...rule } : rule))
  return [
    ...merged,
    ...base.filter((rule) => !namesake(own, rule) && !own.some((each) => isDeepStrictEqual(each, rule))),
  ]
}

const merge = (own: Json, base: Json): Json => ({
  ...base,
  ...own,
  ...Object.fromEntries(
    ['forbidden', 'required', 'allowed'].map((key) => [key, mergeRules(rulesIn(own, key), rulesIn(base, key))]),
  ),
  options: { ...(base.options as object), ...(own.options as object) },
})

export async function loadCruiserConfig(file: string, inputs: Inputs, extenders: string[] = []): Promise<Json> {
  if (extenders.includes(file))
    throw new BoundariesError(`These configs extend each other in a cycle: ${[...extenders, file].join(' > ')}.`)
  const loaded = await readConfigFile(file, inputs)
  if (!isRecord(loaded)) throw new BoundariesError(`${file} must export an object, but exports ${show(loaded)}.`)

  const { extends: bases = [], ...own } = loaded
  let config = own
  for (const name of toList(bases).map(String)) {
    // The tool's own presets are named without their ending, which its `exports` would not allow.
    const extensions = ['.js', '.json', ...RARER_ENDINGS]
    if (isRelative(name)) inputs.note('names', `${folderOf(resolvePath(folderOf(file), name))}/`)
    const base = [[], ['exports']]
      .map((exportsFields) => createDiskResolver({ extensions, exportsFields }).file(name, file, true))
      .find(Boolean)
    if (!base)
      throw new BoundariesError(
        `${file} extends "${name}", which cannot be found.${isRelative(name) ? '' : ' Is its package installed?'}`,
      )
    config = merge(config, await loadCruiserConfig(base, inputs, [...extenders, file]))
  }
  return config
}

const TAKES_VALUE =
  /^(?:-[cxIfTFRHXP]|--(?:config|exclude|include-only|output-to|focus|reaches|do-not-follow|ts-config|webpack-config|babel-config|validate|ignore-known|baseline))$/

/** The files and folders that the package's scripts give to the tool, from that package. */
export function cruisedBy(folder: string): string[] {
  const paths = runsOf(['depcruise', 'dependency-cruise', 'dependency-cruiser'], folder)
    .flatMap(({ words }) => words.filter((word, at) => word[0] !== '-' && !TAKES_VALUE.test(words[at - 1] ?? '')))
    .map((word) => word.replace(/^\.\/(?=.)|\/$/g, ''))
  return [...new Set(paths)].filter((path) => path.includes('*') || (path && statOf(resolvePath(folder, path))))
}
