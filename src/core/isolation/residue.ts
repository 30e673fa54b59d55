import { isInPackage, nameOf } from '../shared/paths.ts'

// What a config leaves behind in its process.

/** Taken before the recorder stands in for it, since these looks are not the config's. */
const { env } = process

/** The frame above one of Node's loaders is the top level of the module that is being loaded. */
const TOP_LEVEL = /([^\n]*)\n\s*at (?:async )?(?:Module\._compile|ModuleJob(?:Sync)?\.run)/

function callers(): string {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = Infinity
  const stack = String(new Error().stack)
  Error.stackTraceLimit = stackTraceLimit
  return stack
}

/** Modules are loaded once for a process. Another config may share them, unless they could differ for it. */
export class Residue {
  private configName: string | undefined
  private isLeft = false

  get isNone(): boolean {
    return this.configName !== undefined && !this.isLeft
  }

  /** Runs a config. A changed variable is residue, and so is a module that looks at the working folder as it loads. */
  async watch<Result>(file: string, run: () => Promise<Result>): Promise<Result> {
    const { cwd } = process
    const name = (this.configName = nameOf(file))
    const variables = { ...env }
    process.cwd = () => {
      this.isLeft ||= TOP_LEVEL.exec(callers())?.[1]!.includes(name) === false
      return cwd()
    }
    try {
      return await run()
    } finally {
      process.cwd = cwd
      // Vite sets NODE_ENV anew for each config. Any other may have come from a module that will not run again.
      const names = Object.keys({ ...env, ...variables }).filter((each) => env[each] !== variables[each])
      this.isLeft ||= names.some((each) => each !== 'NODE_ENV')
      if (variables.NODE_ENV === undefined) delete env.NODE_ENV
      else env.NODE_ENV = variables.NODE_ENV
    }
  }

  /** So is a script of the project, such as a preset, whose objects the config may have changed. */
  noteScript(path: string): void {
    this.isLeft ||= !isInPackage(path) && !nameOf(path).startsWith(this.configName ?? '')
  }
}
