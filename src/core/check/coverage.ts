import { isBuilt } from '../graph/twins.ts'
import type { Module } from '../graph/types.ts'
import type { CheckedFile } from '../judge/file-rules.ts'
import type { Extent } from '../project/extent.ts'
import type { Project } from '../project/project.ts'
import { isSource } from '../shared/file-types.ts'

/** For each source file that a check has met, whether a rule could refuse one of its imports. */
export type Coverage = Map<string, boolean>

export function coverageOf(
  { project, modules, files }: { project: Project; modules: Module[]; files: CheckedFile[] },
  onChains: Set<Module>,
  { idle = new Set(), concerns = () => true }: Extent,
): Coverage {
  const { isIgnored } = project.own.classifier
  const coverage: Coverage = new Map()
  const meet = (path: string): unknown =>
    isSource(path) && concerns(path) && !isIgnored(path) && coverage.set(path, false)
  for (const module of modules) if (module.type === 'file' && !isBuilt(module)) meet(module.path!)
  for (const path of idle) meet(path)

  const watch = ({ path }: Module): unknown => coverage.has(path!) && coverage.set(path!, true)
  for (const { file, isWatched } of files) if (isWatched) watch(file)
  onChains.forEach(watch)
  return coverage
}
