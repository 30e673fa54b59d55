import { isFile } from '../core/disk/files.ts'
import { projectFilesBelow } from '../core/disk/project-files.ts'
import { createModule } from '../core/graph/types.ts'
import { Judge } from '../core/judge/judge.ts'
import { Workspace } from '../core/packages/workspace.ts'
import type { Project } from '../core/project/project.ts'
import { isSource, styleSyntaxOf } from '../core/shared/file-types.ts'
import { relativePath } from '../core/shared/paths.ts'

/** What the checker starts from when there is no bundler to say. */
export const isStart = (path: string): boolean =>
  isSource(path) || path.endsWith('.mdx') || styleSyntaxOf(path) !== undefined

export const sourceFilesBelow = (folder: string, onUnreadable?: (folder: string) => void): string[] =>
  projectFilesBelow(folder, isStart, onUnreadable)

/**
 * The files that need not be read unless an import leads to them: those that no rule applies to, and those that no
 * rule watches in a folder of assets, which is copied and not bundled.
 */
export async function idleAmong(paths: string[], project: Project): Promise<Set<string>> {
  const judge = new Judge(project, {
    isErased: () => false,
    isTakenOut: () => false,
    packageOf: () => undefined,
    workspace: new Workspace(project.run.root),
  })
  await judge.prepare(paths)
  const { root } = project.run
  const isIdle = (path: string): boolean => {
    const file = createModule('file', relativePath(root, path), path, path)
    if (judge.rulesFor(file).length === 0) return !project.sources.some((source) => source.needsText?.(path))
    const above = /^(.*?)\/(?:public|static)\//.exec(path.slice(root.length))?.[1]
    return above !== undefined && isFile(`${root}${above}/package.json`) && judge.watchersOf(file).length === 0
  }
  return new Set(paths.filter(isIdle))
}
