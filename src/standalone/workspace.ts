// The checker without a bundler: a project's options, its source files, and a way to resolve their imports.
import { Checker, type Build } from '../core/check/checker.ts'
import type { Project } from '../core/check/project.ts'
import type { Check } from '../core/check/steps.ts'
import { defaultRoot } from '../core/config/find-options.ts'
import type { Options } from '../core/config/options.ts'
import { absolutePath, isFile } from '../core/disk/files.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { contains, folderOf, foldersUpFrom } from '../core/shared/paths.ts'
import { counted } from '../core/shared/text.ts'
import { BundlerConfigs, findBundlerConfig, noBundlerConfig } from './bundler-config.ts'
import { recordLists, resolverFor } from './resolver.ts'
import { idleAmong, isStart, sourceFilesBelow } from './source-files.ts'

export interface Wishes {
  /** Win over the bundler config's inline options. */
  options: Options
  /** Only these files and folders are of interest. */
  paths?: string[]
  skipsBaseline?: boolean
  /** Hears what is being done. It gets a function, since it is called for every file. */
  onProgress?: (text: () => string) => void
}

export interface Workspace {
  project: Project
  /** The source files that a check starts from. */
  files: string[]
  /** Checks, and writes the reports that the options ask for. */
  check: (more?: Pick<Build, 'writesBaseline'>) => Promise<Check>
  /** Checks, but writes nothing. */
  inspect: () => Promise<Check>
}

export async function openWorkspace({ options, paths = [], skipsBaseline, onProgress }: Wishes): Promise<Workspace> {
  const configs = new BundlerConfigs(onProgress)
  const cwd = absolutePath('.')
  const home = defaultRoot(cwd)
  const homeOfBundler = foldersUpFrom(cwd).find((folder) => contains(home, folder) && findBundlerConfig(folder)) ?? cwd
  const main = (await configs.read(homeOfBundler)) ?? noBundlerConfig(cwd)

  onProgress?.(() => 'Reading the rules')
  const checker = new Checker(
    { ...main.options, ...options },
    {
      skipsBaseline,
      resolverOfPackage: (folder) => resolverFor(configs.byFolder.get(folder) ?? noBundlerConfig(folder), new Map()),
    },
  )
  const project = await checker
    .projects(main.root)
    .current()
    .catch((error: unknown) => {
      const [cause] = configs.notices
      throw cause && error instanceof BoundariesError
        ? new BoundariesError(`${error.message}\n${cause.message}`)
        : error
    })

  // Inside one package of a monorepo, that package is what is checked.
  const { root } = project.run
  const scope = contains(root, home) ? home : root
  const needsAll = paths.length === 0 || project.own.rules.some(({ whole }) => whole)
  const listed = [...(needsAll ? [scope] : []), ...paths].flatMap((path) =>
    isFile(path) ? path : sourceFilesBelow(path),
  )
  for (const folder of new Set([...new Set(listed.map(folderOf))].flatMap(foldersUpFrom)))
    if (contains(root, folder) && isFile(`${folder}/package.json`)) await configs.read(folder)
  const files = listed.filter((path) => isStart(path) && !configs.isOutput(path))

  const build: Build = {
    key: 'standalone',
    by: 'standalone',
    resolver: resolverFor(main, configs.byFolder),
    async record(graph) {
      await recordLists(graph, configs.byFolder, checker)
      const idle = await idleAmong(files, project)
      return { roots: files.filter((path) => !idle.has(path)), idle }
    },
    seesAllFiles: scope === root,
    notices: configs.notices,
    concerns: paths.length > 0 ? (path) => paths.some((each) => contains(each, path)) : undefined,
    pace: onProgress && ((done) => onProgress(() => `Checking ${counted(files.length, 'file')}: ${done}`)),
  }
  async function check(more = {}): Promise<Check> {
    const outcome = await checker.check({ ...build, ...more })
    if (!outcome.check) throw outcome.fault
    return outcome.check
  }
  return { project, files, check, inspect: () => checker.inspect(build) }
}
