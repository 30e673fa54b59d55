import type { Field } from '../core/config/field.ts'
import { flagOf, SOURCE_KINDS } from '../core/sources/registry.ts'
import { progress } from './progress.ts'

export const EXIT = { clean: 0, violations: 1, misuse: 2 } as const
export type ExitCode = (typeof EXIT)[keyof typeof EXIT]

export interface Flag {
  /** The placeholder for its value. A flag without one is a switch. */
  value?: string
  help: string
}

export interface Invocation {
  flag: (name: string) => Field
  positionals: string[]
}

export interface Command {
  /** Its arguments, as the help shows them. */
  takes: string
  arity: [least: number, most: number]
  summary: string
  flags: Record<string, Flag>
  run: (invocation: Invocation) => Promise<ExitCode>
}

export const PROJECT_FLAGS: Record<string, Flag> = {
  config: { value: 'FILE', help: 'The config file. Default: the nearest boundaries.config.*' },
  ...Object.fromEntries(
    Object.entries(SOURCE_KINDS).map(([option, { tool }]) => [
      flagOf(option),
      { help: `Take the project's rules from ${tool}. --${flagOf(option)}=FILE names the config.` },
    ]),
  ),
}

export const TEXT_OR_JSON: Record<string, Flag> = { format: { value: 'text|json', help: 'Default: text.' } }

export const shownAs = <Data>({ flag }: Invocation, asText: (data: Data) => string): ((data: Data) => string) =>
  flag('format').oneOf(['text', 'json'], 'text') === 'text' ? asText : (data) => JSON.stringify(data, undefined, 2)

export function table(rows: [string, string][]): string {
  const width = rows.reduce((widest, [left]) => Math.max(widest, left.length), 0)
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n')
}

export function print(text: string): void {
  progress.end()
  process.stdout.write(`${text}\n`)
}

/** Settles when a reader such as `head` has closed the pipe. */
export const readerGone = new Promise<void>((resolve) =>
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
    resolve()
  }),
)

export const flushed = (): Promise<unknown> =>
  new Promise((done) => process.stdout.write('', () => process.stderr.write('', done)))
