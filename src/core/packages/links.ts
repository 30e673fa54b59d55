// The ways in which package managers link a workspace's packages, other than by a plain symbolic link.
import nodeModule from 'node:module'
import { readText, realPath, statOf } from '../disk/files.ts'
import { jsonIn } from '../disk/json.ts'
import { tinyglobby } from '../disk/libraries.ts'
import { patternFault } from '../patterns/limits.ts'
import { isRecord, memoize } from '../shared/collections.ts'
import { attempt } from '../shared/errors.ts'
import { yaml } from '../shared/libraries.ts'
import { folderOf, foldersUpFrom, isInPackage, resolvePath } from '../shared/paths.ts'
import { declaredNameIn, manifestIn } from './names.ts'

const YARN_VIRTUAL = /^(.*)\/(?:__virtual__|\$\$virtual)\/[^/]+\/(\d+)\/(.*)$/
const PNPM_INJECTED =
  /^(.*?)\/node_modules\/\.pnpm\/(?:[^/]*@)?file\+(?![^/]*\.t(?:ar\.)?gz)[^/]*\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/

/** An import that only a broken list could explain gets a notice. */
const pnpmSettingsIn = (root: string): unknown =>
  attempt(() => yaml().parseYAML(readText(`${root}/pnpm-workspace.yaml`)))

export function workspaceGlobsIn(root: string): string[] {
  return [manifestIn(root)?.workspaces, pnpmSettingsIn(root), jsonIn(`${root}/lerna.json`)]
    .flatMap((list) => (isRecord(list) ? list.packages : list))
    .filter((glob): glob is string => typeof glob === 'string' && !patternFault(glob))
}

export class Links {
  /** For the root of a workspace, the folder of each of its packages. */
  readonly packagesIn = memoize((root: string): Map<string | undefined, string> => {
    const globs = workspaceGlobsIn(root).map((glob) => `${glob.replaceAll('\\', '/').replace(/\/+$/, '')}/package.json`)
    const found = globs.length > 0 ? tinyglobby().globSync(globs, { cwd: root, ignore: ['**/node_modules/**'] }) : []
    return new Map(
      found.map((path) => folderOf(resolvePath(root, path))).map((folder) => [declaredNameIn(folder), folder]),
    )
  })

  /** The real path of what is installed at a place, if anything is. */
  private readonly installedAt = memoize((place: string) => statOf(place) && realPath(place))

  /** Yarn's virtual paths and pnpm's injected copies are the workspace's own files. */
  ownPathOf(path: string): string {
    if (path.includes('virtual')) {
      const [, base, depth, rest] = YARN_VIRTUAL.exec(path) ?? []
      if (base) return resolvePath(base, '../'.repeat(Number(depth)) + rest)
    }
    const [, root, name, rest] = (path.includes('file+') && PNPM_INJECTED.exec(path)) || []
    const folder = root && this.packagesIn(root).get(name)
    return folder ? folder + rest : path
  }

  /** The folder of the linked package of that name, whether or not it has anything to resolve to. */
  linkedFolder(name: string, importer: string): string | undefined {
    const above = foldersUpFrom(folderOf(importer))
    const place = above.map((folder) => `${folder}/node_modules/${name}`).find(this.installedAt)
    const installed = place ? this.installedAt(place) : underPnp(name, importer)
    // In a fresh clone nothing is linked yet.
    const folder = installed
      ? this.ownPathOf(installed)
      : above.map((root) => this.packagesIn(root).get(name)).find(Boolean)
    return folder && !isInPackage(`${folder}/`) ? folder : undefined
  }
}

function underPnp(name: string, importer: string): string | undefined {
  type Api = { resolveToUnqualified: (name: string, from: string) => string | null }
  const { findPnpApi } = nodeModule as { findPnpApi?: (path: string) => Api | null }
  // Yarn throws for a package that the importer does not declare.
  const folder = attempt(() => findPnpApi?.(importer)?.resolveToUnqualified(name, importer))
  return folder ? realPath(resolvePath('/', folder)) : undefined
}
