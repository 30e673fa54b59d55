// What a file's `// boundaries-ignore` comments cover.
import { commentsWith, positionOf } from '../graph/sources.ts'
import type { Import, Module } from '../graph/types.ts'
import { isReference, type Comment, type ImportSite } from '../scan/types.ts'
import { positionAt } from '../shared/text.ts'

export interface IgnoreComment {
  file: Module
  line: number
  sites: ImportSite[]
  /** The lines on which it covers what the scan did not find. */
  lines: number[]
}

export function ignoreCommentsOf(file: Module): IgnoreComment[] {
  const all = commentsWith(/boundaries-ignore/, file)
  const comments = all.filter(({ text }) => /^[\s*]*boundaries-ignore(?![\w-])/.test(text))
  if (comments.length === 0) return []
  const { text, sites } = file.source!
  const lineAt = (offset: number): number => positionAt(text, offset).line
  const spans = sites.map((site) => ({ site, first: lineAt(site.start), last: lineAt(site.end) }))
  const startingOn = (line: number): ImportSite[] => spans.filter(({ first }) => first === line).map(({ site }) => site)

  /** The first line below the comment that is blank, or holds code or a reference. */
  function lineBelow(comment: Comment): number {
    let line = lineAt(comment.end) + 1
    for (const { start, end } of all.slice(all.indexOf(comment) + 1)) {
      const isAlone =
        /(?:^|[\r\n])[ \t{]*$/.test(text.slice(Math.max(start - 200, 0), start)) &&
        /^[ \t}]*[\r\n]/.test(text.slice(end, end + 200))
      if (lineAt(start) < line) continue
      if (lineAt(start) > line || !isAlone) break
      const inside = spans.find(({ site }) => site.start >= start && site.end <= end)
      if (inside) return inside.first
      line = lineAt(end) + 1
    }
    return line
  }

  return comments.map((comment) => {
    const line = lineAt(comment.start)
    // A comment at the end of one import's line does not also speak for the next import.
    const beside = spans.filter(({ first, last }) => first <= line && line <= last).map(({ site }) => site)
    if (beside.length > 0) return { file, line, sites: beside, lines: [] }
    const below = lineBelow(comment)
    const hasOwn = startingOn(below).some((site) => !isReference(site))
    const coversLineOne = line === 1 && below > lineAt(comment.end) + 1
    return { file, line, sites: startingOn(below), lines: hasOwn && !coversLineOne ? [] : [line, line + 1, below] }
  })
}

export function silences({ sites, lines }: IgnoreComment, anImport: Import | undefined): boolean {
  if (anImport?.origin === 'written' || anImport?.origin === 'declaration') return sites.includes(anImport.site)
  // An auto-import may be used all over its file, so a comment at the top covers it too.
  return (
    (anImport !== undefined && lines.includes(positionOf(anImport).line)) ||
    ((!anImport || anImport.site.isImplied === true) && lines.includes(1))
  )
}
