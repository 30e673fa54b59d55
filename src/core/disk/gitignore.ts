import type { Ignore } from 'ignore'
import { memoize } from '../shared/collections.ts'
import { gitignore } from '../shared/libraries.ts'
import { folderOf, pathBelow } from '../shared/paths.ts'
import { isFile, readText } from './files.ts'

interface IgnoreFile {
  folder: string
  rules: Ignore
}

/** Reads the `.gitignore` files from `top` down. The test does not look at the folders above the path. */
export function createIgnoreTest(top: string): (path: string, isFolder: boolean) => boolean {
  const nearestFirst = memoize((folder: string): IgnoreFile[] => {
    const path = `${folder}/.gitignore`
    const own = isFile(path) ? [{ folder, rules: gitignore()({ ignorecase: false }).add(readText(path)) }] : []
    return folder === top || folder === folderOf(folder) ? own : [...own, ...nearestFirst(folderOf(folder))]
  })
  return (path, isFolder) => {
    for (const { folder, rules } of nearestFirst(folderOf(path))) {
      const { ignored, unignored } = rules.test(pathBelow(folder, path) + (isFolder ? '/' : ''))
      if (ignored || unignored) return ignored
    }
    return false
  }
}
