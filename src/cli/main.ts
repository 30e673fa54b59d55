import { parseArgs } from 'node:util'
import { version } from '../../package.json' with { type: 'json' }
import { Field, suggestionFor } from '../core/config/field.ts'
import { describeError } from '../core/report/terminal.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { type Command, EXIT, type ExitCode, type Invocation, print, table } from './command.ts'
import { baseline } from './commands/baseline.ts'
import { check } from './commands/check.ts'
import { coverage } from './commands/coverage.ts'
import { explain } from './commands/explain.ts'
import { graph } from './commands/graph.ts'
import { init } from './commands/init.ts'
import { progress } from './progress.ts'

const COMMANDS = new Map<string, Command>(Object.entries({ check, explain, coverage, baseline, graph, init }))

const overview = (): string =>
  [
    'Usage: boundaries <command> [options]',
    table([...COMMANDS].map(([name, { takes, summary }]) => [`${name} ${takes}`, summary])),
    table([
      ['-h, --help', 'Show this, or after a command its options.'],
      ['-v, --version', 'Show the version.'],
    ]),
    'Exit codes: 0 clean, 1 violations, 2 bad usage or config.',
  ].join('\n\n')

const helpFor = (name: string, { takes, summary, flags }: Command): string =>
  [
    `Usage: boundaries ${name} ${takes && `${takes} `}[options]`,
    summary,
    table(Object.entries(flags).map(([flag, { value = '', help }]) => [`--${flag} ${value}`, help])),
  ].join('\n\n')

function readInvocation(name: string, { flags, takes, arity }: Command, args: string[]): Invocation {
  const options = Object.fromEntries(
    Object.entries(flags).map(([flag, { value }]) => [flag, { type: value ? 'string' : 'boolean' } as const]),
  )
  const { values, positionals } = parseArgs({ args, options, strict: false })
  for (const [flag, value] of Object.entries(values)) {
    const known = Object.keys(flags).map((each) => `--${each}`)
    if (!Object.hasOwn(flags, flag))
      throw new BoundariesError(`${name} has no option --${flag}.${suggestionFor(`--${flag}`, known)}`)
    if (flags[flag]!.value && value === true)
      throw new BoundariesError(`--${flag} needs a value: ${flags[flag]!.value}.`)
  }
  if (positionals.length < arity[0] || positionals.length > arity[1]) {
    throw new BoundariesError(`Usage: boundaries ${name} ${takes && `${takes} `}[options]`)
  }
  return { positionals, flag: (flag) => new Field(values[flag], `--${flag}`, { notices: [], isLenient: false }) }
}

export async function main([name, ...args]: string[]): Promise<ExitCode> {
  const asksFor = (...flags: string[]): boolean => [name, ...args].some((arg) => flags.includes(arg ?? ''))
  const command = COMMANDS.get(name ?? '')
  try {
    if (asksFor('--version', '-v')) print(version)
    else if (asksFor('--help', '-h') || name === 'help') print(command ? helpFor(name!, command) : overview())
    else if (command) return await command.run(readInvocation(name!, command, args))
    else if (name)
      throw new BoundariesError(`There is no command "${name}".${suggestionFor(name, [...COMMANDS.keys()])}`)
    else throw new BoundariesError(`A command is needed.\n\n${overview()}`)
    return EXIT.clean
  } catch (error) {
    progress.end()
    console.error(describeError(error))
    return EXIT.misuse
  }
}
