// The checker without a bundler: a project's options, its source files, and a way to resolve their imports.
import { Checker, type Build, type CheckerOptions } from '../core/check/checker.ts'
import type { Extent } from '../core/check/extent.ts'
import type { LeftOut, Project } from '../core/check/project.ts'
import type { Check } from '../core/check/steps.ts'
import { defaultRoot } from '../core/config/find-options.ts'
import type { Options } from '../core/config/options.ts'
import { absolutePath, isFile, realPath, statOf } from '../core/disk/files.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Resolver } from '../core/graph/types.ts'
import { memoize } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { makeLibrariesLoadable } from '../core/shared/libraries.ts'
import { contains, folderOf, foldersUpFrom, resolvePath, toPosix } from '../core/shared/paths.ts'
import { counted } from '../core/shared/text.ts'
import { BundlerConfigs, findBundlerConfig, noBundlerConfig, type BundlerConfig } from './bundler-config.ts'
import { recordLists, resolverFor } from './resolver.ts'
import { idleAmong, isStart, sourceFilesBelow } from './source-files.ts'

/** What a framework says in place of a bundler's config. */
export interface Framework {
  bundler: BundlerConfig
  /** Tells the graph what the framework's bundler would, given the source files. */
  record: (graph: Graph, sources: string[]) => Promise<Pick<Extent, 'roots' | 'notices' | 'imagineEnvironments'>>
}

export interface CheckoutRequest extends LeftOut, Pick<CheckerOptions, 'sources'> {
  /** Win over the bundler config's inline options. */
  options: Options
  /** Default: the working folder. */
  cwd?: string
  /** Only these files and folders are of interest. */
  paths?: string[]
  framework?: Framework
  /** Hears what is being done. It gets a function, since it is called for every file. */
  onProgress?: (text: () => string) => void
}

export interface Checkout {
  project: Project
  /** The folder whose source files are checked. */
  scope: string
  /** The source files that a check starts from. */
  files: string[]
  configs: BundlerConfigs
  checker: Checker
  build: Build
  /** Checks, and writes the reports that the options ask for. */
  check: (more?: Partial<Build>) => Promise<Check>
  /** Checks, but writes nothing. */
  inspect: (more?: Partial<Build>) => Promise<Check>
  close: () => void
}

/** `earlier` lends its checker, if no config has changed since it was opened. */
export async function openCheckout(request: CheckoutRequest, earlier?: Checkout): Promise<Checkout> {
  const { options, cwd = absolutePath('.'), paths = [], framework, onProgress, ...forChecker } = request
  await makeLibrariesLoadable()
  const configs = new BundlerConfigs(onProgress)
  if (framework) configs.byFolder.set(cwd, framework.bundler)
  const packageFolder = defaultRoot(cwd)
  const bundlerFolder =
    foldersUpFrom(cwd).find((folder) => contains(packageFolder, folder) && findBundlerConfig(folder)) ?? cwd
  const main = framework?.bundler ?? (await configs.read(bundlerFolder)) ?? noBundlerConfig(cwd)

  onProgress?.(() => 'Reading the rules')
  const resolverOfPackage = (folder: string): Resolver =>
    resolverFor(configs.byFolder.get(folder) ?? noBundlerConfig(folder), new Map())
  const checker = earlier?.checker ?? new Checker({ ...main.options, ...options }, { ...forChecker, resolverOfPackage })
  const projects = checker.projects(main.root)
  const project = await projects.current().catch((error: unknown) => {
    const [cause] = configs.notices
    throw cause && error instanceof BoundariesError ? new BoundariesError(`${error.message}\n${cause.message}`) : error
  })

  // Inside one package of a monorepo, that package is what is checked.
  const { root } = project.run
  const scope = contains(root, packageFolder) ? packageFolder : root
  const needsAll = paths.length === 0 || project.own.rules.some(({ whole }) => whole)
  const listed = [...(needsAll ? [scope] : []), ...paths].flatMap((path) =>
    isFile(path) ? path : sourceFilesBelow(path),
  )
  for (const folder of new Set([...new Set(listed.map(folderOf))].flatMap(foldersUpFrom)))
    if (contains(root, folder) && isFile(`${folder}/package.json`)) await configs.read(folder)
  const files = listed.filter((path) => isStart(path) && !configs.isOutput(path))

  const startsIn = memoize(async (current: Project) => {
    const idle = await idleAmong(files, current)
    return { roots: files.filter((path) => !idle.has(path)), idle }
  })
  const build: Build = {
    key: 'standalone',
    by: 'standalone',
    resolver: resolverFor(main, configs.byFolder),
    async record(graph) {
      await recordLists(graph, configs.byFolder, checker)
      const starts = await startsIn(project)
      const more = await framework?.record(graph, starts.roots)
      return { ...starts, ...more, notices: [...configs.notices, ...(more?.notices ?? [])] }
    },
    seesAllFiles: scope === root,
    concerns: paths.length > 0 ? (path) => paths.some((each) => contains(each, path)) : undefined,
    pace: onProgress && ((done) => onProgress(() => `Checking ${counted(files.length, 'file')}: ${done}`)),
  }
  async function check(more = {}): Promise<Check> {
    const outcome = await checker.check({ ...build, ...more })
    if (!outcome.check) throw outcome.fault
    return outcome.check
  }
  const inspect = (more = {}): Promise<Check> => checker.inspect({ ...build, ...more })
  return { project, scope, files, configs, checker, build, check, inspect, close: () => projects.close() }
}

export function existingPath(written: string, cwd = absolutePath('.')): string {
  const path = realPath(resolvePath(cwd, toPosix(written)))
  if (!statOf(path)) throw new BoundariesError(`There is no file or folder ${written}.`)
  return path
}
