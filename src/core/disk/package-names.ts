import { isRecord, memoize } from '../shared/collections.ts'
import { folderOf } from '../shared/paths.ts'
import { isFile } from './files.ts'
import { readJson } from './json.ts'

export interface Package {
  name: string
  folder: string
}

export function declaredNameIn(folder: string): string | undefined {
  const path = `${folder}/package.json`
  try {
    const manifest = isFile(path) && readJson(path)
    return isRecord(manifest) && typeof manifest.name === 'string' ? manifest.name : undefined
  } catch {
    // The bundler reports a broken manifest if it needs it.
    return undefined
  }
}

/** Gives, for a folder, the nearest `package.json` that has a name. */
export function createPackageFinder(): (folder: string) => Package | undefined {
  const find = memoize((folder: string): Package | undefined => {
    const name = declaredNameIn(folder)
    if (name) return { name, folder }
    const above = folderOf(folder)
    return above === folder ? undefined : find(above)
  })
  return find
}
