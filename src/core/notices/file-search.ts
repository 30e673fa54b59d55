import { filesBelow } from '../disk/walk.ts'
import { pathsOf } from '../graph/twins.ts'
import type { Module } from '../graph/types.ts'
import { memoize } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'

/** Looks for a file that passes a test. The graph usually has one, and the disk is searched only if not. */
export class FileSearch {
  readonly onDisk = memoize((folder: string) => [...filesBelow(folder)])
  readonly built: string[]

  constructor(readonly files: Module[]) {
    this.built = files.filter(({ builtInto }) => builtInto).flatMap((file) => pathsOf(file).slice(1))
  }

  find(matches: (path: string) => unknown, folder: string): string | undefined {
    return (
      this.files.find(({ path }) => matches(path!))?.path ??
      this.built.find(matches) ??
      this.onDisk(folder).find(matches)
    )
  }
}

/** An option that has no effect. */
export interface Idle {
  code: Notice['code']
  label: string
  written: string
  problem: string
}

export const matchingNothing = ({ label, written }: Pick<Idle, 'label' | 'written'>): Idle => ({
  code: 'dead-pattern',
  label,
  written,
  problem: 'matches no file.',
})
