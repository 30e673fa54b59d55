import { newFindings } from '../../core/baseline/match.ts'
import { isCheckedImport, rulesFor } from '../../core/check/file-rules.ts'
import type { Judge, Judgement } from '../../core/check/steps.ts'
import type { Classifier } from '../../core/elements/classifier.ts'
import type { Side } from '../../core/elements/types.ts'
import { positionOf } from '../../core/graph/sources.ts'
import type { Import, Module } from '../../core/graph/types.ts'
import { nameElement, nameSide } from '../../core/rules/wording.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { printable } from '../../core/shared/text.ts'
import { existingPath, openWorkspace, optionsFrom } from '../../standalone/workspace.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { progress } from '../progress.ts'

type Row = [label: string, text: string]

const block = (title: string, rows: Row[]): string =>
  [printable(title), ...rows.map(([label, text]) => `  ${label.padEnd(10)} ${printable(text)}`)].join('\n')

function classification(side: Side): Row[] {
  const { element, internalPath, categories, isIgnored, module } = side
  if (module) return [['Origin', `${side.origin}: ${nameSide(side)}`]]
  if (isIgnored) return [['Ignored', 'by "include" or "ignore"']]
  return [
    ['Element', element ? `${nameElement(element)} at ${element.path}, as ${internalPath}` : 'none'],
    ...(element?.parents ?? []).map((parent): Row => ['Parent', `${nameElement(parent)} at ${parent.path}`]),
    ...(categories ?? []).map((category): Row => ['Category', category]),
  ]
}

function verdictRows(edge: Import, { project, graph }: Judge, { findings, silenced }: Judgement): Row[] {
  const ofEdge = findings.filter((finding) => finding.edge === edge)
  const direct = rulesFor(project, edge.from.path!).flatMap((rule): Row[] => {
    const verdict = rule.watch?.(edge.from, graph)?.(edge)
    if (!verdict) return []
    return [
      verdict.refusal === undefined
        ? ['Allowed', `by ${verdict.decidedBy}`]
        : ['Forbidden', `by ${verdict.decidedBy}: ${verdict.refusal}`],
    ]
  })
  const rows = [
    ...direct,
    ...ofEdge
      .filter(({ chain }) => chain)
      .map(({ decidedBy, message }): Row => ['Forbidden', `by ${decidedBy}: ${message}`]),
  ]
  if (silenced.has(edge)) rows.push(['Silenced', 'by a comment'])
  if (newFindings(ofEdge, project.baseline ?? new Map()).length < ofEdge.length) rows.push(['Known', 'to the baseline'])
  return rows.length > 0 ? rows : [['Allowed', 'since no rule applies']]
}

function classifierFor({ project }: Judge, file: Module): Classifier {
  const sets = [project.own, ...(project.eslint?.rulesFor(file.path!)?.sets ?? [])]
  return (sets.find(({ config }) => config.settings.elements.length > 0) ?? project.own).classifier
}

export const explain: Command = {
  takes: 'FILE [SPECIFIER]',
  arity: [1, 2],
  summary: 'Show how a file is classified, where its imports lead, and which rule decides.',
  flags: PROJECT_FLAGS,
  async run(invocation) {
    const [written, specifier] = invocation.positionals as [string, string?]
    const path = existingPath(written)
    const { judge, request } = await openWorkspace({ options: optionsFrom(invocation), paths: [path] })
    const judgement = await judge.judge(request)
    progress.end()
    const file = judgement.modules.find((module) => module.path === path)
    if (!file) throw new BoundariesError(`${written} is not a source file of the project.`)

    const inFile = file.imports
      .filter(isCheckedImport)
      .filter(({ site }) => specifier === undefined || site.specifier === specifier)
    const edges =
      specifier !== undefined && inFile.length === 0 ? [await judge.graph.imagineImport(file, specifier)] : inFile
    const classifier = classifierFor(judge, file)
    const watching = rulesFor(judge.project, path).filter((rule) => rule.watch?.(file, judge.graph) ?? rule.checkFile)
    const faults = judgement.findings.filter((finding) => finding.file === file && !finding.edge)
    const about = block(file.name, [
      ...classification(classifier.describeFile(path)),
      ['Rules', watching.map(({ label }) => label).join(', ') || 'none watches this file'],
      ...faults.map(({ message }): Row => ['Forbidden', message]),
    ])

    const imports = edges.map((edge) => {
      const { site, to } = edge
      const place = inFile.length > 0 ? `line ${positionOf(edge).line}` : 'not in the file'
      return block(`"${site.specifier}" (${place}${site.kind === 'type' ? ', type' : ''})`, [
        ['Resolved', to.type === 'unresolved' ? 'to nothing' : to.name],
        ...(to.type === 'unresolved' ? [] : classification(classifier.describeImport(edge).to)),
        ...verdictRows(edge, judge, judgement),
      ])
    })
    print([about, ...imports].join('\n\n'))
    return EXIT.clean
  },
}
