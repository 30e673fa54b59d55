import { rulesFor } from '../core/check/file-rules.ts'
import type { Project } from '../core/check/project.ts'
import { isFile, packageFolderOf, repositoryAbove } from '../core/disk/files.ts'
import { filesInGit } from '../core/disk/git.ts'
import { createIgnoreTest } from '../core/disk/gitignore.ts'
import { filesBelow } from '../core/disk/walk.ts'
import type { GraphFacts, Module } from '../core/graph/types.ts'
import type { Rule } from '../core/rules/types.ts'
import { isSource, styleSyntaxOf } from '../core/shared/file-types.ts'
import { folderOf, isInPackage, relativePath } from '../core/shared/paths.ts'

/** What the checker starts from when there is no bundler to say. */
export const isStart = (path: string): boolean =>
  isSource(path) || path.endsWith('.mdx') || styleSyntaxOf(path) !== undefined

/** The source files below the folder that git tracks or would not ignore. */
export function sourceFilesBelow(folder: string): string[] {
  const inGit = filesInGit(folder)
  if (inGit) return inGit.filter((path) => isStart(path) && !isInPackage(path.slice(folder.length)))
  // Outside a repository, a `.gitignore` above the package is somebody else's.
  const isIgnored = createIgnoreTest(repositoryAbove(folder) ?? packageFolderOf(folder) ?? folder)
  return [...filesBelow(folder, (path, isFolder) => (!isFolder && !isStart(path)) || isIgnored(path, isFolder))]
}

/**
 * The files that need not be read unless an import leads to them: those that no rule applies to, and those that no
 * rule watches in a folder of assets, which is copied and not bundled.
 */
export async function idleAmong(paths: string[], project: Project): Promise<Set<string>> {
  await project.eslint?.prepare(paths)
  const facts: GraphFacts = { isErased: () => false, isTakenOut: () => false, packageOf: () => undefined }
  const isIdle = (path: string): boolean => {
    const rules = rulesFor(project, { path })
    const above = rules.length > 0 && /^(.*?)\/(?:public|static)\//.exec(path.slice(project.run.root.length))?.[1]
    if (typeof above !== 'string')
      // A comment may turn on a rule in any file that ESLint lints.
      return rules.length === 0 && !project.eslint?.rulesFor(path)?.config.allowsComments
    const name = relativePath(project.run.root, path)
    const file: Module = { type: 'file', name, id: path, folder: folderOf(path), path, imports: [] }
    const isWatched = (rule: Rule): unknown =>
      rule.checkFile?.(file) ?? rule.watch?.(file, facts) ?? rule.whole?.startsAt?.(file, facts)
    return isFile(`${project.run.root}${above}/package.json`) && !rules.some(isWatched)
  }
  return new Set(paths.filter(isIdle))
}
