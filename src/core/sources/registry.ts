import { toList } from '../shared/collections.ts'
import { dependencyCruiser } from './cruiser/source.ts'
import { eslint } from './eslint/source.ts'
import { nx } from './nx/source.ts'
import type { SourceKind } from './types.ts'

/** By the option that turns each on. */
export const SOURCE_KINDS: Record<string, SourceKind> = { eslint, nx, dependencyCruiser }

/** The options that would take the rules which the project has, each with its config. */
export const unusedSourcesIn = (start: string): { option: string; file: string }[] =>
  Object.entries(SOURCE_KINDS).flatMap(([option, kind]) =>
    toList(kind.unusedIn(start) ?? []).map((file) => ({ option, file })),
  )

export const hintAtSources = (start: string): string =>
  unusedSourcesIn(start)
    .map(
      ({ option, file }) =>
        ` ${file} has such rules: take them with \`${option}: true\`, or with --${flagOf(option)} on the command line.`,
    )
    .join('')

export const flagOf = (option: string): string => option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
