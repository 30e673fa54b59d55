import type { Field } from '../core/config/field.ts'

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
  eslint: { help: "Take the rules from the project's ESLint config. --eslint=FILE names it." },
}

export const print = (text: string): void => void process.stdout.write(`${text}\n`)
