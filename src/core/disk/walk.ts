import { readdirSync } from 'node:fs'
import { isFile } from './files.ts'

/** Every file below the folder, outside `node_modules` and `.git`. Linked folders are not entered. */
export function* filesBelow(
  top: string,
  skips: (path: string, isFolder: boolean) => boolean = () => false,
): Generator<string> {
  const folders = [top]
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const path = `${folder}/${entry.name}`
      if (entry.name === 'node_modules' || entry.name === '.git' || skips(path, entry.isDirectory())) continue
      if (entry.isDirectory()) folders.push(path)
      else if (entry.isFile() || isFile(path)) yield path
    }
  }
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'EACCES') return []
    throw error
  }
}
