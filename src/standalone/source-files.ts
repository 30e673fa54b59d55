import { packageFolderOf, repositoryAbove } from '../core/disk/files.ts'
import { createIgnoreTest } from '../core/disk/gitignore.ts'
import { filesBelow } from '../core/disk/walk.ts'
import { isSource, styleSyntaxOf } from '../core/shared/file-types.ts'

/** What the checker starts from when there is no bundler to say. */
export const isStart = (path: string): boolean =>
  isSource(path) || path.endsWith('.mdx') || styleSyntaxOf(path) !== undefined

/** The source files below the folder that git would not ignore. */
export function sourceFilesBelow(folder: string): string[] {
  // Outside a repository, a `.gitignore` above the package is somebody else's.
  const isIgnored = createIgnoreTest(repositoryAbove(folder) ?? packageFolderOf(folder) ?? folder)
  return [...filesBelow(folder, (path, isFolder) => (!isFolder && !isStart(path)) || isIgnored(path, isFolder))]
}
