import { stampOf } from '../../disk/files.ts'
import { digestOf } from '../../disk/inputs.ts'
import { projectFilesBelow } from '../../disk/project-files.ts'
import { SourceCache } from '../../graph/sources.ts'
import type { Module, Source } from '../../graph/types.ts'
import { DEPENDENCY_FIELDS } from '../../packages/dependency-fields.ts'
import { valueAt } from '../../patterns/template.ts'
import { type ImportSite, isReference } from '../../scan/types.ts'
import { closureOf, getOrAdd, groupBy, memoize, toList } from '../../shared/collections.ts'
import { isScript } from '../../shared/file-types.ts'
import { folderOf, isRelative, resolvePath } from '../../shared/paths.ts'
import { isBuiltin, looksLikePackage, packageNameOf } from '../../shared/specifiers.ts'
import type { TagList } from './options.ts'
import { type NxProject, type NxProjects, settingOf } from './projects.ts'

// Which projects depend on which. Nx counts every file of a project, whether or not a build reaches it.

interface Use {
  specifier: string
  isLazy: boolean
}

export interface Needs {
  projects: Set<NxProject>
  lazy: Set<NxProject>
  packages: Set<string>
}

const isAnalysed = (path: string): boolean => isScript(path) || path.endsWith('.vue')

/** The call or statement up to its specifier's quote. */
export const openingOf = (text: string, { start, offset }: ImportSite): string => text.slice(start, offset + 1)

function usesIn({ text, sites }: Source): Use[] {
  const isIgnored = ({ start }: ImportSite): boolean =>
    /nx-ignore-next-line.*\n.*$/.test(text.slice(Math.max(start - 300, 0), start))
  // Nx takes `type A = import('x').A` for a lazy import too.
  const isLazy = ({ nodeKind, kind, start }: ImportSite): boolean =>
    nodeKind === 'dynamic-import' &&
    (kind === 'value' || /\btype\s+[\w$]+\s*=\s*(?:typeof\s+)?$/.test(text.slice(Math.max(start - 120, 0), start)))
  const mayIgnore = text.includes('nx-ignore-next-line')
  return sites
    .filter((site) => !site.files && !site.lookup && !(mayIgnore && isIgnored(site)))
    .filter((site) => !isReference(site) || openingOf(text, site).startsWith('require.resolve'))
    .map((site) => ({ specifier: site.specifier, isLazy: isLazy(site) }))
    .sort((a, b) => Number(a.isLazy) - Number(b.isLazy))
}

export class ProjectGraph {
  private dependencies = new Map<NxProject, Needs>()
  private closures = new Map<string, Set<NxProject>>()
  private firstTagged = new Map<TagList, (start: NxProject) => NxProject | undefined>()
  private readonly files: string[]
  private readonly known = new Map<string, { version: unknown; uses: Use[] }>()

  constructor(readonly projects: NxProjects) {
    const readsSources = valueAt(projects.settings, ['pluginsConfig', '@nx/js', 'analyzeSourceFiles']) !== false
    this.files = readsSources ? projectFilesBelow(projects.top, isAnalysed).filter(projects.at).sort() : []
  }

  /** Takes in the files as they are now. One that the check has not reached is read only if it has changed. */
  update(reached: Module[]): { state: string; paths: string[] } {
    const sources = new Map(reached.map(({ path, source }) => [path, source]))
    this.dependencies = new Map(this.projects.all.map((project) => [project, this.declaredBy(project)]))
    this.closures = new Map()
    this.firstTagged = new Map()
    for (const path of this.files) {
      const version = sources.get(path) ?? stampOf(path)
      if (this.known.get(path)?.version !== version)
        this.known.set(path, { version, uses: usesIn(sources.get(path) ?? new SourceCache().read(path)) })
      for (const use of this.known.get(path)!.uses) this.add(path, use)
    }
    for (const project of this.projects.all) this.addImplicit(project)

    const names = (all: Set<NxProject>): string[] => [...all].map(({ name }) => name)
    const rows = [...this.dependencies.values()].map(({ projects, lazy, packages }) => [
      names(projects),
      names(lazy),
      [...packages].sort(),
    ])
    return { state: digestOf(JSON.stringify(rows)), paths: this.files.filter((path) => !sources.has(path)) }
  }

  of(project: NxProject): Needs {
    return this.dependencies.get(project)!
  }

  /** The project, and all that it leads to. */
  from(start: NxProject, by: 'projects' | 'lazy' = 'projects'): Set<NxProject> {
    return getOrAdd(this.closures, `${by} ${start.owner.folder}`, () =>
      closureOf([start], (project) => [...this.of(project)[by]]),
    )
  }

  /** The nearest of those that has one of the tags. */
  taggedFrom(start: NxProject, list: TagList): NxProject | undefined {
    const search = (from: NxProject): NxProject | undefined => [...this.from(from)].find(({ tags }) => list.fits(tags))
    return getOrAdd(this.firstTagged, list, () => memoize(search))(start)
  }

  /** Of several ways, Nx takes the one through the last dependency, and looks for an ignored pair on that alone. */
  wayAsNxTakes(start: NxProject, end: NxProject): NxProject[] {
    const [way, passed] = [[start], new Set([start])]
    const waiting: { project: NxProject; depth: number }[] = []
    while (way.at(-1) !== end) {
      const open = [...this.of(way.at(-1)!).projects].filter((each) => !passed.has(each) && this.from(each).has(end))
      for (const project of open) {
        waiting.push({ project, depth: way.length })
        passed.add(project)
      }
      const { project, depth } = waiting.pop()!
      way.splice(depth, Infinity, project)
    }
    return way
  }

  private add(path: string, { specifier, isLazy }: Use): void {
    const { projects } = this
    const from = projects.at(folderOf(path))!
    const to = isRelative(specifier) ? projects.at(resolvePath(folderOf(path), specifier)) : projects.named(specifier)
    const own = this.of(from)
    if (!to && looksLikePackage(specifier) && !isBuiltin(specifier)) own.packages.add(packageNameOf(specifier))
    if (!to || to === from || to.owner.folder === projects.top) return
    own.projects.add(to)
    if (isLazy) own.lazy.add(to)
  }

  private declaredBy({ owner: { manifest, folder } }: NxProject): Needs {
    const names = DEPENDENCY_FIELDS.flatMap((field) => Object.keys(manifest?.[field] ?? {}))
    const linked = groupBy(names, (name) => this.linkedFrom(folder)(name))
    return {
      projects: new Set([...linked.keys()].filter((each) => each !== undefined)),
      lazy: new Set(),
      packages: new Set(linked.get(undefined)),
    }
  }

  /** A dependency on a project's name may also be one on its published package. */
  private readonly linkedFrom = memoize((folder: string) =>
    memoize((name: string) => {
      const { workspace, named } = this.projects
      const project = named(name)
      return project && workspace.links.linkedFolder(name, `${folder}/package.json`) === project.owner.folder
        ? project
        : undefined
    }),
  )

  private addImplicit(project: NxProject): void {
    const patterns = toList(settingOf(project.owner, 'implicitDependencies') ?? []).map(String)
    const { projects, lazy } = this.of(project)
    if (patterns.some((pattern) => pattern[0] !== '!'))
      for (const other of this.projects.matching(patterns)) if (other !== project) projects.add(other)
    const removed = this.projects.matching(patterns.flatMap((pattern) => (pattern[0] === '!' ? pattern.slice(1) : [])))
    for (const other of removed) for (const needed of [projects, lazy]) needed.delete(other)
  }
}
