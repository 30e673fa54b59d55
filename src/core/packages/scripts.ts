// Reads the commands in a manifest's scripts, as far as that can be done without a shell.
import { manifestIn } from './names.ts'

export interface Run {
  tool: string
  /** The words before the tool's name, such as `cross-env A=b`. */
  prefix: string[]
  words: string[]
}

const commandsIn = (script: unknown): string[] =>
  String(script)
    .replace(/['"]/g, '')
    .split(/[&|;>]/)

/** Each command that runs one of the tools. */
export function runsOf(tools: readonly string[], folder: string): Run[] {
  const name = new RegExp(String.raw`(?:^|/)(${tools.join('|')})(?:-cli)?(?:\.m?js)?$`)
  return Object.values(manifestIn(folder)?.scripts ?? {})
    .flatMap(commandsIn)
    .flatMap((command) => {
      const all = command.trim().split(/\s+/)
      const at = all.findIndex((word) => name.test(word))
      return at < 0 ? [] : { tool: name.exec(all[at]!)![1]!, prefix: all.slice(0, at), words: all.slice(at + 1) }
    })
}
