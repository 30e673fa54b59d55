import { findIn, foldersInRepository, isFile } from '../disk/files.ts'
import { readJson } from '../disk/json.ts'
import { projectFilesBelow } from '../disk/project-files.ts'
import { readTsconfig } from '../disk/tsconfig.ts'
import { valueAt } from '../patterns/template.ts'
import { isRecord, memoize } from '../shared/collections.ts'
import { messageOf } from '../shared/errors.ts'
import { lazy } from '../shared/libraries.ts'
import type { Notice } from '../shared/notice.ts'
import { folderOf, nameOf, relativePath, resolvePath } from '../shared/paths.ts'
import { Links, workspaceGlobsIn } from './links.ts'

// The packages of a monorepo, as their manifests describe them.

type Json = Record<string, unknown>

/** A folder with a named `package.json`, or with an Nx `project.json`. */
export interface WorkspacePackage {
  folder: string
  name: string
  /** Its `package.json` and its `project.json`. One that is damaged is empty. */
  manifest?: Json
  project?: Json
  tags: string[]
  isDamaged: boolean
}

/** It reads each file once, and so holds for as long as no manifest changes. */
export class Workspace {
  readonly links = new Links()
  /** What it has read, and what it has looked for in a package's own folder. */
  readonly paths = new Set<string>()
  readonly notices = new Map<string, Notice>()

  /** The nearest package at or above the folder. */
  readonly packageAt = memoize(
    (folder: string): WorkspacePackage | undefined =>
      this.packageIn(folder) ?? (folderOf(folder) === folder ? undefined : this.packageAt(folderOf(folder))),
  )

  /** The folder that lists the packages, which may lie above the root. */
  readonly top = lazy(() => {
    const isTop = (folder: string): boolean => isFile(`${folder}/nx.json`) || workspaceGlobsIn(folder).length > 0
    return foldersInRepository(this.root).find(isTop) ?? this.root
  })

  readonly all = lazy(() => {
    const manifests = projectFilesBelow(this.top(), (path) => /\/(?:package|project)\.json$/.test(path))
    return [...new Set(manifests.map(folderOf))].sort().flatMap((folder) => this.packageIn(folder) ?? [])
  })

  /** The `paths` of the tsconfig at the top, by which an Nx workspace names its packages. */
  readonly aliases = lazy((): [name: string, targets: string[]][] => {
    const file = findIn([this.top()], ['tsconfig.base.json', 'tsconfig.json'])
    const { files = [], compilerOptions = {} } = file ? readTsconfig(file) : {}
    for (const path of files) this.paths.add(path)
    return Object.entries(compilerOptions.paths ?? {}).map(([name, targets]) => [
      name,
      targets.map((to) => resolvePath(this.top(), to)),
    ])
  })

  readonly read = memoize((path: string): Json | undefined => {
    this.paths.add(path)
    if (!isFile(path)) return undefined
    try {
      const value = readJson(path)
      return isRecord(value) ? value : this.damaged(path, `${path} holds no object.`)
    } catch (error) {
      return this.damaged(path, messageOf(error))
    }
  })

  private readonly packageIn = memoize((folder: string): WorkspacePackage | undefined => {
    const paths = ['package', 'project', 'turbo'].map((name) => `${folder === '/' ? '' : folder}/${name}.json`)
    if (!paths.slice(0, 2).some(isFile)) return undefined
    const [manifest, project, turbo] = paths.map(this.read)
    const lists = [valueAt(manifest, ['nx', 'tags']), project?.tags, turbo?.tags]
    const tags = lists.flatMap((list = [], at) => {
      if (Array.isArray(list) && list.every((tag) => typeof tag === 'string')) return list
      this.damaged(paths[at]!, `The tags in ${paths[at]} are no list of strings.`)
      return []
    })
    const isDamaged = paths.some((path) => this.notices.has(path))
    const name = [manifest?.name, project?.name].find((each) => typeof each === 'string' && each !== '') as
      string | undefined
    if (!name && !project && !isDamaged) return undefined
    return { folder, name: name ?? nameOf(folder), manifest, project, tags: [...new Set(tags)], isDamaged }
  })

  constructor(private readonly root: string) {}

  packageOf({ type, path }: { type: string; path?: string }): WorkspacePackage | undefined {
    return type === 'file' ? this.packageAt(folderOf(path!)) : undefined
  }

  /** What other packages would import it as. */
  importNameOf({ folder, manifest }: WorkspacePackage): string | undefined {
    const alias = this.aliases().find(
      ([name, [target]]) => !name.includes('*') && target && this.packageAt(target)?.folder === folder,
    )
    return alias?.[0] ?? (typeof manifest?.name === 'string' ? manifest.name : undefined)
  }

  private damaged(path: string, fault: string): Json {
    const message = `${fault.replace(path, () => relativePath(this.root, path))} So the tags and dependencies there are not known.`
    this.notices.set(path, { code: 'unscannable', message })
    return {}
  }
}
