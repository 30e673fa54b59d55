// What a check has read from disk, kept so as to tell later what has changed.
import type { Check } from '../core/check/steps.ts'
import { foldersInRepository, isWrittenSince, repositoryAbove, stampOf, statOf } from '../core/disk/files.ts'
import { createIgnoreTest } from '../core/disk/gitignore.ts'
import { readTsconfig } from '../core/disk/tsconfig.ts'
import { entriesIn } from '../core/disk/walk.ts'
import { filesBehind } from '../core/graph/files-behind.ts'
import { folderOf, foldersUpFrom, isInPackage } from '../core/shared/paths.ts'
import { findBundlerConfig } from '../standalone/bundler-config.ts'
import type { Checkout } from '../standalone/checkout.ts'

export interface Changes {
  /** A file that steers the check, such as a config or a manifest. */
  config: boolean
  /** A file was added, renamed or removed. */
  layout: boolean
  edited: string[]
}

const STEERING =
  /^(?:package\.json|[jt]sconfig.*\.json|\.(?:git|eslint)ignore|\.eslintrc.*|(?:boundaries|eslint|vite|webpack|rspack)\.config\.\w+)$/

const STALE = 'written while it was read'

const listingOf = (folder: string): string[] =>
  entriesIn(folder).map((entry) => entry.name + (entry.isDirectory() ? '/' : ''))

export class Snapshot {
  readonly steering = new Map<string, string>()
  readonly sources = new Map<string, string>()
  readonly folders = new Map<string, { stamp: string; names: string[] }>()

  /** `since` is when the reading began. What was written after that counts as changed. */
  constructor({ scope, configs, checker, build }: Checkout, since: number) {
    const isIgnored = createIgnoreTest(repositoryAbove(scope) ?? scope)
    const below = [scope]
    for (const folder of below) {
      for (const name of this.addFolder(folder, since)) {
        const path = `${folder}/${name.slice(0, -1)}`
        const isSkipped = !name.endsWith('/') || name === '.git/' || name === 'node_modules/' || configs.isOutput(path)
        if (!isSkipped && !isIgnored(path, true)) below.push(path)
      }
    }
    // Configs and packages may also appear above. Other names there are no concern.
    for (const folder of foldersInRepository(scope).filter((each) => repositoryAbove(each)))
      this.addFolder(folder, since)
    const bundlerConfigs = [...configs.byFolder.keys()].flatMap((folder) => findBundlerConfig(folder) ?? [])
    for (const path of [
      ...bundlerConfigs.flatMap((file) => filesBehind(file)),
      ...checker.projects(build.resolver.root).files,
    ])
      this.steering.set(path, stampSince(path, since))
  }

  /** Adds the files that a check has come to. */
  add({ graph, modules }: Check, since: number): void {
    for (const { path } of modules) {
      if (!path || this.sources.has(path)) continue
      this.sources.set(path, stampSince(path, since))
      const folder = folderOf(path)
      if (this.folders.has(folder)) continue
      const upwards = foldersUpFrom(folder)
      const ownTop = upwards.findIndex((each) => statOf(`${each}/package.json`))
      for (const each of upwards.slice(0, Math.max(ownTop, 0) + 1)) this.addFolder(each, since)
    }
    for (const path of graph.awaitedPaths) if (!isInPackage(path)) this.addFolder(folderOf(path), since)
  }

  /** Each edit is told once. After any other change, a new snapshot is needed. `within` limits the look for edits. */
  changes(within?: ReadonlySet<string>): Changes {
    const changes = { config: false, layout: false, edited: [] as string[] }
    for (const [path, stamp] of this.steering) changes.config ||= stampOf(path) !== stamp
    for (const [folder, known] of this.folders) {
      const stamp = stampOf(folder)
      if (stamp === known.stamp) continue
      // An editor that saves by renaming touches the folder, and leaves its names as they were.
      const [before, now] = [new Set(known.names), new Set(listingOf(folder))]
      const different = [...before, ...now].filter((name) => !before.has(name) || !now.has(name))
      changes.layout ||= different.length > 0 || known.stamp === STALE
      changes.config ||= different.some((name) => STEERING.test(name) || name === 'node_modules/')
      known.stamp = stamp
    }
    const now = Date.now()
    for (const [path, known] of this.sources) {
      if (within?.has(path) === false || stampOf(path) === known) continue
      changes.edited.push(path)
      this.sources.set(path, stampSince(path, now))
    }
    return changes
  }

  private addFolder(folder: string, since: number): string[] {
    if (this.folders.has(folder)) return []
    const known = { stamp: stampSince(folder, since), names: listingOf(folder) }
    this.folders.set(folder, known)
    for (const name of known.names) {
      const path = `${folder}/${name}`
      const extended = /^[jt]sconfig.*\.json$/.test(name) ? readTsconfig(path).files : []
      if (STEERING.test(name)) for (const each of [path, ...extended]) this.steering.set(each, stampSince(each, since))
      if (name === 'node_modules/') this.addFolder(path.slice(0, -1), since)
    }
    return known.names
  }
}

function stampSince(path: string, since: number): string {
  const stamp = stampOf(path)
  return isWrittenSince(stamp, since) ? STALE : stamp
}
