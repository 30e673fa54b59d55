// Finds the ESLint config, as ESLint itself would.
import type { Field } from '../../config/field.ts'
import { readFilePath } from '../../config/path-patterns.ts'
import { SETTING_KEYS } from '../../config/settings.ts'
import { findIn, foldersInRepository, isFile, readText, statOf } from '../../disk/files.ts'
import type { Inputs } from '../../disk/inputs.ts'
import { entriesIn, filesBelow } from '../../disk/walk.ts'
import { filesBehind, isMentionedBehind } from '../../graph/files-behind.ts'
import { manifestIn } from '../../packages/names.ts'
import { memoize } from '../../shared/collections.ts'
import { contains, folderOf, isInPackage, nameOf, pathBelow, resolvePath } from '../../shared/paths.ts'
import type { EslintSetup } from './types.ts'

const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`)
const LEGACY_NAMES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((ending) => `.eslintrc${ending}`)

function legacyConfigIn(folder: string): string | undefined {
  const manifest = `${folder}/package.json`
  return findIn([folder], LEGACY_NAMES) ?? (manifestIn(folder)?.eslintConfig ? manifest : undefined)
}

const flatConfigAbove = (folders: string[]): string | undefined =>
  process.env.ESLINT_USE_FLAT_CONFIG === 'false' ? undefined : findIn(folders, FLAT_NAMES)

export function findEslintConfig(start: string): string | undefined {
  const folders = foldersInRepository(start)
  return flatConfigAbove(folders) ?? folders.map(legacyConfigIn).find(Boolean)
}

/** Whether a config's own text has rules that could be taken. It is a guess, for use in advice. */
export const mentionsRules = (
  configFile: string,
  words = /(?<!unplugin-)boundaries\/|no-restricted-(?:paths|imports)/,
): boolean => isMentionedBehind(configFile, words)

/** In a monorepo, there may be configs only in the packages. */
export function findEslintConfigNear(start: string): string | undefined {
  const isConfig = (path: string): boolean => [...FLAT_NAMES, ...LEGACY_NAMES].includes(nameOf(path))
  return (
    findEslintConfig(start) ??
    [...filesBelow(start, (path, isFolder) => (isFolder ? nameOf(path)[0] === '.' : !isConfig(path)))][0]
  )
}

function setupOf(configFile: string, start: string, isNamed = false): EslintSetup {
  const folder = folderOf(configFile)
  const isFlat = !/eslintrc|\.(?:json|ya?ml)$/.test(nameOf(configFile))
  return { folder, configFile, isFlat, isNamed, searchFolders: [folder, start] }
}

/** The config that the build starts under. `option` is `true`, or a path relative to one of `bases`. */
export function readEslintSetup(option: Field, start: string, bases: string[]): EslintSetup {
  if (typeof option.value === 'string') return setupOf(readFilePath(option, bases), start, true)
  if (option.value !== true) option.expected('true or the path of an ESLint config')
  return setupOf(
    findEslintConfigNear(start) ?? option.fail(`is true, but there is no ESLint config at, above or below ${start}.`),
    start,
  )
}

/**
 * An eslintrc file in a sub-folder only adds to those above it, and ESLint is still run from up there. It starts a
 * project of its own if it is a package's, and ends the cascade or has rules with paths of its own.
 */
function startsProject(configFile: string): boolean {
  const isPackage = isFile(`${folderOf(configFile)}/package.json`)
  return isPackage && (/\broot['"]?\s*:\s*true/.test(readText(configFile)) || mentionsRules(configFile))
}

/** Gives the nearest config above the files of a folder, whichever one the installed ESLint would look for. */
export function createSetupFinder(main: EslintSetup, inputs: Inputs): (folder: string) => EslintSetup | undefined {
  if (main.isNamed) return (folder) => (contains(main.folder, folder) ? main : undefined)
  const setups = memoize((file: string) => (file === main.configFile ? main : setupOf(file, main.searchFolders[1]!)))
  const find = memoize((folder: string): EslintSetup | undefined => {
    const isTop = folder === folderOf(folder) || Boolean(statOf(`${folder}/.git`) && !pathBelow(main.folder, folder))
    const above = isTop ? undefined : find(folderOf(folder))
    inputs.note('names', `${folder}/^eslint.config|^.eslintrc`)
    const names = entriesIn(folder).map(({ name }) => name)
    const flat = names.some((name) => FLAT_NAMES.includes(name)) && flatConfigAbove([folder])
    const mayBeLegacy =
      !flat && !above?.isFlat && names.some((name) => name === 'package.json' || LEGACY_NAMES.includes(name))
    const legacy = mayBeLegacy && legacyConfigIn(folder)
    const own = flat || (legacy && (!above || legacy === main.configFile || startsProject(legacy)) && legacy)
    return own ? setups(own) : above
  })
  return find
}

/**
 * Whether the project wrote the pattern, or else an installed preset did, whose spare patterns nobody can mend.
 * A config may put a pattern together, so it is enough that it has the setting and all the words.
 */
export function isWrittenIn(configFile: string, label: string, pattern: string): boolean {
  const extended = (isFile(configFile) ? readText(configFile) : '').match(/(?<=['"])\.\.?\/[^'"\n]+(?=['"])/g) ?? []
  const files = [...filesBehind(configFile), ...extended.map((path) => resolvePath(folderOf(configFile), path))]
  const text = files
    .filter((path) => isFile(path) && !isInPackage(path))
    .map(readText)
    .join('\n')
  const words = new Set(text.match(/[\p{L}\d_-]+/gu))
  const [option] = /^\w+/.exec(label)!
  const key = option === 'zones' ? 'no-restricted-paths' : `boundaries/${SETTING_KEYS.includes(option) ? option : ''}`
  const written = pattern.replace(`${folderOf(configFile)}/`, '')
  return text.includes(key) && (written.match(/[\p{L}\d_-]+/gu) ?? []).every((word) => words.has(word))
}
