import { once } from 'node:events'
import type { Worker } from 'node:worker_threads'
import { workerThreads } from '../disk/libraries.ts'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import { workerScript } from './answer-cache.ts'
import type { Answers, WorkerReply, WorkerRequest } from './types.ts'

/** Asks the ESLint thread, one question at a time. While idle, the thread does not keep the process alive. */
export class EslintClient {
  private readonly worker: Worker
  private lastAnswer: Promise<unknown> = Promise.resolve()
  private readonly ended = new AbortController()

  constructor() {
    // The parent's flags, such as `--input-type`, may not apply to a file.
    const execArgv = process.execArgv.some((flag) => flag.startsWith('--input-type')) ? [] : undefined
    // What a config prints stays in streams of its own, which nobody reads.
    this.worker = new (workerThreads().Worker)(workerScript(), { execArgv, stdout: true, stderr: true })
    this.worker.unref()
    this.worker.on('error', (error) => this.ended.abort(error))
    this.worker.on('exit', () => this.ended.abort(new Error('it ended the thread that it ran in.')))
  }

  ask(request: WorkerRequest): Promise<Answers> {
    const answer = this.lastAnswer.then(async () => {
      const reply = await this.exchange(request)
      if ('error' in reply)
        throw new BoundariesError(`Cannot read the ESLint config ${request.setup.configFile}: ${reply.error}`)
      return reply
    })
    this.lastAnswer = answer.catch(() => undefined)
    return answer
  }

  close(): void {
    void this.lastAnswer.then(() => this.worker.terminate())
  }

  private async exchange(request: WorkerRequest): Promise<WorkerReply> {
    const { worker, ended } = this
    worker.ref()
    worker.postMessage(request)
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
