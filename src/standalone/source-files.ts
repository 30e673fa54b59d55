import type { Ignore } from 'ignore'
import { isFile, packageFolderOf, readText, repositoryAbove } from '../core/disk/files.ts'
import { filesBelow } from '../core/disk/walk.ts'
import { memoize } from '../core/shared/collections.ts'
import { isSource, styleSyntaxOf } from '../core/shared/file-types.ts'
import { gitignore } from '../core/shared/libraries.ts'
import { folderOf, pathBelow } from '../core/shared/paths.ts'

interface IgnoreFile {
  folder: string
  rules: Ignore
}

/** What the checker starts from when there is no bundler to say. */
export const isStart = (path: string): boolean =>
  isSource(path) || path.endsWith('.mdx') || styleSyntaxOf(path) !== undefined

/** The source files below the folder that git would not ignore. */
export function sourceFilesBelow(folder: string): string[] {
  // Outside a repository, a `.gitignore` above the package is somebody else's.
  const top = repositoryAbove(folder) ?? packageFolderOf(folder) ?? folder

  const nearestFirst = memoize((current: string): IgnoreFile[] => {
    const path = `${current}/.gitignore`
    const own = isFile(path) ? [{ folder: current, rules: gitignore()({ ignorecase: false }).add(readText(path)) }] : []
    return current === top ? own : [...own, ...nearestFirst(folderOf(current))]
  })
  const isIgnored = (path: string, isFolder: boolean): boolean => {
    if (!isFolder && !isStart(path)) return true
    for (const { folder: base, rules } of nearestFirst(folderOf(path))) {
      const { ignored, unignored } = rules.test(pathBelow(base, path) + (isFolder ? '/' : ''))
      if (ignored || unignored) return ignored
    }
    return false
  }
  return [...filesBelow(folder, isIgnored)]
}
