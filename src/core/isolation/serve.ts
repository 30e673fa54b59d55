// The other end of an `Isolate`.
import { isRecord } from '../shared/collections.ts'
import { messageOf } from '../shared/errors.ts'
import type { Reply } from './isolate.ts'
import { Recorder } from './recorder.ts'

/** A function cannot be sent. No valid option is one, so its name is enough for the error about it. */
function sendable(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') return { [typeof value]: String(value).slice(0, 40) }
  if (copies.has(value) || !(Array.isArray(value) || isRecord(value))) return copies.get(value) ?? value
  const copy = Array.isArray(value) ? [] : {}
  copies.set(value, copy)
  for (const [key, item] of Object.entries(value))
    Object.defineProperty(copy, key, { value: sendable(item, copies), enumerable: true })
  return copy
}

export function serve<Question>(answerTo: (question: Question, recorder: Recorder) => Promise<unknown>): void {
  const { channel } = process
  const send = process.send!.bind(process)
  // A config must not take the channel for one to its own parent.
  process.send = undefined
  const recorder = new Recorder()
  process.on('disconnect', () => process.exit())
  process.on('message', async ({ question }: { question: Question }) => {
    const since = Date.now()
    // With nothing else to wait for, the process then learns that the answer can never come.
    channel!.unref()
    const stalled = new Promise((_, reject) =>
      process.once('beforeExit', () => reject('it waits for what never comes.')),
    )
    const result = await Promise.race([answerTo(question, recorder).then(sendable), stalled]).then(
      (answer) => ({ answer }),
      (error: unknown) => ({ error: messageOf(error).split('\nRequire stack:')[0] }),
    )
    process.removeAllListeners('beforeExit')
    channel!.ref()
    send({ ...result, ...recorder.takeNews(since) } satisfies Reply<unknown>)
  })
}
