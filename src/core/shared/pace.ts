import { setImmediate as nextTurn } from 'node:timers/promises'

const TURN_MS = 3
/** A look at the clock takes as long as a small unit of work. */
const UNITS_PER_LOOK = 8

/** Called after each unit of work. If it gives a promise, the work waits for that. */
export type Pace = (done: number) => Promise<unknown> | void

/** Lets the event loop turn every few milliseconds, so that a bundler's calls into JavaScript are not kept waiting. */
export function sharingTheThread(): Pace {
  let turnEnds = 0
  return (done) => {
    if (done % UNITS_PER_LOOK > 0 || performance.now() < turnEnds) return undefined
    return nextTurn().then(() => (turnEnds = performance.now() + TURN_MS))
  }
}

/** Awaits only when `pace` asks for it: an `await` for each of thousands of items would show in the time. */
export async function forEachPaced<Item>(
  items: Iterable<Item>,
  pace: Pace | undefined,
  work: (item: Item) => void,
): Promise<void> {
  let done = 0
  for (const item of items) {
    work(item)
    const pause = pace?.(++done)
    if (pause) await pause
  }
}
