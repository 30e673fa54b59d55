import { type BaselineEntry, baselineOf, keyOf, readBaseline, writeBaseline } from '../core/baseline/file.ts'
import { entriesOf } from '../core/baseline/match.ts'
import { decidedAmong } from '../core/baseline/stale.ts'
import { isFile } from '../core/disk/files.ts'
import { renamesSince } from '../core/disk/git.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import type { Notice } from '../core/shared/notice.ts'
import { relativePath, resolvePath } from '../core/shared/paths.ts'
import type { Checkout } from '../standalone/checkout.ts'

export interface BaselineChange {
  path: string
  count: number
  added: number
  dropped: number
  renamed: number
  unchecked: number
  notices: Notice[]
}

/** Records today's violations, and drops what is mended. */
export async function updateBaseline(checkout: Checkout): Promise<BaselineChange> {
  const { report, project, unchecked } = await checkout.check({ writesBaseline: true })
  const { path } = project.run.baseline!
  const after = readBaseline(path)!
  const added = after.filter((entry) => !project.baseline?.has(keyOf(entry))).length
  const dropped = (project.baseline?.size ?? 0) + added - after.length
  return { path, count: after.length, added, dropped, renamed: 0, unchecked: unchecked.length, notices: report.notices }
}

/** Drops what is mended and follows renamed files, but never adds. */
export async function pruneBaseline(checkout: Checkout): Promise<BaselineChange> {
  const { project } = checkout
  const { root, baseline: { path } = { path: '' } } = project.run
  if (!project.baseline) throw new BoundariesError('There is no baseline to prune. `boundaries baseline` writes one.')
  const renames = renamesSince(path)
  const follow = (name: string): string => {
    const [before, after] = [resolvePath(root, name), renames.get(resolvePath(root, name))]
    return after && !isFile(before) ? relativePath(root, after) : name
  }
  const before = project.baseline
  const entries = [...before.values()].map((entry) => ({
    ...entry,
    file: follow(entry.file),
    target: entry.target && follow(entry.target),
    starts: entry.starts?.map(follow),
  }))
  project.baseline = baselineOf(entries)

  const check = await checkout.check({ isDry: true })
  const { stale, unchecked, report } = check
  const today = baselineOf(decidedAmong(check.findings, check).flatMap(entriesOf))
  const stillStarts = (entry: BaselineEntry) => (name: string) =>
    today.get(keyOf(entry))?.starts?.includes(name) ?? true
  const kept = [...project.baseline.values()]
    .filter((entry) => !stale.includes(entry))
    .map((entry) => ({ ...entry, starts: entry.starts?.filter(stillStarts(entry)) }))
  writeBaseline(path, kept)
  const renamed = kept.filter((entry) => !before.has(keyOf(entry))).length
  const notices = report.notices.filter(({ code }) => code !== 'stale-baseline')
  const dropped = before.size - kept.length
  return { path, count: kept.length, added: 0, dropped, renamed, unchecked: unchecked.length, notices }
}
