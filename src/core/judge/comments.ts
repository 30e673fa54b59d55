import type { Checked } from '../baseline/stale.ts'
import type { Graph } from '../graph/graph.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Project } from '../project/project.ts'
import { isReference } from '../scan/types.ts'
import type { Notice } from '../shared/notice.ts'
import type { CheckedFile } from './file-rules.ts'
import { silences, type IgnoreComment } from './read-comments.ts'

/** Applies the comments of one check, and remembers which of them were needed. */
export class Comments {
  /** The imports and files on which a comment silenced a finding. */
  readonly silenced = new Set<Import | Module>()
  private readonly byFile: Map<Module, IgnoreComment[]>
  private readonly used = new Set<IgnoreComment>()

  constructor(
    private readonly project: Project,
    files: CheckedFile[],
  ) {
    this.byFile = new Map(
      files.filter(({ comments }) => comments.length > 0).map(({ file, comments }) => [file, comments]),
    )
  }

  /** Whether a `boundaries-ignore` comment covers the import, or without one, the file. */
  waive(file: Module, anImport: Import | undefined): boolean {
    const comments = this.byFile.get(file)?.filter((comment) => silences(comment, anImport)) ?? []
    for (const comment of comments) this.used.add(comment)
    if (comments.length > 0) this.silenced.add(anImport ?? file)
    return comments.length > 0
  }

  silencedFiles(): Module[] {
    return Array.from(this.silenced, (place) => ('from' in place ? place.from : place))
  }

  /** A comment may be there for what only another check can see: an injected import, a longer chain, or another target. */
  unused({ by, isUndecided, refusedRivalsOf, missesAutoImports }: Checked, graph: Graph): Notice[] {
    const isOpen = (anImport: Import): boolean =>
      anImport.to.type === 'unresolved' || isUndecided(anImport) || refusedRivalsOf([anImport]).length > 0
    const mayBeNeeded = (comment: IgnoreComment): boolean =>
      ((by !== 'build' || isUndecided(undefined)) && silences(comment, undefined)) ||
      (comment.lines.length > 0 && (missesAutoImports?.(comment.file) ?? !graph.wasLoaded(comment.file))) ||
      (this.project.own.settings.references !== 'error' && comment.sites.some(isReference)) ||
      comment.file.imports.some((anImport) => silences(comment, anImport) && isOpen(anImport))
    const idle = [...this.byFile.values()].flat().filter((comment) => !this.used.has(comment) && !mayBeNeeded(comment))
    return idle.map(({ file: { name }, line }) => ({
      code: 'unused-ignore',
      file: name,
      line,
      message: `${name}:${line} has a boundaries-ignore comment that silences nothing.`,
    }))
  }
}
