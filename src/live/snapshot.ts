// What a check without a bundler has read from disk.
import type { Dirent } from 'node:fs'
import type { Check } from '../core/check/steps.ts'
import { foldersInRepository, repositoryAbove, statOf } from '../core/disk/files.ts'
import { listsOfGit } from '../core/disk/git.ts'
import { createIgnoreTest } from '../core/disk/gitignore.ts'
import { Inputs } from '../core/disk/inputs.ts'
import { filesBehindTsconfig } from '../core/disk/tsconfig.ts'
import { entriesIn } from '../core/disk/walk.ts'
import { folderOf, foldersUpFrom, isInPackage } from '../core/shared/paths.ts'
import type { BundlerConfig } from '../standalone/bundler-config.ts'
import type { Checkout } from '../standalone/checkout.ts'
import { directsImports } from './live-check.ts'

const tsconfigsNamedBy = ({ resolver: { tsconfig }, siblings = [] }: BundlerConfig): string[] => [
  ...(typeof tsconfig === 'object' ? filesBehindTsconfig(tsconfig.configFile) : []),
  ...siblings.flatMap(tsconfigsNamedBy),
]

export class Snapshot {
  readonly sources = new Inputs()
  readonly folders = new Set<string>()

  /** `layout` is told all that decides which files there are and where imports lead. `since` is when the reading began. */
  constructor(
    { scope, configs }: Checkout,
    private readonly layout: Inputs,
    since: number,
  ) {
    const repository = repositoryAbove(scope)
    const isIgnored = createIgnoreTest(repository ?? scope)
    const isSkipped = (path: string): boolean =>
      /\/(?:\.git|node_modules)$/.test(path) || configs.isOutput(path) || isIgnored(path, true)
    const below = [scope]
    for (const folder of below) {
      const inner = this.addFolder(folder, since).filter((entry) => entry.isDirectory())
      below.push(...inner.map(({ name }) => `${folder}/${name}`).filter((path) => !isSkipped(path)))
    }
    for (const path of [...configs.byFolder.values()].flatMap(tsconfigsNamedBy)) layout.note('path', path, since)
    if (!repository) return
    for (const folder of foldersInRepository(scope)) this.addFolder(folder, since)
    for (const path of listsOfGit(repository)) layout.note('path', path, since)
  }

  /** Adds the files that a check has come to. */
  add({ graph, modules, surveyed }: Check, since: number): void {
    for (const path of [...modules.map((module) => module.path), ...surveyed]) {
      if (!path) continue
      this.sources.note('path', path, since)
      if (this.folders.has(folderOf(path))) continue
      const upwards = foldersUpFrom(folderOf(path))
      const ownTop = upwards.findIndex((each) => statOf(`${each}/package.json`))
      for (const each of upwards.slice(0, Math.max(ownTop, 0) + 1)) this.addFolder(each, since)
    }
    for (const path of graph.workspace.paths) this.layout.note('path', path, since)
    for (const path of graph.awaitedPaths) if (!isInPackage(path)) this.addFolder(folderOf(path), since)
  }

  private addFolder(folder: string, since: number): Dirent[] {
    if (this.folders.has(folder)) return []
    this.folders.add(folder)
    this.layout.note('names', `${folder}/`, since)
    const entries = entriesIn(folder)
    for (const { name } of entries) {
      const path = `${folder}/${name}`
      const files = name === '.gitignore' ? [path] : directsImports(path) ? filesBehindTsconfig(path) : []
      for (const each of files) this.layout.note('path', each, since)
      if (name === 'node_modules') this.layout.notePackagesIn(folder)
    }
    return entries
  }
}
