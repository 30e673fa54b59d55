import type { Dirent } from 'node:fs'
import { realPath } from '../disk/files.ts'
import { createPackageFinder } from '../packages/names.ts'
import { entriesIn } from '../disk/walk.ts'
import { memoize } from '../shared/collections.ts'
import { SCRIPT_EXTENSIONS, SOURCE_ENDINGS } from '../shared/file-types.ts'
import { folderOf, resolvePath } from '../shared/paths.ts'

/** For each name that an import could end in, the entry that it means. Null if it could mean several. */
type Meanings = Map<string, Dirent | null>

/** Reads each folder once, which is far cheaper than asking about each file. */
export class FolderIndex {
  readonly packageIn = createPackageFinder()
  /** One object for a folder, however its path was made, since a new string is slow to look up. */
  readonly at = memoize((path: string): Folder => new Folder(path, this))
  readonly extensions: Set<string>
  /** Such as `/main.ts` or `-web.ts`. The listing does not show what a name can mean with those. */
  readonly hasOddExtension: boolean

  constructor(extensions: readonly string[] = []) {
    this.extensions = new Set([...SCRIPT_EXTENSIONS, '.json', ...extensions])
    this.hasOddExtension = extensions.some((each) => /^[^.*]/.test(each))
  }
}

export class Folder {
  private real: string | undefined
  private parent: Folder | undefined
  private meanings: Meanings | undefined
  private readonly byWay = new Map<string, Folder>()

  constructor(
    readonly path: string,
    private readonly index: FolderIndex,
  ) {}

  get realPath(): string {
    return (this.real ??= realPath(this.path))
  }

  get above(): Folder {
    return (this.parent ??= this.index.at(folderOf(this.path)))
  }

  /** The folder that a relative or absolute path leads to from here. */
  along(way: string): Folder {
    let folder = this.byWay.get(way)
    if (!folder) this.byWay.set(way, (folder = this.index.at(resolvePath(this.path, way))))
    return folder
  }

  /** True only if the file is there and is no link. False proves nothing. */
  hasPlainFile(name: string): boolean {
    const entry = this.list().get(name)
    return entry?.name === name && entry.isFile()
  }

  /** The file that the name means here, if only one can be meant. Between several, the bundler must choose. */
  onlyFileFor(name: string): string | undefined {
    if (this.index.hasOddExtension) return undefined
    const meanings = this.list()
    const dot = name.lastIndexOf('.')
    const sources = dot > 0 ? SOURCE_ENDINGS[name.slice(dot)]?.map((ending) => name.slice(0, dot) + ending) : undefined
    const names = sources ? [name, ...sources].filter((each) => meanings.has(each)) : [name]
    const entry = names.length === 1 && meanings.get(names[0]!)
    if (!entry) return undefined
    const path = `${this.path}/${entry.name}`
    if (entry.isFile()) return path
    const inner = entry.isDirectory() && entry.name === name ? this.index.at(path) : undefined
    return inner?.list().has('package.json') ? undefined : inner?.onlyFileFor('index')
  }

  private list(): Meanings {
    return (this.meanings ??= meaningsIn(this.path, this.index.extensions))
  }
}

function meaningsIn(folder: string, extensions: Set<string>): Meanings {
  const meanings: Meanings = new Map()
  const add = (name: string, entry: Dirent): unknown => meanings.set(name, meanings.has(name) ? null : entry)
  for (const entry of entriesIn(folder)) {
    const { name } = entry
    add(name, entry)
    for (let dot = name.indexOf('.', 1); dot > 0; dot = name.indexOf('.', dot + 1)) {
      if (extensions.has(name.slice(dot))) add(name.slice(0, dot), entry)
    }
  }
  return meanings
}
