import { eslint } from './eslint/source.ts'
import type { SourceKind } from './types.ts'

/** By the option that turns each on. */
export const SOURCE_KINDS: Record<string, SourceKind> = { eslint }

/** Says which option would take the rules that the project has. */
export function hintAtSources(start: string): string {
  const hint = (option: string, file: string | undefined): string =>
    file
      ? ` ${file} has such rules: take them with \`${option}: true\`, or with --${flagOf(option)} on the command line.`
      : ''
  return Object.entries(SOURCE_KINDS).reduce((text, [option, kind]) => text + hint(option, kind.unusedIn(start)), '')
}

export const flagOf = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
