import type { Project } from '../project/project.ts'
import type { Finding } from '../rules/types.ts'
import type { Excuses } from '../sources/types.ts'
import type { Comments } from './comments.ts'
import type { References } from './references.ts'

/** The findings that stand, once the option `references`, comments and each source's tool have had their say. */
export function review(
  findings: Finding[],
  { sources }: Project,
  references: References,
  comments: Comments,
): Excuses & { findings: Finding[] } {
  const excuses: Excuses = { silenced: comments.silenced, known: [], notices: [] }
  const unsilenced = references.applyTo(findings).filter(({ file, anImport }) => !comments.waive(file, anImport))
  return { ...excuses, findings: sources.reduce((rest, source) => source.review?.(rest, excuses) ?? rest, unsilenced) }
}
