import { isFile, readText } from '../disk/files.ts'
import { scan } from '../scan/scan.ts'
import { isReference, type ImportSite } from '../scan/types.ts'
import { closureOf } from '../shared/collections.ts'
import { attempt } from '../shared/errors.ts'
import { isScript } from '../shared/file-types.ts'
import { folderOf, isInPackage, isRelative, resolvePath } from '../shared/paths.ts'
import { PLUGIN_NAME } from '../shared/plugin-name.ts'
import { createDiskResolver } from './disk-resolver.ts'

/** The file and the project files that it imports. They are found by scanning, so a config that throws has them too. */
export function filesBehind(entry: string): string[] {
  const resolve = createDiskResolver()
  const importedBy = (file: string): string[] =>
    // Whoever loads it reports the missing or unreadable file.
    specifiersAtRunTime((isScript(file) && attempt(() => scan(file, readText(file)).sites)) || []).flatMap(
      (specifier) => {
        const path = resolve.file(specifier, file) ?? (isRelative(specifier) && resolvePath(folderOf(file), specifier))
        return path && !isInPackage(path) && !specifier.startsWith(PLUGIN_NAME) ? path : []
      },
    )
  return [...closureOf([entry], importedBy)]
}

/** Whether the words are in a config, or in a project file that it imports. */
export const isMentionedBehind = (entry: string, words: RegExp): boolean =>
  filesBehind(entry).some((path) => isFile(path) && words.test(readText(path)))

export const specifiersAtRunTime = (sites: ImportSite[]): string[] =>
  sites.filter((site) => site.kind === 'value' && !site.files && !isReference(site)).map(({ specifier }) => specifier)
