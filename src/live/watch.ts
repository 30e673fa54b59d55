import { watch, type FSWatcher } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Check } from '../core/check/steps.ts'
import { attempt, messageOf } from '../core/shared/errors.ts'
import type { CheckoutRequest } from '../standalone/checkout.ts'
import { LiveCheckout } from './live-checkout.ts'

/** Events only hasten the next look, since a watcher may miss some or be refused. */
const POLL_MS = 1000
const POLL_MS_PER_FILE = 0.25
/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 5

/** Gives each new result: a check, or why there is none. It never ends. */
export async function* watchCheckout(request: CheckoutRequest): AsyncGenerator<{ check?: Check; fault?: unknown }> {
  const live = new LiveCheckout(request)
  const watchers = new Map<string, FSWatcher | undefined>()
  let alarm = new AbortController()
  let touched: Set<string> | undefined
  let nextPoll = 0
  let shown: Check | string | undefined

  function onEvent(path: string): void {
    ;(touched ??= new Set()).add(path)
    alarm.abort()
  }
  const watchFolder = (folder: string): FSWatcher | undefined =>
    attempt(() => watch(folder, (_, name) => onEvent(`${folder}/${name}`)).on('error', () => alarm.abort()))

  for (;;) {
    const isPoll = performance.now() >= nextPoll
    const named = touched
    alarm = new AbortController()
    touched = undefined
    const result: { check?: Check; fault?: unknown } = await live.refresh(undefined, isPoll ? undefined : named).then(
      (check) => ({ check }),
      (fault: unknown) => ({ fault }),
    )
    const folders = live.folders ?? watchers
    for (const [folder, watcher] of watchers) if (!folders.has(folder) && watchers.delete(folder)) watcher?.close()
    for (const folder of folders.keys()) if (!watchers.has(folder)) watchers.set(folder, watchFolder(folder))

    if (isPoll) nextPoll = performance.now() + POLL_MS + live.size * POLL_MS_PER_FILE
    const latest = result.check ?? messageOf(result.fault)
    if (latest !== shown) yield result
    shown = latest
    await sleep(Math.max(nextPoll - performance.now(), 0) + 1, undefined, { signal: alarm.signal }).catch(() =>
      sleep(SETTLE_MS),
    )
  }
}
