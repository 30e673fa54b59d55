import { watch, type FSWatcher } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Check } from '../core/check/steps.ts'
import { messageOf } from '../core/shared/errors.ts'
import { LiveWorkspace } from './live.ts'
import type { Wishes } from './workspace.ts'

/** Events only hasten the next look, since a watcher may miss some or be refused. */
const POLL_MS = 1000
/** An editor's save, or a checkout, is several events. */
const SETTLE_MS = 15

/** Gives each new result: a check, or why there is none. It never ends. */
export async function* watchWorkspace(wishes: Wishes): AsyncGenerator<{ check?: Check; fault?: unknown }> {
  const live = new LiveWorkspace(wishes, 'check')
  const watchers = new Map<string, FSWatcher | undefined>()
  let alarm = new AbortController()
  let shown: Check | string | undefined

  function watchFolder(folder: string): FSWatcher | undefined {
    try {
      return watch(folder, () => alarm.abort()).on('error', () => alarm.abort())
    } catch {
      return undefined
    }
  }

  for (;;) {
    alarm = new AbortController()
    const result: { check?: Check; fault?: unknown } = await live.refresh().then(
      (check) => ({ check }),
      (fault: unknown) => ({ fault }),
    )
    const folders = live.snapshot?.folders ?? watchers
    for (const [folder, watcher] of watchers) if (!folders.has(folder) && watchers.delete(folder)) watcher?.close()
    for (const folder of folders.keys()) if (!watchers.has(folder)) watchers.set(folder, watchFolder(folder))

    const latest = result.check ?? messageOf(result.fault)
    if (latest !== shown) yield result
    shown = latest
    await sleep(POLL_MS, undefined, { signal: alarm.signal }).catch(() => sleep(SETTLE_MS))
  }
}
