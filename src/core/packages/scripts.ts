// Reads the commands in a manifest's scripts, as far as that can be done without a shell.
import { manifestIn } from './names.ts'

/** The arguments of each command that runs the tool. `tool` is the source of a RegExp for its names. */
export function runsOf(tool: string, folder: string): string[][] {
  const run = new RegExp(String.raw`(?:^|[\s/])(?:${tool})(?:-cli)?(?:\.m?js)?(?=\s|$)(.*)`)
  return Object.values(manifestIn(folder)?.scripts ?? {})
    .flatMap((script) =>
      String(script)
        .replace(/['"]/g, '')
        .split(/[&|;>]/),
    )
    .map((command) => run.exec(command)?.[1])
    .filter((rest) => rest !== undefined)
    .map((rest) => rest.match(/\S+/g) ?? [])
}
