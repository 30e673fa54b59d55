import { isFile, readText, statOf } from '../../disk/files.ts'
import { jsonIn } from '../../disk/json.ts'
import { applyAliases, starAlias } from '../../graph/aliases.ts'
import type { Workspace, WorkspacePackage } from '../../packages/workspace.ts'
import { compileValuePattern } from '../../patterns/glob.ts'
import { valueAt } from '../../patterns/template.ts'
import { isRecord, memoize } from '../../shared/collections.ts'
import { attempt } from '../../shared/errors.ts'
import { gitignore, lazy } from '../../shared/libraries.ts'
import {
  contains,
  folderOf,
  foldersUpFrom,
  isInPackage,
  pathBelow,
  relativePath,
  resolvePath,
} from '../../shared/paths.ts'
import { packageNameOf } from '../../shared/specifiers.ts'
import { escapeRegExp } from '../../shared/text.ts'

// A workspace's packages, as Nx sees them.

export interface NxProject {
  name: string
  owner: WorkspacePackage
  type: 'lib' | 'app' | 'e2e'
  tags: string[]
}

const CACHED_GRAPHS = ['.nx/workspace-data', '.nx/cache', 'node_modules/.cache/nx'].map(
  (folder) => `${folder}/project-graph.json`,
)

const stringsIn = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : [])

/** `project.json` wins over the `nx` key of `package.json`. */
export const settingOf = ({ project, manifest }: WorkspacePackage, ...path: string[]): unknown =>
  valueAt(project, path) ?? valueAt(manifest, ['nx', ...path])

/** It holds for as long as the workspace does. */
export class NxProjects {
  readonly all: NxProject[]
  readonly settings: Record<string, unknown>
  /** Set once a verdict has needed a target that only a plugin could tell of. */
  lacksTargets = false
  private readonly byFolder: Map<string, NxProject>
  private readonly byPackageName: Map<unknown, NxProject>
  private readonly cachedGraph = lazy(() => CACHED_GRAPHS.map((path) => jsonIn(this.watched(path))).find(Boolean))

  constructor(
    readonly top: string,
    readonly workspace: Workspace,
  ) {
    this.settings = workspace.read(`${top}/nx.json`) ?? {}
    const listed = new Set(workspace.links.packagesIn(top).values())
    const ignored = gitignore()().add(attempt(() => readText(this.watched('.nxignore'))) ?? '')
    const isProject = ({ folder, project, manifest, isDamaged }: WorkspacePackage): unknown =>
      folder === top
        ? (project ?? manifest?.nx)
        : (project || listed.has(folder) || isDamaged) && !ignored.ignores(`${relativePath(top, folder)}/project.json`)
    this.all = workspace
      .all()
      .filter(isProject)
      .map((owner) => this.describe(owner))
    this.byFolder = new Map(this.all.map((project) => [project.owner.folder, project]))
    this.byPackageName = new Map(
      this.all
        .filter(({ owner }) => listed.has(owner.folder))
        .map((project) => [project.owner.manifest?.name, project]),
    )
  }

  /** The project that holds the path, which need not exist. */
  readonly at = memoize((path: string): NxProject | undefined =>
    contains(this.top, path) && !isInPackage(path) ? (this.byFolder.get(path) ?? this.at(folderOf(path))) : undefined,
  )

  /** Where a name leads by what Nx knows without a resolver: the top tsconfig's paths, and the packages' names. */
  readonly named = memoize((specifier: string): NxProject | undefined => {
    const { exact, starred } = this.aliases()
    const paths =
      exact.get(specifier) ??
      starred
        .map((aliases) => aliases.flatMap((alias) => applyAliases([alias], specifier) ?? []))
        .find((each) => each.length > 0)
    return paths?.map(this.at).find(Boolean) ?? this.byPackageName.get(packageNameOf(specifier))
  })

  private readonly aliases = lazy(() => {
    const all = this.workspace.aliases()
    const starred = all.filter(([name]) => name.includes('*')).sort(([a], [b]) => b.indexOf('*') - a.indexOf('*'))
    return {
      exact: new Map(all),
      starred: starred.map(([name, targets]) => targets.map((target) => starAlias(name, target))),
    }
  })

  /** Reads a list of names, `tag:` and `directory:` patterns, and `!` items, as `implicitDependencies` has them. */
  matching(patterns: string[]): NxProject[] {
    const chosen = new Set(patterns[0]?.startsWith('!') ? this.all : [])
    for (const pattern of patterns) {
      const [, not, kind, value = ''] = /^(!?)(?:(name|tag|directory):)?(.*)/.exec(pattern)!
      const matches = value === '*' ? () => true : compileValuePattern(value, true)
      const word = new RegExp(`(?<![@a-z\\d-])${escapeRegExp(value)}(?![@a-z\\d-])`, 'i')
      const tests = {
        name: [({ name }: NxProject) => matches(name), ({ name }: NxProject) => word.test(name)],
        tag: [({ tags }: NxProject) => tags.some(matches)],
        directory: [({ owner }: NxProject) => matches(relativePath(this.top, owner.folder))],
      }
      const tried = kind ? tests[kind as keyof typeof tests] : [...tests.name, ...tests.directory]
      for (const project of tried.map((test) => this.all.filter(test)).find((found) => found.length > 0) ?? [])
        chosen[not ? 'delete' : 'add'](project)
    }
    return [...chosen]
  }

  /** Undefined if a plugin may infer such a target, and Nx has cached no graph to tell. */
  hasTarget({ name, owner }: NxProject, target: string): boolean | undefined {
    const scripts = valueAt(owner.manifest, ['nx', 'includedScripts']) ?? Object.keys(owner.manifest?.scripts ?? {})
    const written = settingOf(owner, 'targets', target)
    const forms = written === undefined ? [] : [written, valueAt(this.settings, ['targetDefaults', target])].flat()
    // Nx drops a target that has nothing to run.
    const runs = (form: unknown): unknown =>
      isRecord(form) && (form.executor ?? form.command ?? stringsIn(form.dependsOn)[0])
    if (stringsIn(scripts).includes(target) || forms.some(runs)) return true
    if (stringsIn(this.settings.plugins).length === 0) return false

    const cached = valueAt(this.cachedGraph(), ['nodes', name, 'data'])
    this.lacksTargets ||= !cached
    return cached ? valueAt(cached, ['targets', target]) !== undefined : undefined
  }

  /** The secondary entry point that the file belongs to: a sub-path of `exports`, or a folder with an `ng-package.json`. */
  entryPointOf({ owner }: NxProject, path: string): string | undefined {
    const chosen = (value: unknown): unknown =>
      isRecord(value) ? chosen(value.default ?? value.import ?? value.require ?? value.node) : value
    const subpaths = Object.entries(owner.manifest?.exports ?? {}).filter(([key]) => key.startsWith('./'))
    if (subpaths.some(([, value]) => resolvePath(owner.folder, String(chosen(value))) === path)) return path
    return foldersUpFrom(folderOf(path)).find(
      (folder) => pathBelow(owner.folder, folder) && isFile(`${folder}/ng-package.json`),
    )
  }

  isInstalled(name: string, { owner }: NxProject): boolean {
    return [owner.folder, this.top].some((folder) => statOf(`${folder}/node_modules/${name}`))
  }

  /** An app that Module Federation exposes may be imported. */
  isRemote({ owner }: NxProject): boolean {
    const paths = ['js', 'ts'].map((ending) => this.watched(`${owner.folder}/module-federation.config.${ending}`))
    return paths.some((path) => isFile(path) && /exposes['"]?:/.test(readText(path)))
  }

  private watched(name: string): string {
    this.workspace.paths.add(resolvePath(this.top, name))
    return resolvePath(this.top, name)
  }

  private describe(owner: WorkspacePackage): NxProject {
    const { manifest, project } = owner
    const name = String(settingOf(owner, 'name') ?? owner.name)
    const ofNpm = manifest ? [manifest.private ? 'private' : 'public', ...stringsIn(manifest.keywords)] : []
    const tags = [
      ...ofNpm.map((tag) => `npm:${tag}`),
      ...stringsIn(valueAt(manifest, ['nx', 'tags'])),
      ...stringsIn(project?.tags),
    ]
    return { name, owner, tags, type: this.typeOf(name, owner) }
  }

  private typeOf(name: string, { folder, manifest, project }: WorkspacePackage): NxProject['type'] {
    const { appsDir, libsDir } = (this.settings.workspaceLayout ?? {}) as Record<string, string | undefined>
    const isIn = (layout: string | undefined): boolean =>
      manifest !== undefined && layout !== undefined && relativePath(this.top, folder).startsWith(layout)
    const byLayout =
      appsDir && appsDir !== libsDir && isIn(appsDir) ? 'application' : isIn(libsDir) ? 'library' : undefined
    const declared = project?.projectType ?? byLayout ?? valueAt(manifest, ['nx', 'projectType'])
    if (declared) return declared === 'library' ? 'lib' : /(?:^|-)e2e$/.test(name) ? 'e2e' : 'app'
    if (isFile(`${folder}/tsconfig.lib.json`)) return 'lib'
    const hasEntry = !manifest || ['exports', 'main', 'module', 'bin'].some((key) => manifest[key])
    return hasEntry && !isFile(`${folder}/tsconfig.app.json`) ? 'lib' : 'app'
  }
}
