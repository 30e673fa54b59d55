import { setImmediate as nextTick } from 'node:timers/promises'
import type { Build } from '../core/check/checker.ts'
import type { Check } from '../core/check/steps.ts'
import { isFile } from '../core/disk/files.ts'
import { SourceCache } from '../core/graph/sources.ts'
import { Snapshot } from './snapshot.ts'
import { openCheckout, type CheckoutRequest, type Checkout } from '../standalone/checkout.ts'

/** A file as an editor holds it. */
export interface Draft {
  path: string
  text: string
}

interface State {
  checkout: Checkout
  snapshot: Snapshot
  check?: Check
  /** Whether `check` still says what a cold check would. If not, its graph may still be of use. */
  isCurrent?: boolean
}

/** A checkout that lives on. It takes in one edit at a time, and always answers as a cold check would. */
export class LiveCheckout {
  /** The configs that were last read whole. Mending one of them may end a fault. */
  lastSteering: string[] = []
  private readonly sources = new SourceCache()
  private state: State | undefined
  /** Set when the files must be listed again, but the rules need not be read again. */
  private outdated: Checkout | undefined
  private turn: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly request: CheckoutRequest,
    private readonly way: 'check' | 'inspect',
  ) {}

  /** Undefined while the config is broken. */
  get snapshot(): Snapshot | undefined {
    return this.state?.snapshot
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
    this.turn = result.catch(() => this.discard(true))
    return result
  }

  private discard(withRules: boolean): void {
    const checkout = this.state?.checkout ?? this.outdated
    if (withRules) checkout?.close()
    this.outdated = withRules ? undefined : checkout
    this.state = undefined
  }

  /** Other sources decide which chains a file is on, whether an ignored file is checked, and what a file is built into. */
  private standsAlone(path: string): boolean {
    const { checkout, check } = this.state ?? {}
    if (!checkout || !check || hasLists(checkout) || check.project.own.rules.some(({ whole }) => whole)) return false
    const file = checkout.files.includes(path) ? check.graph.moduleFor(path) : undefined
    return file !== undefined && !file.builtInto && !check.graph.packages.builderOf(file)
  }

  private takeInChanges(touched: ReadonlySet<string> | undefined): void {
    if (!this.state) return
    const { config, layout, edited } = this.state.snapshot.changes(touched)
    if (config || layout || (edited.length > 0 && hasLists(this.state.checkout))) return this.discard(config)
    for (const path of edited) this.forget(path)
  }

  private forget(path: string): void {
    if (!this.state) return
    this.state.check?.graph.forget(path)
    this.state.isCurrent = false
  }

  private async checkWith(draft: Draft | undefined): Promise<Check> {
    for (const [path, text] of this.sources.unsaved) {
      if (path === draft?.path && text === draft.text) continue
      this.sources.unsaved.delete(path)
      this.forget(path)
      // The graph must not keep a file that only an editor had.
      if (this.state && !isFile(path)) this.state.check = undefined
    }
    const since = Date.now()
    const state = (this.state ??= await this.open(since))
    if (draft && (!state.check || state.check.graph.moduleFor(draft.path)?.source?.text !== draft.text)) {
      // No check comes to such a file as one that git ignores, so its text makes no difference.
      if (state.isCurrent && isFile(draft.path) && !state.snapshot.sources.has(draft.path)) return state.check!
      this.sources.unsaved.set(draft.path, draft.text)
      this.forget(draft.path)
    }
    if (state.check && state.isCurrent) return state.check

    state.check = await state.checkout[this.way]({ previous: state.check, record: recordWith(state.checkout, draft) })
    state.isCurrent = true
    state.snapshot.add(state.check, since)
    return state.check
  }

  private async open(since: number): Promise<State> {
    const checkout = await openCheckout({ ...this.request, sources: this.sources }, this.outdated)
    const snapshot = new Snapshot(checkout, since)
    this.lastSteering = [...snapshot.steering.keys()]
    return { checkout, snapshot }
  }
}

/** What each config of a list reaches is recorded in the graph, and an edit may change that. */
const hasLists = ({ configs }: Checkout): boolean =>
  [...configs.byFolder.values()].some(({ siblings }) => siblings?.length)

const recordWith =
  ({ build }: Checkout, draft: Draft | undefined): Build['record'] =>
  async (graph) => {
    const starts = await build.record(graph)
    if (!draft || isFile(draft.path)) return starts
    graph.assume(draft.path)
    return { ...starts, roots: [...starts.roots, draft.path] }
  }
