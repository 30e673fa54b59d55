import { once } from 'node:events'
import { createRequire } from 'node:module'
import { Worker } from 'node:worker_threads'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import type { EslintSetup, WorkerReply } from './types.ts'

/** Asks the ESLint thread, one question at a time. While idle, the thread does not keep the process alive. */
export class EslintClient {
  private readonly worker: Worker
  private lastAnswer: Promise<unknown> = Promise.resolve()
  private readonly ended = new AbortController()

  constructor(private readonly setup: EslintSetup) {
    const script = createRequire(import.meta.url).resolve('#eslint-worker')
    // The parent's flags, such as `--input-type`, may not apply to a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined
    this.worker = new Worker(script, { workerData: setup, execArgv })
    this.worker.unref()
    this.worker.on('error', (error) => this.ended.abort(error))
    this.worker.on('exit', () => this.ended.abort(new Error('it ended the thread that it ran in.')))
  }

  ask(paths: string[]): Promise<Exclude<WorkerReply, { error: string }>> {
    const answer = this.lastAnswer.then(async () => {
      const reply = await this.exchange(paths)
      if ('error' in reply)
        throw new BoundariesError(`Cannot read the ESLint config ${this.setup.configFile}: ${reply.error}`)
      return reply
    })
    this.lastAnswer = answer.catch(() => undefined)
    return answer
  }

  close(): void {
    void this.lastAnswer.then(() => this.worker.terminate())
  }

  private async exchange(paths: string[]): Promise<WorkerReply> {
    const { worker, ended } = this
    worker.ref()
    worker.postMessage(paths)
    try {
      const [reply] = await once(worker, 'message', { signal: ended.signal })
      return reply as WorkerReply
    } catch (error) {
      return { error: messageOf(ended.signal.reason ?? error) }
    } finally {
      worker.unref()
    }
  }
}
