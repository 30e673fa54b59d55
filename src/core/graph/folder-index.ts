import type { Dirent } from 'node:fs'
import { realPath } from '../disk/files.ts'
import { createPackageFinder } from '../packages/names.ts'
import { entriesIn } from '../disk/walk.ts'
import { memoize } from '../shared/collections.ts'
import { SCRIPT_EXTENSIONS } from '../shared/file-types.ts'

/** TypeScript lets `a.ts` be imported as `a.js`. */
const SOURCE_ENDINGS: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
}

/** For each name that an import could end in, the entry that it means. Null if it could mean several. */
type Meanings = Map<string, Dirent | null>

/** Reads each folder once, which is far cheaper than asking about each file. */
export class FolderIndex {
  readonly packageIn = createPackageFinder()
  /** One string for a folder's path, however it was made, since a new string is slow to look up. */
  readonly at = memoize((path: string) => ({ path, realPath: realPath(path) }))
  private readonly meaningsIn = memoize((folder: string) => this.list(folder))
  private readonly extensions: Set<string>

  constructor(extensions: readonly string[] = []) {
    this.extensions = new Set([...SCRIPT_EXTENSIONS, '.json', ...extensions])
  }

  /** True only if the file is there and is no link. False proves nothing. */
  hasPlainFile(folder: string, name: string): boolean {
    const entry = this.meaningsIn(folder).get(name)
    return entry?.name === name && entry.isFile()
  }

  /** The file that `folder/name` means, if only one can be meant. Between several, the bundler must choose. */
  onlyFileFor(folder: string, name: string): string | undefined {
    const meanings = this.meaningsIn(folder)
    const dot = name.lastIndexOf('.')
    const sources = dot > 0 ? SOURCE_ENDINGS[name.slice(dot)]?.map((ending) => name.slice(0, dot) + ending) : undefined
    const names = sources ? [name, ...sources].filter((each) => meanings.has(each)) : [name]
    const entry = names.length === 1 && meanings.get(names[0]!)
    if (!entry) return undefined
    const path = `${folder}/${entry.name}`
    if (entry.isFile()) return path
    const isPlainFolder = entry.isDirectory() && entry.name === name && !this.meaningsIn(path).has('package.json')
    return isPlainFolder ? this.onlyFileFor(path, 'index') : undefined
  }

  private list(folder: string): Meanings {
    const meanings: Meanings = new Map()
    const add = (name: string, entry: Dirent): unknown => meanings.set(name, meanings.has(name) ? null : entry)
    for (const entry of entriesIn(folder)) {
      const { name } = entry
      add(name, entry)
      for (let dot = name.indexOf('.', 1); dot > 0; dot = name.indexOf('.', dot + 1)) {
        if (this.extensions.has(name.slice(dot))) add(name.slice(0, dot), entry)
      }
    }
    return meanings
  }
}
