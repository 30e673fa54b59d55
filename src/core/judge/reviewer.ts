import type { GraphFacts, Import, Module } from '../graph/types.ts'
import type { Project } from '../project/project.ts'
import type { Finding } from '../rules/types.ts'
import { isReference } from '../scan/types.ts'
import { styleSyntaxOf } from '../shared/file-types.ts'
import type { Excuses } from '../sources/types.ts'
import { Comments } from './comments.ts'
import type { CheckedFile } from './file-rules.ts'

/** Says which findings stand, once the option `references`, comments and each source's tool have had their say. */
export class Reviewer {
  readonly comments: Comments

  constructor(
    readonly project: Project,
    private readonly facts: GraphFacts,
    files: CheckedFile[],
    /** The files that only references reach. */
    private readonly referenced: ReadonlySet<Module>,
  ) {
    this.comments = new Comments(project, files)
  }

  isWeak = (anImport: Import): boolean =>
    this.project.own.settings.references !== 'error' && this.isByReference(anImport)

  /** Only under `'error'` is there a notice about a reference, a stylesheet or what lies behind them. */
  isQuiet = (file: Module): boolean =>
    this.project.own.settings.references !== 'error' &&
    (this.referenced.has(file) || Boolean(styleSyntaxOf(file.path!)))

  review(all: Finding[]): Excuses & { findings: Finding[] } {
    const excuses: Excuses = { silenced: this.comments.silenced, known: [], notices: [] }
    let findings = all
      .flatMap(this.heldToReferences)
      .filter(({ file, anImport }) => !this.comments.waive(file, anImport))
    for (const source of this.project.sources) findings = source.review?.(findings, excuses, this.facts) ?? findings
    return { ...excuses, findings }
  }

  private isByReference = ({ site, from }: Import): boolean => isReference(site) || this.referenced.has(from)

  private heldToReferences = (finding: Finding): Finding[] => {
    const { rule, file, anImport, chain = anImport ? [anImport] : [] } = finding
    const severity = rule.classifier.settings.references
    if (severity === 'error' || !(this.referenced.has(file) || chain.some(this.isByReference))) return [finding]
    return severity === 'off' ? [] : [{ ...finding, severity }]
  }
}
