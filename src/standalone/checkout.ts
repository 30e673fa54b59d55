// The checker without a bundler: a project's options, its source files, and a way to resolve their imports.
import { isDeepStrictEqual } from 'node:util'
import { Checker, type Build, type CheckerOptions } from '../core/check/checker.ts'
import { checkOf } from '../core/check/outcome.ts'
import type { Check } from '../core/check/steps.ts'
import type { Options } from '../core/config/options.ts'
import { absolutePath, defaultRoot, isFile, realPath, statOf } from '../core/disk/files.ts'
import { Inputs } from '../core/disk/inputs.ts'
import type { Graph } from '../core/graph/graph.ts'
import type { Extent } from '../core/project/extent.ts'
import { followsChains, type LeftOut, type Project } from '../core/project/project.ts'
import { memoize } from '../core/shared/collections.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { makeLibrariesLoadable } from '../core/shared/libraries.ts'
import { contains, folderOf, foldersUpFrom, relativePath, resolvePath, toPosix } from '../core/shared/paths.ts'
import { counted } from '../core/shared/text.ts'
import { hasAutoImports } from './auto-imports.ts'
import { BundlerConfigs, noBundlerConfig, type BundlerConfig } from './bundler-config.ts'
import { findConfigFiles } from './config-files.ts'
import { passesOfLists, recordPasses } from './copies.ts'
import { passesOfLinks } from './links.ts'
import { resolverFor, resolverOfPackage } from './resolver.ts'
import { idleAmong, isStart, sourceFilesBelow } from './source-files.ts'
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
  /** Checks, and unless it `isDry`, writes the reports that the options ask for. */
  check: (more?: Partial<Build>) => Promise<Check>
}

/** What one checkout leaves for the next. The checker is used again if the inline options are the same. */
export interface Kept {
  checker?: Checker
  /** Hears of the configs that are read, even if opening then fails. */
  inputs: Inputs
}

export async function openCheckout(request: CheckoutRequest, kept: Kept = { inputs: new Inputs() }): Promise<Checkout> {
  const { options, cwd = absolutePath('.'), paths = [], framework, onProgress, ...forChecker } = request
  await makeLibrariesLoadable()
  const configs = new BundlerConfigs(kept.inputs, onProgress)
  if (framework) configs.byFolder.set(cwd, framework.bundler)
  const packageFolder = defaultRoot(cwd)
  const bundlerFolder =
    foldersUpFrom(cwd).find((folder) => contains(packageFolder, folder) && findConfigFiles(folder)[0]) ?? cwd
  const main = framework?.bundler ?? (await configs.read(bundlerFolder)) ?? noBundlerConfig(cwd)

  onProgress?.(() => 'Reading the rules')
  const inline = { ...main.options, ...options }
  if (!isDeepStrictEqual(kept.checker?.inline, inline)) {
    kept.checker?.close()
    kept.checker = new Checker(inline, {
      ...forChecker,
      resolverOfPackage: (folder) => resolverOfPackage(folder, kept.inputs),
    })
  }
  const checker = kept.checker!
  const loading = checker.project(main.root)
  kept.inputs.include(checker.inputs(main.root))
  const project = await loading.catch((error: unknown) => {
    const [cause] = configs.notices
    throw cause && error instanceof BoundariesError ? new BoundariesError(`${error.message}\n${cause.message}`) : error
  })

  // Inside one package of a monorepo, that package is what is checked.
  const { root } = project.run
  const scope = contains(root, packageFolder) ? packageFolder : root
  const needsAll = paths.length === 0 || followsChains(project)
  const unreadable = new Set<string>()
  const listed = [...(needsAll ? [scope] : []), ...paths].flatMap((path) =>
    isFile(path) ? path : sourceFilesBelow(path, (folder) => unreadable.add(relativePath(root, folder))),
  )
  for (const folder of new Set([...new Set(listed.map(folderOf))].flatMap(foldersUpFrom)))
    if (contains(root, folder) && isFile(`${folder}/package.json`)) await configs.read(folder)
  const files = listed.filter((path) => isStart(path) && !configs.isOutput(path))

  const idle = await idleAmong(files, project)
  const roots = files.filter((path) => !idle.has(path))
  for (const folder of unreadable)
    configs.notices.push({ code: 'unscannable', message: `The folder ${folder} cannot be read or checked.` })
  const resolver = resolverFor(main, configs.byFolder)
  const passes = [...passesOfLists(configs.byFolder, files), ...passesOfLinks(configs.byFolder, resolver, files)]
  const addsImports = memoize(hasAutoImports)
  const build: Build = {
    key: 'standalone',
    by: 'standalone',
    resolver,
    async record(graph) {
      await recordPasses(graph, passes, checker)
      const more = await framework?.record(graph, roots)
      return { roots, ...more, notices: [...configs.notices, ...(more?.notices ?? [])] }
    },
    idle,
    missesAutoImports: (file) => [root, file.package?.folder ?? root].some(addsImports),
    lacksRules: configs.hasFailed,
    seesAllFiles: scope === root && unreadable.size === 0,
    concerns: paths.length > 0 ? (path) => paths.some((each) => contains(each, path)) : undefined,
    pace: onProgress && ((done) => onProgress(() => `Checking ${counted(files.length, 'file')}: ${done}`)),
  }
  const check = async (more = {}): Promise<Check> => checkOf(await checker.check({ ...build, ...more }))
  return { project, scope, files, configs, checker, build, check }
}

export function existingPath(written: string, cwd = absolutePath('.')): string {
  const path = realPath(resolvePath(cwd, toPosix(written)))
  if (!statOf(path)) throw new BoundariesError(`There is no file or folder ${written}.`)
  return path
}
