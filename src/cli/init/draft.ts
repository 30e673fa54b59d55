import { inspect } from 'node:util'
import type { Finding } from '../../core/rules/types.ts'
import { isRecord } from '../../core/shared/collections.ts'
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

const MAX_WIDTH = 110

const inOneLine = (value: unknown): string =>
  inspect(value, { depth: null, breakLength: Infinity, compact: true, maxArrayLength: null, maxStringLength: null })
    // A list is written without inner spaces. The strings in it are passed over.
    .replace(
      /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|(\[) |(?<=\S) (\])/g,
      (all, open?: string, close?: string) => open ?? close ?? all,
    )

/** `indent` is that of the line on which the value starts. */
export function toCode(value: unknown, indent = ''): string {
  const line = inOneLine(value)
  if (indent.length + line.length <= MAX_WIDTH || !(Array.isArray(value) || isRecord(value))) return line
  const labelOf = (key: string): string =>
    isRecord(value) ? inOneLine({ [key]: 0 }).slice('{ '.length, -'0 }'.length) : ''
  const items = Object.entries(value).map(([key, item]) => `${indent}  ${labelOf(key)}${toCode(item, `${indent}  `)},`)
  return [line[0], ...items, indent + line.at(-1)].join('\n')
}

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
