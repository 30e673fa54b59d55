// Where a config keeps symbolic links, a file's imports start from each path that the file has.
import { isFile, realPath, repositoryAbove } from '../core/disk/files.ts'
import { createIgnoreTest } from '../core/disk/gitignore.ts'
import { linksBelow } from '../core/disk/walk.ts'
import type { Resolver } from '../core/graph/types.ts'
import { groupBy } from '../core/shared/collections.ts'
import { contains, isInPackage } from '../core/shared/paths.ts'
import type { BundlerConfig } from './bundler-config.ts'
import type { Pass } from './copies.ts'
import { isStart, sourceFilesBelow } from './source-files.ts'

/** A link out of the repository is passed over, since it may lead to a build tool's vast cache. */
function sourcesByLinksBelow(folder: string): string[] {
  const repository = repositoryAbove(folder)
  const isIgnored = createIgnoreTest(repository ?? folder)
  return linksBelow(folder, (inner) => isIgnored(inner, true)).flatMap((link) => {
    const target = realPath(link)
    if (isInPackage(target) || (repository && !contains(repository, target))) return []
    const sources = isFile(target) ? [target].filter(isStart) : sourceFilesBelow(target)
    return sources.map((path) => link + path.slice(target.length))
  })
}

/** A graph has each file once, so it takes as many passes as one file has paths. `files` are checked by their own too. */
export function passesOfLinks(configs: Map<string, BundlerConfig>, resolver: Resolver, files: string[]): Pass[] {
  const linked = [...configs].flatMap(([folder, { keepsLinks }]) => (keepsLinks ? sourcesByLinksBelow(folder) : []))
  const isChecked = new Set(linked.length > 0 ? files : [])
  const passes: Pass[] = []
  for (const [real, paths] of groupBy(new Set(linked), realPath)) {
    for (const [turn, path] of (isChecked.has(real) ? [real, ...paths] : paths).entries())
      (passes[turn] ??= { resolver: { ...resolver, keepsLinks: true }, starts: [], follows: false }).starts.push(path)
  }
  return passes
}
