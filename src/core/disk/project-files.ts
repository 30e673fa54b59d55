import { isInPackage } from '../shared/paths.ts'
import { packageFolderOf, repositoryAbove } from './files.ts'
import { filesInGit } from './git.ts'
import { createIgnoreTest } from './gitignore.ts'
import { filesBelow } from './walk.ts'

/** The files below the folder that git tracks or would not ignore. */
export function projectFilesBelow(
  folder: string,
  isWanted: (path: string) => boolean,
  onUnreadable?: (folder: string) => void,
): string[] {
  const inGit = filesInGit(folder, onUnreadable)
  if (inGit) return inGit.filter((path) => isWanted(path) && !isInPackage(path.slice(folder.length)))
  // Outside a repository, a `.gitignore` above the package is somebody else's.
  const isIgnored = createIgnoreTest(repositoryAbove(folder) ?? packageFolderOf(folder) ?? folder)
  return [
    ...filesBelow(
      folder,
      (path, isFolder) => (!isFolder && !isWanted(path)) || isIgnored(path, isFolder),
      onUnreadable,
    ),
  ]
}
