import type { Build, Checker } from '../core/check/checker.ts'
import type { Outcome } from '../core/check/outcome.ts'
import type { Graph } from '../core/graph/graph.ts'

/** Whether a file can change where other files' imports lead, or which package they are in. */
export const directsImports = (path: string): boolean =>
  /\/(?:(?:ng-)?package|project|turbo|nx|[jt]sconfig[^/]*)\.json$/.test(path)

/** A check that lives through edits. Watch mode, the lint rule and the dev servers each tell it of those. */
export class LiveCheck {
  /** The last one, for as long as nothing has happened that could change it. */
  outcome: Outcome | undefined
  /** Nothing else of a check is kept, or each would hold on to the one before it. */
  private kept: Build['reuse']

  get graph(): Graph | undefined {
    return this.kept?.graph
  }

  /** A tsconfig may have any name, if another extends it. */
  isDirectedBy(path: string): boolean {
    return directsImports(path) || (path.endsWith('.json') && Boolean(this.graph?.directingPaths.has(path)))
  }

  edited(path: string): void {
    this.graph?.forget(path)
    this.outcome = undefined
  }

  /** A new or removed file, or a changed manifest, can change where any import leads. The scans are kept. */
  layoutChanged(): void {
    this.kept = this.outcome = undefined
  }

  async check(checker: Checker, build: Build): Promise<Outcome> {
    const outcome = await checker.check({ ...build, reuse: this.kept })
    this.kept = outcome.check && { project: outcome.check.project, graph: outcome.check.graph }
    return (this.outcome = outcome)
  }
}
