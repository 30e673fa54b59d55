// Inside the core every path is absolute and uses `/`, on Windows too: `C:/app/src/main.ts`.
import { posix } from 'node:path'

const WINDOWS_PATH = /^(?:[a-z]:[\\/]|\\\\)/i

/** Backslashes are legal in POSIX file names, so only a path that is plainly a Windows one is converted. */
export function toPosix(path: string): string {
  if (path[0] === '/' || !WINDOWS_PATH.test(path)) return path
  return path[0]!.toUpperCase().replace('\\', '/') + path.slice(1).replaceAll('\\', '/')
}

export const isAbsolute = (path: string): boolean => path[0] === '/' || WINDOWS_PATH.test(path)

export const isRelative = (specifier: string): boolean => specifier[0] === '.' && /^\.\.?(?:\/|$)/.test(specifier)

export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/')
  return slash > 0 ? path.slice(0, slash) : slash === 0 ? '/' : path
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

const NOT_NORMAL = /(?:^|\/)\.\.?(?:\/|$)|\/\/|\/$/

export function resolvePath(base: string, path: string): string {
  const whole = isAbsolute(path) ? toPosix(path) : `${base === '/' ? '' : base}/${path}`
  if (!NOT_NORMAL.test(whole)) return whole
  const normal = (whole.startsWith('//') ? '/' : '') + posix.normalize(whole)
  return normal.length > 1 && normal.endsWith('/') ? normal.slice(0, -1) : normal
}

/** The part of `path` below `folder`, or undefined if it lies elsewhere. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (!path.startsWith(folder)) return undefined
  if (folder === '/') return path.slice(1)
  return path[folder.length] === '/' ? path.slice(folder.length + 1) : undefined
}

export const contains = (folder: string, path: string): boolean =>
  path === folder || pathBelow(folder, path) !== undefined

export function relativePath(root: string, path: string): string {
  const below = pathBelow(root, path)
  if (below !== undefined) return below
  if (root[0] === '/') return posix.relative(root, path)
  const isSameDrive = root[0] === path[0]
  return isSameDrive ? posix.relative(`/${root}`, `/${path}`) : path
}

/** How a file in the folder would import the path. */
export function specifierFrom(folder: string, path: string): string {
  let climb = ''
  for (let base = folder; ; base = folderOf(base), climb += '../') {
    const below = pathBelow(base, path)
    if (below !== undefined) return (climb || './') + below
    if (base === folderOf(base)) return path
  }
}

/** The folder itself, then each folder above it. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder]
  for (let above = folderOf(folder); above !== folders.at(-1); above = folderOf(above)) folders.push(above)
  return folders
}

export const isInPackage = (path: string): boolean => path.includes('/node_modules/')

/** The folder of the installed package that the path lies in. */
export const packageFolderIn = (path: string): string | undefined =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0]
