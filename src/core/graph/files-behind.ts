import { isFile, readText } from '../disk/files.ts'
import { scan } from '../scan/scan.ts'
import { isReference, type ImportSite } from '../scan/types.ts'
import { isScript } from '../shared/file-types.ts'
import { folderOf, isInPackage, isRelative, resolvePath } from '../shared/paths.ts'
import { createDiskResolver } from './disk-resolver.ts'

/** The file and the project files that it imports. They are found by scanning, so a config that throws has them too. */
export function filesBehind(entry: string): string[] {
  const files = new Set([entry])
  const resolve = createDiskResolver()
  for (const file of files) {
    for (const specifier of specifiersAtRunTime(sitesIn(file))) {
      if (specifier.startsWith('unplugin-boundaries')) continue
      const missing = isRelative(specifier) ? resolvePath(folderOf(file), specifier) : undefined
      const path = resolve.file(specifier, file) ?? missing
      if (path && !isInPackage(path)) files.add(path)
    }
  }
  return [...files]
}

/** Whether the words are in a config, or in a project file that it imports. */
export const isMentionedBehind = (entry: string, words: RegExp): boolean =>
  filesBehind(entry).some((path) => isFile(path) && words.test(readText(path)))

export const specifiersAtRunTime = (sites: ImportSite[]): string[] =>
  sites.filter((site) => site.kind === 'value' && !site.files && !isReference(site)).map(({ specifier }) => specifier)

function sitesIn(file: string): ImportSite[] {
  try {
    return isScript(file) ? scan(file, readText(file)).sites : []
  } catch {
    // Whoever loads it reports the missing or unreadable file.
    return []
  }
}
