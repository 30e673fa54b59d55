// What a file's comments say: `// boundaries-ignore`, and ESLint's directives.
import { readDirectives, reconfiguresRule, type Directives } from '../eslint-config/directives.ts'
import { positionOf } from '../graph/sources.ts'
import type { Import, Module, Source } from '../graph/types.ts'
import { commentsOf } from '../scan/scan.ts'
import type { Comment, ImportSite } from '../scan/types.ts'
import { getOrAdd } from '../shared/collections.ts'
import { positionAt } from '../shared/text.ts'

export interface IgnoreComment {
  file: Module
  line: number
  sites: ImportSite[]
}

const parsed = new WeakMap<Source, Comment[]>()

/** Finding comments takes the parser, so it runs only on files where a plain search sees `sign`. */
function commentsWith(sign: RegExp, { path, source }: Module): Comment[] {
  if (!path || !source || !sign.test(source.text)) return []
  return getOrAdd(parsed, source, () => commentsOf(path, source.text))
}

export function ignoreCommentsOf(file: Module): IgnoreComment[] {
  const comments = commentsWith(/boundaries-ignore/, file).filter(({ text }) =>
    /^[\s*]*boundaries-ignore(?![\w-])/.test(text),
  )
  if (comments.length === 0) return []
  const { text, sites } = file.source!
  const lineAt = (offset: number): number => positionAt(text, offset).line
  const spans = sites.map((site) => ({ site, first: lineAt(site.start), last: lineAt(site.end) }))
  return comments.map(({ start, end }) => {
    const line = lineAt(start)
    const beside = spans.filter(({ first, last }) => first <= line && line <= last)
    // A comment at the end of one import's line does not also speak for the next import.
    const meant = beside.length > 0 ? beside : spans.filter(({ first }) => first === lineAt(end) + 1)
    return { file, line, sites: meant.map(({ site }) => site) }
  })
}

/** What the scan did not find is covered by a comment with no import of its own, by the line that it is reported on. */
export function silences({ line, sites }: IgnoreComment, edge: Import | undefined): boolean {
  if (edge?.origin === 'written' || edge?.origin === 'declaration') return sites.includes(edge.site)
  const reportedAt = edge ? positionOf(edge).line : 1
  return sites.length === 0 && (line === reportedAt || line === reportedAt - 1)
}

export const eslintDirectivesOf = (file: Module): Directives =>
  readDirectives(file.source?.text ?? '', commentsWith(/eslint/, file))

export const hasInlineEslintOptions = (file: Module): boolean =>
  commentsWith(/\/\*\s*eslint\s/, file).some(reconfiguresRule)
