import { Inputs } from './inputs.ts'

/** Holds what is slow to load, for as long as its inputs are fresh. */
export class Fresh<Value> {
  inputs = new Inputs()
  private loading: Promise<Value> | undefined
  private expires = Infinity

  constructor(
    private readonly load: (inputs: Inputs) => Promise<Value>,
    private readonly dispose: (value: Value) => void = () => {},
  ) {}

  current(): Promise<Value> {
    const start = performance.now()
    if (this.loading && start < this.expires && this.inputs.isFresh()) return this.loading
    this.close()
    const loading = (this.loading = this.load((this.inputs = new Inputs())))
    // The cause of a fault may be no input, so it is tried again, though not for more than a tenth of the time.
    loading.catch(() => loading === this.loading && (this.expires = start + 10 * (performance.now() - start)))
    return loading
  }

  close(): void {
    this.loading?.then(this.dispose, () => {})
    this.loading = undefined
    this.expires = Infinity
  }
}
