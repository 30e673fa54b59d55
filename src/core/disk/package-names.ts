import { isRecord, memoize } from '../shared/collections.ts'
import { folderOf } from '../shared/paths.ts'
import { isFile } from './files.ts'
import { readJson } from './json.ts'

export interface Package {
  name: string | undefined
  folder: string
  /** Whether a `browser` field, its own or that of a nameless manifest inside it, swaps some files for others. */
  redirectsFiles: boolean
}

export function manifestIn(folder: string): Record<string, unknown> | undefined {
  const path = `${folder}/package.json`
  try {
    const manifest = isFile(path) && readJson(path)
    return isRecord(manifest) ? manifest : undefined
  } catch {
    // The bundler reports a broken manifest if it needs it.
    return undefined
  }
}

export function declaredNameIn(folder: string): string | undefined {
  const name = manifestIn(folder)?.name
  return typeof name === 'string' ? name : undefined
}

/** Gives, for a folder, the nearest `package.json` that has a name. */
export function createPackageFinder(): (folder: string) => Package | undefined {
  const find = memoize((folder: string): Package | undefined => {
    const { name, browser } = manifestIn(folder) ?? {}
    const redirectsFiles = isRecord(browser)
    if (name && typeof name === 'string') return { name, folder, redirectsFiles }
    const above = folderOf(folder) === folder ? undefined : find(folderOf(folder))
    return redirectsFiles ? { name: undefined, folder, ...above, redirectsFiles } : above
  })
  return find
}
