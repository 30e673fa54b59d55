import { readText } from '../disk/files.ts'
import { scan } from '../scan/scan.ts'
import { isReference } from '../scan/types.ts'
import { isScript } from '../shared/file-types.ts'
import { folderOf, isInPackage, isRelative, resolvePath } from '../shared/paths.ts'
import { createDiskResolver } from './disk-resolver.ts'

/** The file and the project files that it imports. They are found by scanning, so a config that throws has them too. */
export function filesBehind(entry: string): string[] {
  const files = new Set([entry])
  const resolve = createDiskResolver()
  for (const file of files) {
    for (const specifier of specifiersIn(file)) {
      const missing = isRelative(specifier) ? resolvePath(folderOf(file), specifier) : undefined
      const path = resolve.file(specifier, file) ?? missing
      if (path && !isInPackage(path)) files.add(path)
    }
  }
  return [...files]
}

function specifiersIn(file: string): string[] {
  try {
    const sites = isScript(file) ? scan(file, readText(file)).sites : []
    const atRunTime = sites.filter((site) => site.kind === 'value' && !site.files && !isReference(site))
    return atRunTime.map(({ specifier }) => specifier).filter((name) => !name.startsWith('unplugin-boundaries'))
  } catch {
    // Whoever loads it reports the missing or unreadable file.
    return []
  }
}
