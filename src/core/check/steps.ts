// Runs every rule over a graph, and applies the comments that silence them.
import type { Severity } from '../config/options.ts'
import type { Graph } from '../graph/graph.ts'
import type { Import, Module } from '../graph/types.ts'
import type { Finding, WholeGraph } from '../rules/types.ts'
import { compareText, getOrAdd, memoize } from '../shared/collections.ts'
import type { Notice } from '../shared/notice.ts'
import { forEachPaced } from '../shared/pace.ts'
import { eslintDirectivesOf, silences, type IgnoreComment } from './comments.ts'
import { applicability, type Coverage } from './coverage.ts'
import { findDeadPatterns } from './dead-patterns.ts'
import { judgeFile, type FileJudgement } from './file-rules.ts'
import type { Project } from './project.ts'

export interface Judgement {
  modules: Module[]
  files: FileJudgement[]
  findings: Finding[]
  /** The imports and files on which a comment silenced a finding. */
  silenced: Set<Import | Module>
  notices: Notice[]
  /** Whether a rule of that name may refuse the import in a build that sees more than this check did. */
  isUndecided: (edge: Import, ruleName?: string) => boolean
}

/** Judges one graph under one project. When the graph takes in an edit, only the edited files are judged again. */
export class Judge {
  private readonly byImports = new WeakMap<Import[], FileJudgement | null>()
  private deadPatterns: { setCount: number; notices: Notice[] } | undefined

  constructor(
    readonly project: Project,
    readonly graph: Graph,
  ) {}

  async judge(coverage: Coverage): Promise<Judgement> {
    const follows = !coverage.concerns || this.project.own.rules.some(({ whole }) => whole)
    for (;;) {
      const modules = await this.graph.walk(coverage.roots, { follows, pace: coverage.pace })
      const files = modules.filter(({ type }) => type === 'file')
      await this.project.eslint?.prepare(files.map(({ path }) => path!))
      if (coverage.pace) await forEachPaced(files, coverage.pace, this.judgementOf)
      const judgement = this.judgeFiles(modules, files, coverage)
      // A shortcut can put a finding on the wrong import of a file, so the bundler has the last word there.
      const atFault = [...judgement.findings.map(({ file }) => file), ...[...judgement.silenced].map(fileOf)]
      if (!(await this.graph.confirm(atFault))) return judgement
    }
  }

  private judgementOf = (file: Module): FileJudgement | null =>
    getOrAdd(this.byImports, file.imports, () => judgeFile(file, this.project, this.graph))

  private judgeFiles(modules: Module[], files: Module[], coverage: Coverage): Judgement {
    const judged = files.map(this.judgementOf).filter((each) => each !== null)
    const used = new Set<IgnoreComment>()
    const silenced = new Set<Import | Module>()
    const isWaived = (file: Module, edge: Import | undefined): boolean => {
      const comments =
        (file.path && this.judgementOf(file)?.comments.filter((comment) => silences(comment, edge))) || []
      for (const comment of comments) used.add(comment)
      if (comments.length > 0) silenced.add(edge ?? file)
      return comments.length > 0
    }

    const graphRules = this.project.own.rules
      .filter(({ whole }) => whole)
      .map((rule) => ({ rule, ...applicability(rule, coverage) }))
    const whole: WholeGraph = {
      files: graphRules.length > 0 ? files.toSorted((a, b) => compareText(a.name, b.name)) : files,
      entries: graphRules.length > 0 ? this.graph.entriesFor(coverage.entries ?? []) : [],
      isErased: this.graph.isErased,
      isTakenOut: this.graph.isTakenOut,
      packageOf: this.graph.packageOf,
      isChecked: (file) => !this.project.own.classifier.isIgnored(file.path!),
      isWaived: (edge) => isWaived(edge.from, edge),
    }
    const found = graphRules.flatMap(({ rule, applies }) => (applies ? rule.whole!.check(whole) : []))
    for (const { findings } of judged) if (findings.length > 0) found.push(...findings)

    const directivesOf = memoize(eslintDirectivesOf)
    const findings = found.flatMap((finding): Finding[] => {
      const { file, edge, rule } = finding
      if (isWaived(file, edge)) return []
      const obeysEslint = rule.eslintId && this.project.eslint?.rulesFor(file.path!)?.allowsComments
      const level: Severity | 'off' | undefined = obeysEslint
        ? directivesOf(file)(rule.eslintId!, edge?.site.offset ?? firstCodeOffset(file))
        : undefined
      if (level === 'off') silenced.add(edge ?? file)
      return level === 'off' ? [] : [level ? { ...finding, rule: { ...rule, severity: level } } : finding]
    })

    const isUndecided: Judgement['isUndecided'] = (edge, ruleName) =>
      graphRules.some(
        ({ rule, applies }) =>
          (ruleName ?? rule.name) === rule.name &&
          (!applies || !coverage.seesAllFiles) &&
          rule.whole!.couldRefuse(edge, whole),
      )
    const notices = [...this.configNotices(files), ...graphRules.flatMap(({ notice }) => notice ?? [])]
    for (const { file, comments, notices: ofFile } of judged) {
      if (ofFile.length > 0) notices.push(...ofFile)
      for (const comment of comments) {
        const mayBeNeeded = (edge: Import): boolean =>
          silences(comment, edge) && (edge.to.type === 'unresolved' || isUndecided(edge))
        const isForInjected = coverage.by !== 'build' && silences(comment, undefined)
        if (!used.has(comment) && !isForInjected && !file.imports.some(mayBeNeeded))
          notices.push(unusedComment(comment))
      }
    }
    return { modules, files: judged, findings, silenced, notices, isUndecided }
  }

  private configNotices(files: Module[]): Notice[] {
    const { own, eslint } = this.project
    const configs = eslint
      ? [...new Set(files.map(({ path }) => eslint.rulesFor(path!)))].filter((each) => each !== undefined)
      : []
    const sets = [own, ...new Set(configs.flatMap((config) => config.sets))]
    if (this.deadPatterns?.setCount !== sets.length) {
      this.deadPatterns = { setCount: sets.length, notices: findDeadPatterns(sets, files, this.graph) }
    }
    return [...own.config.notices, ...configs.flatMap(({ notices }) => notices), ...this.deadPatterns.notices]
  }
}

const fileOf = (place: Import | Module): Module => ('from' in place ? place.from : place)

/** ESLint reports a fault of the whole file at its first statement, below the comments that may disable it. */
const firstCodeOffset = ({ source }: Module): number =>
  /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*/.exec(source?.text ?? '')![0].length

const unusedComment = ({ file, line }: IgnoreComment): Notice => ({
  code: 'unused-ignore',
  file: file.name,
  line,
  message: `${file.name}:${line} has a boundaries-ignore comment that silences nothing.`,
})
