import { toList } from '../shared/collections.ts'
import { eslint } from './eslint/source.ts'
import type { SourceKind } from './types.ts'

/** By the option that turns each on. */
export const SOURCE_KINDS: Record<string, SourceKind> = { eslint }

/** Says which option would take the rules that the project has. */
export const hintAtSources = (start: string): string =>
  Object.entries(SOURCE_KINDS)
    .flatMap(([option, { unusedIn }]) =>
      toList(unusedIn(start) ?? []).map(
        (file) =>
          ` ${file} has such rules: take them with \`${option}: true\`, or with --${flagOf(option)} on the command line.`,
      ),
    )
    .join('')

export const flagOf = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
