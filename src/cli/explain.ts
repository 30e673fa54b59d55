// How a file is classified, where its imports lead, and which rule decides.
import { newFindings } from '../core/baseline/match.ts'
import { isCheckedImport, rulesFor } from '../core/check/file-rules.ts'
import type { Check } from '../core/check/steps.ts'
import { absolutePath } from '../core/disk/files.ts'
import type { Classifier } from '../core/elements/classifier.ts'
import type { Side } from '../core/elements/types.ts'
import { positionOf } from '../core/graph/sources.ts'
import type { Import, Module } from '../core/graph/types.ts'
import { asSeenBy } from '../core/rules/types.ts'
import { nameElement, nameSide } from '../core/rules/wording.ts'
import { BoundariesError } from '../core/shared/errors.ts'
import { relativePath } from '../core/shared/paths.ts'
import { printable } from '../core/shared/text.ts'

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

function verdictRows(edge: Import, { project, graph, findings, silenced }: Check): Row[] {
  const ofEdge = findings.filter((finding) => finding.edge === edge)
  const direct = rulesFor(project, edge.from).flatMap((rule): Row[] => {
    const verdict = rule.watch?.(edge.from, graph)?.(asSeenBy(rule, edge))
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
  if (newFindings(ofEdge, project.baseline).length < ofEdge.length) rows.push(['Known', 'to the baseline'])
  return rows.length > 0 ? rows : [['Allowed', 'since no rule applies']]
}

function classifierFor({ project }: Check, file: Module): Classifier {
  const sets = [project.own, ...(project.eslint?.rulesFor(file.path!)?.sets ?? [])]
  return (sets.find(({ config }) => config.settings.elements.length > 0) ?? project.own).classifier
}

export async function explainFile(check: Check, path: string, specifier: string | undefined): Promise<string> {
  const file = check.modules.find((module) => module.path === path)
  if (!file) throw new BoundariesError(`${relativePath(absolutePath('.'), path)} is not a source file of the project.`)

  const inFile = file.imports
    .filter(isCheckedImport)
    .filter(({ site }) => specifier === undefined || site.specifier === specifier)
  const edges =
    specifier !== undefined && inFile.length === 0 ? [await check.graph.imagineImport(file, specifier)] : inFile
  const classifier = classifierFor(check, file)
  const watching = rulesFor(check.project, file).filter((rule) => rule.watch?.(file, check.graph) ?? rule.checkFile)
  const faults = check.findings.filter((finding) => finding.file === file && !finding.edge)
  const about = block(file.name, [
    ...classification(classifier.describeFile(path)),
    ['Rules', watching.map(({ label }) => label).join(', ') || 'none watches this file'],
    ...faults.map(({ message }): Row => ['Forbidden', message]),
  ])

  const imports = edges.map((edge) => {
    const { site, to, built } = edge
    const place = inFile.length > 0 ? `line ${positionOf(edge).line}` : 'not in the file'
    return block(`"${site.specifier}" (${place}${site.kind === 'type' ? ', type' : ''})`, [
      ['Resolved', to.type === 'unresolved' ? 'to nothing' : (built ?? to).name],
      ...(built ? [['Source', to.name] satisfies Row] : []),
      ...(to.type === 'unresolved' ? [] : classification(classifier.describeImport(edge).to)),
      ...verdictRows(edge, check),
    ])
  })
  return [about, ...imports].join('\n\n')
}
