// Which project a linted file belongs to. One linter may serve all the apps of a monorepo.
import { CONFIG_NAMES } from '../core/sources/own/find-options.ts'
import { findIn, foldersInRepository } from '../core/disk/files.ts'
import { isMentionedBehind } from '../core/graph/files-behind.ts'
import { contains, folderOf, foldersUpFrom } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { readConfigList } from '../standalone/bundler-config.ts'
import { type ConfigFile, findConfigFiles } from '../standalone/config-files.ts'
import { sourceFilesBelow } from '../standalone/source-files.ts'

/** A config that cannot be run may have options. The check there says what is wrong with it. */
const hasInlineOptions = (file: ConfigFile): Promise<boolean> =>
  readConfigList(file).then(
    (list) => list.some(({ options = {} }) => Object.keys(options).length > 0),
    () => isMentionedBehind(file.path, new RegExp(PLUGIN_NAME)),
  )

async function hasOptions(folder: string): Promise<boolean> {
  if (findIn([folder], CONFIG_NAMES)) return true
  return (await Promise.all(findConfigFiles(folder).map(hasInlineOptions))).includes(true)
}

/** The nearest folder with a config file or inline options. */
export async function projectAbove(start: string): Promise<string | undefined> {
  for (const folder of foldersInRepository(start)) if (await hasOptions(folder)) return folder
  return undefined
}

export async function hasProjectBelow(top: string): Promise<boolean> {
  const folders = new Set([...new Set(sourceFilesBelow(top).map(folderOf))].flatMap(foldersUpFrom))
  for (const folder of folders) if (contains(top, folder) && (await hasOptions(folder))) return true
  return false
}
