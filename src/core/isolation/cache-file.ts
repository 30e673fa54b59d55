// Keeps what a config answered between runs, with all that it read.
import { cacheFolderFor, readText, stampOf, writeWhole } from '../disk/files.ts'
import { digestOf, type Input, Inputs } from '../disk/inputs.ts'
import { attempt } from '../shared/errors.ts'
import { workerScript } from './isolate.ts'

/** A cache that is damaged, outdated or cannot be written costs time and nothing else. */
export class CacheFile<Answer> {
  private readonly path: string | undefined

  constructor(
    private readonly worker: string,
    folder: string,
    question: unknown,
  ) {
    const caches = cacheFolderFor(folder)
    // Many libraries read NODE_ENV. With one file, a build, the dev server and the editor would overwrite each other's.
    const key = [question, process.cwd(), process.version, process.env.NODE_ENV]
    this.path = caches && `${caches}/${worker}-${digestOf(JSON.stringify(key))}`
  }

  /** Undefined unless all the inputs are as they were. */
  read(): { inputs: Inputs; answer: Answer } | undefined {
    const [seal, body = ''] = attempt(() => readText(this.path!))?.split('\n') ?? []
    if (seal !== this.sealOf(body)) return undefined
    const saved = JSON.parse(body) as { inputs: Input[]; answer: Answer }
    const inputs = new Inputs(saved.inputs)
    return inputs.isFresh() ? { inputs, answer: saved.answer } : undefined
  }

  write(inputs: Iterable<Input>, answer: Answer): void {
    const body = JSON.stringify({ inputs: [...inputs], answer })
    if (this.path) attempt(() => writeWhole(this.path!, `${this.sealOf(body)}\n${body}`))
  }

  /** Also tells a file that another release of this package wrote. */
  private sealOf(body: string): string {
    return digestOf(stampOf(workerScript(this.worker)) + body)
  }
}
