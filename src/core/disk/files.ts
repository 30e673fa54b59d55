import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs'
import { attempt, BoundariesError, messageOf } from '../shared/errors.ts'
import { contains, folderOf, foldersUpFrom, nameOf, resolvePath, toPosix } from '../shared/paths.ts'
import { PLUGIN_NAME } from '../shared/plugin-name.ts'

/** Module ids are not always paths: they may be too long, or hold a null byte. */
export const statOf = (path: string): Stats | undefined => attempt(() => statSync(path, { throwIfNoEntry: false }))

/** Differs once the file has been written, made or removed. */
export const stampOf = (path: string): string => stampFrom(statOf(path))

export const stampFrom = (stats: Stats | undefined): string =>
  stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : ''

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false

/** False for a file that only cannot be looked at. */
export function isGone(path: string): boolean {
  try {
    return !statSync(path, { throwIfNoEntry: false })
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOTDIR'
  }
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  const [real, folder] = [attempt(() => realpathSync.native(path)), folderOf(path)]
  return real ? resolvePath('/', real) : folder === path ? path : resolvePath(realPath(folder), nameOf(path))
}

export const absolutePath = (path: string): string => realPath(resolvePath(toPosix(process.cwd()), path))

/** Given a plain string, Node makes such an object for each file. */
const AS_UTF8 = { encoding: 'utf8', flag: 'r' } as const

/** Reads UTF-8, or UTF-16 with a byte-order mark. The mark is dropped. */
export function readText(path: string): string {
  const text = readFileSync(path, AS_UTF8)
  return text[0] === '\uFEFF' || text[0] === '\uFFFD' ? decodeText(readFileSync(path)) : text
}

export const encodingOf = ([first, second]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' =>
  first === 0xff && second === 0xfe ? 'utf-16le' : first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8'

export const decodeText = (bytes: Buffer): string => new TextDecoder(encodingOf(bytes)).decode(bytes)

/** The root of the git repository that the folder is in. */
export const repositoryAbove = (folder: string): string | undefined =>
  foldersUpFrom(folder).find((each) => existsSync(`${each}/.git`))

/** The folder and those above it, up to the repository's root. */
export function foldersInRepository(folder: string): string[] {
  const top = repositoryAbove(folder)
  return foldersUpFrom(folder).filter((each) => top === undefined || contains(top, each))
}

export const findIn = (folders: string[], names: string[]): string | undefined =>
  folders.flatMap((folder) => names.map((name) => resolvePath(folder, name))).find(isFile)

/** The folder of the nearest `package.json`. */
export function packageFolderOf(folder: string): string | undefined {
  const manifest = findIn(foldersUpFrom(folder), ['package.json'])
  return manifest && folderOf(manifest)
}

export const defaultRoot = (start: string): string => packageFolderOf(start) ?? start

/** Where this package keeps what it can work out again. Undefined if there is no such place, or caching is off. */
export function cacheFolderFor(folder: string): string | undefined {
  const packages = foldersUpFrom(folder)
    .map((each) => `${each}/node_modules`)
    .find(statOf)
  return packages && process.env.BOUNDARIES_CACHE !== 'off' ? `${packages}/.cache/${PLUGIN_NAME}` : undefined
}

/** A reader sees the old file or the new one, never a part. */
export function writeWhole(path: string, text: string): void {
  const target = realPath(path)
  const draft = `${target}.${process.pid}.tmp`
  try {
    // Writing the same text again would wake a watcher for nothing.
    if (isFile(target) && readFileSync(target, 'utf8') === text) return
    mkdirSync(folderOf(target), { recursive: true })
    writeFileSync(draft, text)
    renameSync(draft, target)
  } catch (error) {
    if (isFile(draft)) rmSync(draft)
    throw new BoundariesError(`Cannot write ${path}: ${messageOf(error)}`)
  }
}
