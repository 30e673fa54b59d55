import type { Import, Module } from '../graph/types.ts'
import type { Finding } from '../rules/types.ts'
import { isReference } from '../scan/types.ts'
import { memoize } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'
import type { Extent } from './extent.ts'
import type { CheckedFile } from './file-rules.ts'
import type { IsUndecided } from './graph-rules.ts'
import type { Project } from './project.ts'
import { eslintDirectivesOf, silences, type IgnoreComment } from './read-comments.ts'

/** Applies the comments of one check, and remembers which of them were needed. */
export class Comments {
  /** The imports and files on which a comment silenced a finding. */
  readonly silenced = new Set<Import | Module>()
  private readonly byFile: Map<Module, IgnoreComment[]>
  private readonly used = new Set<IgnoreComment>()
  private readonly directivesOf = memoize((file: Module) =>
    eslintDirectivesOf(file, this.project.eslint!.rulesFor(file.path!)!.config.readsMarkupComments),
  )

  constructor(
    private readonly project: Project,
    files: CheckedFile[],
  ) {
    this.byFile = new Map(
      files.filter(({ comments }) => comments.length > 0).map(({ file, comments }) => [file, comments]),
    )
  }

  /** Whether a `boundaries-ignore` comment covers the import, or without one, the file. */
  waive(file: Module, edge: Import | undefined): boolean {
    const comments = this.byFile.get(file)?.filter((comment) => silences(comment, edge)) ?? []
    for (const comment of comments) this.used.add(comment)
    if (comments.length > 0) this.silenced.add(edge ?? file)
    return comments.length > 0
  }

  applyTo(findings: Finding[]): Finding[] {
    return findings.flatMap((finding) => {
      const { file, edge, rule } = finding
      if (this.waive(file, edge)) return []
      const obeysEslint = rule.eslintId && this.project.eslint?.rulesFor(file.path!)?.config.allowsComments
      const offsets = finding.eslintOffsets ?? [edge?.site.offset ?? firstCodeOffset(file)]
      const levels = obeysEslint
        ? offsets.map((offset) => this.directivesOf(file)(rule.eslintId!, offset))
        : [undefined]
      const level = levels.every((each) => each === 'off')
        ? 'off'
        : !rule.onlyWarns && levels.find((each) => each !== 'off')
      if (level === 'off') this.silenced.add(edge ?? file)
      return level === 'off' ? [] : level ? { ...finding, rule: { ...rule, severity: level } } : finding
    })
  }

  silencedFiles(): Module[] {
    return Array.from(this.silenced, (place) => ('from' in place ? place.from : place))
  }

  /** A comment may be there for what only another check can see: an injected import, or a longer chain. */
  unused({ by }: Extent, isUndecided: IsUndecided): Notice[] {
    const mayBeNeeded = (comment: IgnoreComment): boolean =>
      (by !== 'build' && silences(comment, undefined)) ||
      (this.project.own.config.settings.references !== 'error' && comment.sites.some(isReference)) ||
      comment.file.imports.some(
        (edge) => silences(comment, edge) && (edge.to.type === 'unresolved' || isUndecided(edge)),
      )
    const idle = [...this.byFile.values()].flat().filter((comment) => !this.used.has(comment) && !mayBeNeeded(comment))
    return idle.map(({ file: { name }, line }) => ({
      code: 'unused-ignore',
      file: name,
      line,
      message: `${name}:${line} has a boundaries-ignore comment that silences nothing.`,
    }))
  }
}

/** ESLint reports a fault of the whole file at its first statement, below the comments that may disable it. */
const firstCodeOffset = ({ source }: Module): number =>
  /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(source?.text ?? '')![0].length
