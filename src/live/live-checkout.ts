import { setImmediate as nextTick } from 'node:timers/promises'
import type { Build } from '../core/check/checker.ts'
import { checkOf } from '../core/check/outcome.ts'
import type { Check } from '../core/check/steps.ts'
import { isFile } from '../core/disk/files.ts'
import { Inputs } from '../core/disk/inputs.ts'
import { SourceCache } from '../core/graph/sources.ts'
import { followsChains } from '../core/project/project.ts'
import { openCheckout, type Checkout, type CheckoutRequest, type Kept } from '../standalone/checkout.ts'
import { LiveCheck } from './live-check.ts'
import { Snapshot } from './snapshot.ts'

/** A file as an editor holds it. */
export interface Draft {
  path: string
  text: string
}

/** A checkout that takes in one edit at a time, and always answers as a cold check would. */
export class LiveCheckout {
  private readonly sources = new SourceCache()
  private readonly live = new LiveCheck()
  private readonly kept: Kept = { inputs: new Inputs() }
  private state: { checkout: Checkout; snapshot: Snapshot } | undefined
  private turn: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly request: CheckoutRequest,
    private readonly isDry = false,
  ) {}

  get folders(): ReadonlySet<string> | undefined {
    return this.state?.snapshot.folders
  }

  /** What to watch. While a config is broken, it is what that has read. */
  watchable(): { files: string[]; folders: string[] } {
    const { files, folders } = this.kept.inputs.watchable()
    return { files: [...files, ...(this.state?.snapshot.sources.watchable().files ?? [])], folders }
  }

  get size(): number {
    return this.state?.checkout.files.length ?? 0
  }

  /**
   * Looks for changes on disk, and checks. If there are none, it gives the same check again.
   * `touched` are the only sources to look at, if a watcher has named them.
   */
  refresh(draft?: Draft, touched?: ReadonlySet<string>): Promise<Check> {
    return this.inTurn(() => {
      this.takeInChanges(touched)
      return this.checkWith(draft)
    })
  }

  /**
   * For a caller that wants only the draft's verdict. Where no other source has a say in that, the look at those comes
   * after the answer, since in a large project it costs more than the check.
   */
  refreshFor(draft: Draft): Promise<Check> {
    let hasSkipped = false
    const answer = this.inTurn(() => {
      hasSkipped = this.standsAlone(draft.path)
      this.takeInChanges(hasSkipped ? new Set() : undefined)
      return this.checkWith(draft)
    })
    void this.inTurn(async () => hasSkipped && nextTick().then(() => this.takeInChanges(undefined)))
    return answer
  }

  /** Checks without looking, for a caller that has just looked. */
  current(draft?: Draft): Promise<Check> {
    return this.inTurn(() => this.checkWith(draft))
  }

  private inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.turn.then(job)
    this.turn = result.catch(() => (this.state = undefined))
    return result
  }

  /** Other sources decide which chains a file is on, whether an ignored file is checked, and what a file is built into. */
  private standsAlone(path: string): boolean {
    const [checkout, graph] = [this.state?.checkout, this.live.graph]
    if (!checkout || !graph || hasLists(checkout) || followsChains(checkout.project)) return false
    const file = checkout.files.includes(path) ? graph.moduleFor(path) : undefined
    return file !== undefined && !graph.packages.builderOf(file)
  }

  private takeInChanges(touched: ReadonlySet<string> | undefined): void {
    if (!this.state) return
    const edited = this.state.snapshot.sources.takeChanged(touched)
    if (!this.kept.inputs.isFresh() || (edited.length > 0 && hasLists(this.state.checkout))) this.state = undefined
    for (const path of edited) this.live.edited(path)
  }

  private async checkWith(draft: Draft | undefined): Promise<Check> {
    const { live, sources } = this
    for (const [path, text] of sources.unsaved) {
      if (path === draft?.path && text === draft.text) continue
      sources.unsaved.delete(path)
      // The graph must not keep a file that only an editor had.
      if (isFile(path)) live.edited(path)
      else live.layoutChanged()
    }
    const since = Date.now()
    const { checkout, snapshot } = (this.state ??= await this.open(since))
    if (draft && live.graph?.moduleFor(draft.path)?.source?.text !== draft.text) {
      // No check comes to such a file as one that git ignores, so its text makes no difference.
      const isPassedOver = isFile(draft.path) && !snapshot.sources.states.has(`path ${draft.path}`)
      if (live.outcome && isPassedOver) return checkOf(live.outcome)
      sources.unsaved.set(draft.path, draft.text)
      live.edited(draft.path)
    }
    if (live.outcome) return checkOf(live.outcome)

    const record: Build['record'] = async (graph) => {
      const starts = await checkout.build.record(graph)
      if (!draft || isFile(draft.path)) return starts
      graph.assume(draft.path)
      return { ...starts, roots: [...starts.roots, draft.path] }
    }
    const check = checkOf(await live.check(checkout.checker, { ...checkout.build, record, isDry: this.isDry }))
    snapshot.add(check, since)
    return check
  }

  private async open(since: number): Promise<NonNullable<typeof this.state>> {
    this.live.layoutChanged()
    this.kept.inputs = new Inputs()
    const checkout = await openCheckout({ ...this.request, sources: this.sources }, this.kept)
    return { checkout, snapshot: new Snapshot(checkout, this.kept.inputs, since) }
  }
}

/** What each config of a list reaches is recorded in the graph, and an edit may change that. */
const hasLists = ({ configs }: Checkout): boolean =>
  [...configs.byFolder.values()].some(({ siblings }) => siblings?.length)
