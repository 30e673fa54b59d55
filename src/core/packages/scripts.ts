// Reads the commands in a manifest's scripts, as far as that can be done without a shell.
import { manifestIn } from './names.ts'

export interface Run {
  /** The words before the tool's name, such as `cross-env A=b`. */
  prefix: string[]
  words: string[]
}

const commandsIn = (script: unknown): string[] =>
  String(script)
    .replace(/['"]/g, '')
    .split(/[&|;>]/)

/** Each command that runs the tool. `tool` is the source of a RegExp for its names. */
export function runsOf(tool: string, folder: string): Run[] {
  const name = new RegExp(String.raw`(?:^|/)(?:${tool})(?:-cli)?(?:\.m?js)?$`)
  return Object.values(manifestIn(folder)?.scripts ?? {})
    .flatMap(commandsIn)
    .flatMap((command) => {
      const all = command.trim().split(/\s+/)
      const at = all.findIndex((word) => name.test(word))
      return at < 0 ? [] : { prefix: all.slice(0, at), words: all.slice(at + 1) }
    })
}
