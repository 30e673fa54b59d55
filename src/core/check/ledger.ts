// The latest report of each build in this process. A framework may load its config anew for each environment, and
// so make several plugin instances for one app. Their named builds still share one report, and say a warning once.
import type { RunConfig } from '../config/model.ts'
import type { Tally } from '../report/join.ts'
import type { Report } from '../report/types.ts'
import { identityOf } from '../report/violation.ts'
import { getOrAdd } from '../shared/collections.ts'
import type { Coverage } from './coverage.ts'

interface Entry {
  instance: symbol
  key: string
  by: Coverage['by']
  /** The environment and its entries. Undefined for a build that has no name. */
  slot?: string
  report: string
  tally?: Tally
  /** The violations and notices that this build was the one to print. */
  printed: Set<string>
}

const namedByRoot = new Map<string, Set<Entry>>()

export class Ledger {
  private readonly instance = Symbol()
  private readonly own = new Map<string, Entry>()

  constructor(private readonly root: string) {}

  /** Returns the part of the report that no other instance has printed. A build always says why it fails. */
  enter(
    key: string,
    { by, environment, entries = [] }: Coverage,
    run: RunConfig,
    report: Report,
    tally?: Tally,
  ): Report {
    const slot = environment && JSON.stringify([by, environment, by === 'dev' ? [] : [...entries].sort()])
    const named = slot ? getOrAdd(namedByRoot, this.root, () => new Set<Entry>()) : new Set<Entry>()
    for (const other of named) {
      const isReplaced = other.instance === this.instance ? other.key === key : by !== 'dev' && other.slot === slot
      if (isReplaced) named.delete(other)
    }
    const others = [...named].filter((other) => other.instance !== this.instance && other.by === by)
    const printed = new Set<string>()
    const isNews = (identity: string, fails: boolean): boolean => {
      const isHeard = !(fails && by === 'build') && others.some((other) => other.printed.has(identity))
      if (!isHeard) printed.add(identity)
      return !isHeard
    }
    const entry = { instance: this.instance, key, by, slot, report: JSON.stringify(run.report), tally, printed }
    named.add(entry)
    this.own.set(key, entry)
    return {
      ...report,
      violations: report.violations.filter((each) =>
        isNews(identityOf(each) + each.severity, each.severity === 'error'),
      ),
      notices: report.notices.filter(({ message }) => isNews(message, report.noticesAreErrors)),
    }
  }

  /** For a dev server that has closed. */
  release(keyStart: string): void {
    for (const [key, entry] of this.own) if (key.startsWith(keyStart)) namedByRoot.get(this.root)?.delete(entry)
  }

  /** What belongs in this instance's report. Another instance's builds do only if they write to the same files. */
  tallies(): Tally[] {
    const own = [...this.own.values()]
    const joins = (other: Entry): boolean =>
      other.instance !== this.instance &&
      own.some(({ slot, by, report }) => slot && by === other.by && report === other.report)
    return [...[...(namedByRoot.get(this.root) ?? [])].filter(joins), ...own].flatMap(({ tally }) => tally ?? [])
  }
}
