import { Inputs } from '../core/disk/inputs.ts'
import { Isolate } from '../core/isolation/isolate.ts'
import { noteFilesBehind } from '../core/isolation/read-config.ts'
import type { ConfigFile } from './config-files.ts'

// Loading Vite takes far longer than running a config. So configs that are read in a row share a process, for as long
// as none leaves anything in it that could change the next one's result.

const IDLE_MS = 100

interface ConfigProcess<Config> {
  isolate: Isolate<ConfigFile, Config>
  /** What all its configs have read. It tells each input once, so they go stale together. */
  inputs: Inputs
  files: Set<string>
  closing?: NodeJS.Timeout
}

function start<Config>(cwd: string): ConfigProcess<Config> {
  const inputs = new Inputs()
  return { isolate: new Isolate('bundler-config', inputs, { cwd }), inputs, files: new Set() }
}

export class ConfigProcesses<Config> {
  private spare: ConfigProcess<Config> | undefined

  async run(file: ConfigFile, inputs: Inputs): Promise<Config> {
    const used = this.takeSpare(file)
    const worker = used ?? start<Config>(file.folder)
    worker.files.add(file.path)
    inputs.include(worker.inputs)
    try {
      await noteFilesBehind(file.path, inputs)
      const config = await worker.isolate.ask(file)
      this.giveBack(worker)
      return config
    } catch (error) {
      worker.isolate.close()
      // The fault may be an earlier config's.
      if (used) return this.run(file, inputs)
      throw error
    }
  }

  private takeSpare({ bundler, path }: ConfigFile): ConfigProcess<Config> | undefined {
    const { spare } = this
    if (!spare || spare.files.has(path) || bundler !== 'vite') return undefined
    clearTimeout(spare.closing)
    this.spare = undefined
    return spare
  }

  private giveBack(worker: ConfigProcess<Config>): void {
    if (!worker.isolate.isReusable || this.spare) return worker.isolate.close()
    this.spare = worker
    worker.closing = setTimeout(() => {
      this.spare = undefined
      worker.isolate.close()
    }, IDLE_MS).unref()
  }
}
