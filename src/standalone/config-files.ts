// Finds the Vite, webpack and Rspack configs of a package: the one under a usual name, and those that its scripts build with.
import { findIn, isFile, statOf } from '../core/disk/files.ts'
import { uniqueBy } from '../core/shared/collections.ts'
import { folderOf, isInPackage, pathBelow, resolvePath } from '../core/shared/paths.ts'
import { type BuildCommand, buildCommandsIn, type Bundler, BUNDLERS } from './build-commands.ts'

const ENDINGS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'cts']

export interface ConfigFile {
  bundler: Bundler
  path: string
  /** The working folder of its builds. */
  folder: string
  /** Set if only a script leads to it. */
  command?: BuildCommand
}

export const configNamesOf = (tool: string): string[] => ENDINGS.map((ending) => `${tool}.config.${ending}`)

function usualConfigOf(bundler: Bundler, folder: string): string | undefined {
  const stems =
    bundler === 'webpack' && statOf(`${folder}/.webpack`) ? ['.webpack/webpack.config', '.webpack/webpackfile'] : []
  const hidden = stems.flatMap((stem) => ENDINGS.map((ending) => `${stem}.${ending}`))
  return findIn([folder], [...configNamesOf(bundler), ...hidden])
}

/** Such a config is read for that package. */
function isOfInnerPackage({ bundler, path, folder }: ConfigFile): boolean {
  const home = folderOf(path)
  const isInner = pathBelow(folder, home) !== undefined && !isInPackage(path) && isFile(`${home}/package.json`)
  return isInner && usualConfigOf(bundler, home) === path
}

function configsOf(command: BuildCommand, folder: string): ConfigFile[] {
  const { bundler, configs, root = '.' } = command
  const named = configs.map((name) => findIn([folder], [name]))
  const paths = named.length > 0 ? named : [usualConfigOf(bundler, resolvePath(folder, root))]
  return paths.flatMap((path) => (path ? { bundler, path, folder, command } : []))
}

/** The one under a usual name comes first, even if no script names it, since a framework may build with it. */
export function findConfigFiles(folder: string): ConfigFile[] {
  const inScripts = buildCommandsIn(folder)
    .flatMap((command) => configsOf(command, folder))
    .filter((file) => !isOfInnerPackage(file))
  const [usual] = BUNDLERS.flatMap((bundler): ConfigFile[] => {
    const path = usualConfigOf(bundler, folder)
    // Rspack may be given a config that has webpack's name.
    return path ? [{ bundler: inScripts.find((each) => each.path === path)?.bundler ?? bundler, path, folder }] : []
  })
  return uniqueBy(usual ? [usual, ...inScripts] : inScripts, ({ path }) => path)
}
