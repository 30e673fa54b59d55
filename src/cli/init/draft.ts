import { inspect } from 'node:util'
import type { Finding } from '../../core/rules/types.ts'
import { printable } from '../../core/shared/text.ts'

/** A config that is about to be written. */
export interface Draft {
  /** The lines above the options. */
  preamble?: string[]
  /** The lines between the braces. */
  body: string[]
  /** What the user should know that it lacks. */
  omissions?: string[]
  /** Set if it takes the place of another tool: says whether that tool's config let the finding pass. */
  wasExcused?: (finding: Finding) => boolean
}

export const toCode = (value: unknown): string =>
  inspect(value, { depth: null, breakLength: 110, compact: 4, maxArrayLength: null, maxStringLength: null })
    // A list is written without inner spaces. The strings in it are passed over.
    .replace(
      /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|(\[) |(?<=\S) (\])/g,
      (all, open?: string, close?: string) => open ?? close ?? all,
    )

export function configText({ preamble = [], body, omissions = [] }: Draft): string {
  const notes = omissions.map((omission) => `// Not carried over: ${printable(omission)}`)
  const lines = body.flatMap((part) => part.split('\n')).map((line) => `  ${line}`)
  return [
    "import type { Options } from 'unplugin-boundaries'",
    ...preamble,
    '',
    ...notes,
    'export default {',
    ...lines,

    '} satisfies Options',
    '',
  ].join('\n')
}
