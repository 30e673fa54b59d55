// What every command starts from: the project's options, its source files, and a way to resolve their imports.
import type { Invocation } from '../cli/command.ts'
import { progress } from '../cli/progress.ts'
import { Checker, type CheckRequest } from '../core/check/checker.ts'
import type { Judge } from '../core/check/steps.ts'
import { defaultRoot } from '../core/config/find-options.ts'
import type { Options } from '../core/config/options.ts'
import { absolutePath, isFile, statOf } from '../core/disk/files.ts'
import type { Loaded } from '../core/graph/types.ts'
import { BoundariesError, messageOf } from '../core/shared/errors.ts'
import { isSource } from '../core/shared/file-types.ts'
import type { Notice } from '../core/shared/notice.ts'
import { contains, folderOf, foldersUpFrom } from '../core/shared/paths.ts'
import { counted } from '../core/shared/text.ts'
import { findBundlerConfig, noBundlerConfig, readBundlerConfig, type BundlerConfig } from './bundler-config.ts'
import { resolverFor } from './resolver.ts'
import { sourceFilesBelow } from './source-files.ts'

export interface Workspace {
  checker: Checker
  judge: Judge
  request: CheckRequest
}

export interface Wishes {
  /** Win over the bundler config's inline options. */
  options: Options
  /** Only these files and folders are of interest. */
  paths?: string[]
  skipsBaseline?: boolean
}

export function optionsFrom({ flag }: Invocation): Options {
  const [config, eslint] = [flag('config').value, flag('eslint').value]
  return {
    ...(typeof config === 'string' && { config: absolutePath(config) }),
    ...(eslint !== undefined && { eslint: typeof eslint === 'string' ? absolutePath(eslint) : true }),
  }
}

export function existingPath(written: string): string {
  const path = absolutePath(written)
  if (!statOf(path)) throw new BoundariesError(`There is no file or folder ${written}.`)
  return path
}

export async function openWorkspace({ options, paths = [], skipsBaseline }: Wishes): Promise<Workspace> {
  const notices: Notice[] = []
  const configs = new Map<string, BundlerConfig>()
  async function readConfigIn(folder: string): Promise<void> {
    const file = configs.has(folder) ? undefined : findBundlerConfig(folder)
    if (!file) return
    progress.update(() => `Reading ${file}`)
    const config = await readBundlerConfig(file).catch((error: unknown) => {
      const message = `${file} could not be loaded, so its aliases and options are not used: ${messageOf(error).split('\n')[0]}`
      notices.push({ code: 'unsupported', message })
      return noBundlerConfig(folder)
    })
    configs.set(folder, config)
  }

  const cwd = absolutePath('.')
  const home = defaultRoot(cwd)
  const homeOfBundler = foldersUpFrom(cwd).find((folder) => contains(home, folder) && findBundlerConfig(folder)) ?? cwd
  await readConfigIn(homeOfBundler)
  const main = configs.get(homeOfBundler) ?? noBundlerConfig(cwd)

  progress.update(() => 'Reading the rules')
  const checker = new Checker({ ...main.options, ...options }, skipsBaseline)
  const project = await checker
    .projects(main.root)
    .current()
    .catch((error: unknown) => {
      throw notices[0] && error instanceof BoundariesError
        ? new BoundariesError(`${error.message}\n${notices[0].message}`)
        : error
    })

  // Inside one package of a monorepo, that package is what is checked.
  const { root } = project.run
  const scope = contains(root, home) ? home : root
  const needsAll = paths.length === 0 || project.own.rules.some(({ whole }) => whole)
  const listed = [...(needsAll ? [scope] : []), ...paths].flatMap((path) =>
    isFile(path) ? path : sourceFilesBelow(path),
  )
  const folders = new Set([...new Set(listed.map(folderOf))].flatMap(foldersUpFrom))
  for (const folder of folders)
    if (contains(root, folder) && isFile(`${folder}/package.json`)) await readConfigIn(folder)

  const outputs = [...configs].flatMap(([folder, config]) =>
    config.outputFolders.filter((output) => !contains(output, folder) && !contains(output, config.root)),
  )
  const roots = listed.filter((path) => isSource(path) && !outputs.some((output) => contains(output, path)))
  const request: CheckRequest = {
    key: 'cli',
    by: 'cli',
    seesAllFiles: scope === root,
    roots,
    notices,
    concerns: paths.length > 0 ? (path) => paths.some((each) => contains(each, path)) : undefined,
    pace: (done) => progress.update(() => `Checking ${counted(roots.length, 'file')}: ${done}`),
  }
  const judge = checker.createJudge(project, resolverFor(main, configs))

  // In a list of configs, each resolves what its own entries reach.
  const answers = new Map<string, Loaded>()
  for (const [folder, first] of configs) {
    for (const config of first.siblings?.length ? [first, ...first.siblings] : []) {
      const bundler = resolverFor(config, new Map(configs).set(folder, config))
      const entries = await Promise.all(
        config.entries!.map((entry) => bundler.resolve(entry, `${config.root}/index.js`, false)),
      )
      const { graph } = checker.createJudge(project, bundler)
      for (const [id, loaded] of await graph.answersIn(await graph.walk(entries.flatMap((entry) => entry?.id ?? []))))
        answers.set(id, { ...loaded, edges: [...(answers.get(id)?.edges ?? []), ...loaded.edges] })
    }
  }
  for (const [id, loaded] of answers) judge.graph.record(id, loaded)
  return { checker, judge, request }
}
