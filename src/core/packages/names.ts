import { isRecord, memoize } from '../shared/collections.ts'
import { folderOf } from '../shared/paths.ts'
import { jsonIn } from '../disk/json.ts'

export interface Package {
  name: string | undefined
  folder: string
  /** Whether a `browser` field, its own or that of a nameless manifest inside it, swaps some files for others. */
  redirectsFiles: boolean
}

export const manifestIn = (folder: string): Record<string, unknown> | undefined => jsonIn(`${folder}/package.json`)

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
