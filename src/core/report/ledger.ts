// A framework may load its config anew for each environment, and so make several plugin instances for one app.
// Their named builds are entered here, so that they still share one report and say a warning once.
import { writeWhole } from '../disk/files.ts'
import { digestOf } from '../disk/inputs.ts'
import { readJson } from '../disk/json.ts'
import { entriesIn } from '../disk/walk.ts'
import type { Tally } from './join.ts'
import type { Report } from './types.ts'
import { identityOf } from './violation.ts'
import { memoize } from '../shared/collections.ts'
import type { Extent } from '../project/extent.ts'

export interface LedgerEntry {
  /** Builds of one instance each print all that they find. */
  instance: symbol | string
  key: string
  by: Extent['by']
  /** The environment and its entries. Undefined for a build that has no name. */
  slot?: string
  /** Builds join their reports only if they write to the same files. */
  reportFiles: string
  tally?: Tally
  /** The violations and notices that this build was the one to print. */
  printed: Set<string>
}

export const ledgerOf = memoize((_root: string) => new Set<LedgerEntry>())

/** Returns the part of the report that no other instance has printed. A build always says why it fails. */
export function enter(entry: LedgerEntry, report: Report): Report {
  const { instance, key, by, slot, printed } = entry
  if (!slot) return report
  const ledger = ledgerOf(report.root)
  for (const other of ledger)
    if (other.instance === instance ? other.key === key : by !== 'dev' && other.slot === slot) ledger.delete(other)
  const others = [...ledger.add(entry)].filter((other) => other.instance !== instance && other.by === by)
  const isNews = (identity: string, fails: boolean): unknown =>
    ((fails && by === 'build') || !others.some((other) => other.printed.has(identity))) && printed.add(identity)
  const violations = report.violations.filter((it) => isNews(identityOf(it) + it.severity, it.severity === 'error'))
  return { ...report, violations, notices: report.notices.filter((it) => isNews(it.message, report.noticesAreErrors)) }
}

export function leaveEntryIn(folder: string, entry: LedgerEntry): void {
  writeWhole(
    `${folder}/${process.pid}-${digestOf(entry.key)}.json`,
    JSON.stringify({ ...entry, printed: [...entry.printed] }),
  )
}

/** Enters what other processes have left in the folder. */
export function takeEntriesFrom(folder: string, root: string): void {
  const ledger = ledgerOf(root)
  for (const { name } of entriesIn(folder).filter((each) => each.name.endsWith('.json'))) {
    const entry = readJson(`${folder}/${name}`) as LedgerEntry
    if (![...ledger].some(({ key }) => key === entry.key)) ledger.add({ ...entry, printed: new Set(entry.printed) })
  }
}
