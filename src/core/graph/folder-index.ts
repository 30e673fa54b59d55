import { readdirSync, type Dirent } from 'node:fs'
import { realPath } from '../disk/files.ts'
import { memoize } from '../shared/collections.ts'
import { SCRIPT_EXTENSIONS } from '../shared/file-types.ts'

const WRITTEN_AS_OUTPUT: Record<string, string[]> = {
  '.js': ['.ts', '.tsx'],
  '.jsx': ['.tsx'],
  '.mjs': ['.mts'],
  '.cjs': ['.cts'],
}

function list(folder: string): Map<string, Dirent> {
  try {
    return new Map(readdirSync(folder, { withFileTypes: true }).map((entry) => [entry.name, entry]))
  } catch {
    return new Map()
  }
}

/** Reads each folder once, which is far cheaper than asking about each file. */
export class FolderIndex {
  readonly entriesOf = memoize(list)
  readonly realPathOf = memoize(realPath)
  private readonly extensions: string[]

  constructor(extensions: readonly string[] = []) {
    this.extensions = [...new Set([...SCRIPT_EXTENSIONS, '.json', ...extensions])].filter(Boolean)
  }

  /** The file that `folder/name` means, if only one can be meant. Between several, the bundler must choose. */
  onlyFileFor(folder: string, name: string): string | undefined {
    const entries = this.entriesOf(folder)
    const names = [name, ...this.extensions.map((extension) => name + extension)]
    const dot = name.lastIndexOf('.')
    if (dot > 0) names.push(...(WRITTEN_AS_OUTPUT[name.slice(dot)] ?? []).map((ending) => name.slice(0, dot) + ending))

    const found = names.filter((each) => entries.has(each))
    if (found.length !== 1) return undefined
    const path = `${folder}/${found[0]}`
    const entry = entries.get(found[0]!)!
    if (entry.isFile()) return path
    const isPlainFolder = entry.isDirectory() && found[0] === name && !this.entriesOf(path).has('package.json')
    return isPlainFolder ? this.onlyFileFor(path, 'index') : undefined
  }
}
