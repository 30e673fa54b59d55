// Finds the ESLint config, as ESLint itself would.
import type { Field } from '../config/field.ts'
import { readFilePath } from '../config/find-options.ts'
import { findIn, foldersInRepository, isFile } from '../disk/files.ts'
import { readJson } from '../disk/json.ts'
import { isRecord } from '../shared/collections.ts'
import { folderOf, nameOf } from '../shared/paths.ts'
import type { EslintSetup } from './types.ts'

const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`)
const LEGACY_NAMES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((ending) => `.eslintrc${ending}`)

function legacyConfigIn(folder: string): string | undefined {
  const manifest = `${folder}/package.json`
  const holdsConfig = (value: unknown): boolean => isRecord(value) && 'eslintConfig' in value
  return findIn([folder], LEGACY_NAMES) ?? (isFile(manifest) && holdsConfig(readJson(manifest)) ? manifest : undefined)
}

function findEslintConfig(start: string): string | undefined {
  const folders = foldersInRepository(start)
  const flat = process.env.ESLINT_USE_FLAT_CONFIG === 'false' ? undefined : findIn(folders, FLAT_NAMES)
  return flat ?? folders.map(legacyConfigIn).find(Boolean)
}

/** `option` is `true`, or a path relative to one of `bases`. */
export function readEslintSetup(option: Field, start: string, bases: string[]): EslintSetup {
  const isNamed = typeof option.value === 'string'
  if (!isNamed && option.value !== true) option.expected('true or the path of an ESLint config')
  const configFile = isNamed
    ? readFilePath(option, bases)
    : (findEslintConfig(start) ?? option.fail(`is true, but there is no ESLint config at or above ${start}.`))
  const folder = folderOf(configFile)
  const isFlat = !/eslintrc|\.(?:json|ya?ml)$/.test(nameOf(configFile))
  return { folder, configFile, isFlat, isNamed, searchFolders: [folder, start] }
}
