// Finds the Vite, webpack and Rspack configs of a package: the one under a usual name, and those that its scripts build with.
import { findIn, isFile } from '../core/disk/files.ts'
import { runsOf } from '../core/packages/scripts.ts'
import { uniqueBy } from '../core/shared/collections.ts'
import { folderOf, isInPackage, pathBelow, resolvePath } from '../core/shared/paths.ts'

const BUNDLERS = ['vite', 'webpack', 'rspack'] as const
const ENDINGS = ['ts', 'mts', 'js', 'mjs', 'cjs', 'cts']

type Bundler = (typeof BUNDLERS)[number]

export interface ConfigFile {
  bundler: Bundler
  path: string
  /** The working folder of its builds. */
  folder: string
  /** Set if only a script leads to it. It holds what that command tells Vite. */
  command?: { root?: string; ssr?: string | true }
}

export const configNamesOf = (tool: string): string[] => ENDINGS.map((ending) => `${tool}.config.${ending}`)

function usualConfigOf(bundler: Bundler, folder: string): string | undefined {
  const stems = bundler === 'webpack' ? ['.webpack/webpack.config', '.webpack/webpackfile'] : []
  const hidden = stems.flatMap((stem) => ENDINGS.map((ending) => `${stem}.${ending}`))
  return findIn([folder], [...configNamesOf(bundler), ...hidden])
}

const isForProduction = (bundler: Bundler, words: string[]): boolean =>
  (bundler === 'vite' ? words[0] === 'build' : !/^s(?:erver?)?$/.test(words[0] ?? '')) &&
  !words.some((word) => /\b(?:dev|development|test)\b/.test(word))

/** Such a config is read for that package. */
function isOfInnerPackage({ bundler, path, folder }: ConfigFile): boolean {
  const home = folderOf(path)
  const isInner = pathBelow(folder, home) !== undefined && !isInPackage(path) && isFile(`${home}/package.json`)
  return isInner && usualConfigOf(bundler, home) === path
}

function configsInRun(bundler: Bundler, words: string[], folder: string): ConfigFile[] {
  const valuesOf = (...flags: string[]): string[] =>
    words.filter((word, at) => flags.includes(words[at - 1]!) && word[0] !== '-')
  const [root] = bundler === 'vite' ? valuesOf('build') : []
  const [ssr = words.includes('--ssr') || undefined] = valuesOf('--ssr')
  const named = valuesOf('-c', '--config').map((name) => resolvePath(folder, name))
  const paths = named.length > 0 ? named.filter(isFile) : [usualConfigOf(bundler, resolvePath(folder, root ?? '.'))]
  return paths.flatMap((path) => (path ? { bundler, path, folder, command: { root, ssr } } : []))
}

const configsInScripts = (folder: string): ConfigFile[] =>
  BUNDLERS.flatMap((bundler) =>
    runsOf(bundler, folder)
      .map((words) => words.flatMap((word) => word.split(/(?<=^--\w+)=/)))
      // Under `--merge`, each file is only a part of a config.
      .filter((words) => isForProduction(bundler, words) && !words.includes('--merge'))
      .flatMap((words) => configsInRun(bundler, words, folder))
      .filter((file) => !isOfInnerPackage(file)),
  )

/** The one under a usual name comes first, even if no script names it, since a framework may build with it. */
export function findConfigFiles(folder: string): ConfigFile[] {
  const inScripts = configsInScripts(folder)
  const [usual] = BUNDLERS.flatMap((bundler): ConfigFile[] => {
    const path = usualConfigOf(bundler, folder)
    // Rspack may be given a config that has webpack's name.
    return path ? [{ bundler: inScripts.find((each) => each.path === path)?.bundler ?? bundler, path, folder }] : []
  })
  return uniqueBy(usual ? [usual, ...inScripts] : inScripts, ({ path }) => path)
}
