import { readdirSync, type Dirent } from 'node:fs'
import { attempt } from '../shared/errors.ts'
import { isFile, isGone } from './files.ts'

/** Every file below the folder, outside `node_modules` and `.git`. Linked folders are not entered. */
export function* filesBelow(
  top: string,
  skips: (path: string, isFolder: boolean) => boolean = () => false,
  onUnreadable?: (folder: string) => void,
): Generator<string> {
  const folders = [top]
  for (const folder of folders) {
    for (const entry of entriesIn(folder, onUnreadable)) {
      const path = `${folder}/${entry.name}`
      if (entry.name === 'node_modules' || entry.name === '.git' || skips(path, entry.isDirectory())) continue
      if (entry.isDirectory()) folders.push(path)
      else if (entry.isFile() || isFile(path)) yield path
    }
  }
}

export function entriesIn(folder: string, onUnreadable?: (folder: string) => void): Dirent[] {
  // Specifiers and patterns may name anything, so a folder that is not there is no fault.
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true }))
  if (!entries && onUnreadable && !isGone(folder)) onUnreadable(folder)
  return entries ?? []
}
