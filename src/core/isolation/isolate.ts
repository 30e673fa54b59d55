// A config is a program. In a process of its own it is loaded afresh, and its exit, timers and hangs reach nobody.
import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import type { Input, Inputs } from '../disk/inputs.ts'
import { childProcess } from '../disk/libraries.ts'
import { messageOf } from '../shared/errors.ts'

export interface Reply<Answer> {
  answer?: Answer
  error?: string
  /** What has been read since the last reply. */
  inputs: Input[]
  /** False once it has learnt something in a way that cannot be looked at again. */
  isComplete: boolean
  /** False once it holds something that another config must not meet. */
  isReusable: boolean
}

interface IsolateOptions {
  cwd?: string
  /** Whether what it prints goes to standard error. */
  isHeard?: boolean
  seconds?: number
}

export const workerScript = (name: string): string => createRequire(import.meta.url).resolve(`#${name}-worker`)

/** Asks one question at a time. While idle, it does not keep this process alive. */
export class Isolate<Question, Answer> {
  isComplete = true
  isReusable = false

  private readonly child: ChildProcess
  private readonly ended = new AbortController()
  private turn: Promise<unknown> = Promise.resolve()

  constructor(
    worker: string,
    private readonly inputs: Inputs,
    private readonly options: IsolateOptions = {},
  ) {
    const output = options.isHeard ? 2 : 'ignore'
    const isForThisProcess = (flag: string): boolean =>
      /^(?:-[ep]$|--(?:eval|print|input|inspect|watch|test|\w+-prof))/.test(flag)
    this.child = childProcess().fork(workerScript(worker), {
      cwd: options.cwd,
      execArgv: process.execArgv.some(isForThisProcess) ? [] : process.execArgv,
      serialization: 'advanced',
      stdio: ['ignore', output, output, 'ipc'],
    })
    this.child.on('error', (error) => this.ended.abort(error))
    this.child.on('close', (status, signal) => this.ended.abort(`it exited with status ${status ?? signal}.`))
    this.child.unref()
    // Bun's channel has no such method, and holds nothing open.
    this.child.channel?.unref?.()
  }

  ask(question: Question): Promise<Answer> {
    const answer = this.turn.then(() => this.exchange(question))
    this.turn = answer.catch(() => {})
    return answer
  }

  close(): void {
    void this.turn.then(() => this.child.kill('SIGKILL'))
  }

  private async exchange(question: Question): Promise<Answer> {
    const { child, ended } = this
    const seconds = Number(process.env.BOUNDARIES_CONFIG_TIMEOUT) || (this.options.seconds ?? 120)
    const giveUp = (): void => {
      ended.abort(`it did not finish in ${seconds} seconds. BOUNDARIES_CONFIG_TIMEOUT sets that limit.`)
      child.kill('SIGKILL')
    }
    // The bundler may have kept this thread too busy to hear an answer that came in time.
    const timer = setTimeout(() => setImmediate(() => child.listenerCount('message') > 0 && giveUp()), seconds * 1000)
    child.send({ question }, () => {})
    const [reply] = (await once(child, 'message', { signal: ended.signal })
      .catch((error: unknown) => Promise.reject(new Error(messageOf(ended.signal.reason ?? error))))
      .finally(() => clearTimeout(timer))) as [Reply<Answer>]
    this.inputs.merge(reply.inputs)
    this.isComplete = reply.isComplete
    this.isReusable = reply.isReusable

    if (reply.error !== undefined) throw new Error(reply.error)
    return reply.answer!
  }
}
