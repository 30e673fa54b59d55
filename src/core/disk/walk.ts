import { readdirSync, type Dirent } from 'node:fs'
import { attempt } from '../shared/errors.ts'
import { isFile, isGone } from './files.ts'

const isOffLimits = ({ name }: Dirent): boolean => name === 'node_modules' || name === '.git'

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
      if (isOffLimits(entry) || skips(path, entry.isDirectory())) continue
      if (entry.isDirectory()) folders.push(path)
      else if (entry.isFile() || isFile(path)) yield path
    }
  }
}

/** Every symbolic link below the folder, within the same limits. */
export const linksBelow = (folder: string, skips: (folder: string) => boolean): string[] =>
  entriesIn(folder).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    if (isOffLimits(entry)) return []
    return entry.isSymbolicLink() ? path : entry.isDirectory() && !skips(path) ? linksBelow(path, skips) : []
  })

export function entriesIn(folder: string, onUnreadable?: (folder: string) => void): Dirent[] {
  // Specifiers and patterns may name anything, so a folder that is not there is no fault.
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true }))
  if (!entries && onUnreadable && !isGone(folder)) onUnreadable(folder)
  return entries ?? []
}
