// How a file is classified, where its imports lead, and which rule decides.
import { newFindings } from '../core/baseline/match.ts'
import type { Check } from '../core/check/steps.ts'
import { absolutePath } from '../core/disk/files.ts'
import type { Side } from '../core/elements/types.ts'
import { positionOf } from '../core/graph/sources.ts'
import type { Import } from '../core/graph/types.ts'
import { isCheckedImport } from '../core/judge/judge.ts'
import { classifierFor } from '../core/project/project.ts'
import { nameElement, nameSide } from '../core/rules/common/wording.ts'
import type { Finding } from '../core/rules/types.ts'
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

/** The refusals are those that the check itself has, so the two cannot disagree. */
function verdictRows(anImport: Import, check: Check): Row[] {
  const { project, judge, silenced } = check
  const isOnIt = (finding: Finding): boolean => finding.anImport === anImport
  const refusals = judge.verdictOn(anImport.from, [anImport]).findings.filter(isOnIt)
  const standing = anImport.from.imports.includes(anImport)
    ? check.findings.filter(isOnIt)
    : check.reviewer.review(refusals).findings
  const known = check.known.filter(isOnIt)
  const rows: Row[] = []
  judge.hear(anImport.from, [anImport], (_, { decidedBy, refusal }, subject) => {
    if (subject && refusal === undefined) rows.push(['Allowed', `by ${decidedBy}`])
  })
  const shown = standing.length === 0 && silenced.has(anImport) ? refusals : [...standing, ...known]
  for (const { decidedBy, refusal } of shown) rows.push(['Forbidden', `by ${decidedBy}: ${refusal}`])
  if (silenced.has(anImport)) rows.push(['Silenced', 'by a comment'])
  if (known.length > 0 || newFindings(standing, project.baseline).length < standing.length)
    rows.push(['Known', 'to the baseline'])
  return rows.length > 0 ? rows : [['Allowed', 'since no rule applies']]
}

export async function explainFile(check: Check, path: string, specifier: string | undefined): Promise<string> {
  const file = check.modules.find((module) => module.path === path)
  if (!file) throw new BoundariesError(`${relativePath(absolutePath('.'), path)} is not a source file of the project.`)

  const inFile = file.imports
    .filter(isCheckedImport)
    .filter(({ site }) => specifier === undefined || site.specifier === specifier)
  const imports =
    specifier !== undefined && inFile.length === 0 ? [await check.graph.imagineImport(file, specifier)] : inFile
  const classifier = classifierFor(check.project, [file]) ?? check.project.own.classifier
  const watching = check.judge.watchersOf(file)
  const faults = check.findings.filter((finding) => finding.file === file && !finding.anImport)
  const about = block(file.name, [
    ...classification(classifier.describeFile(path)),
    ['Rules', watching.map(({ label }) => label).join(', ') || 'none watches this file'],
    ...faults.map(({ refusal }): Row => ['Forbidden', refusal]),
  ])

  const blocks = imports.map((anImport) => {
    const { site, to, built } = anImport
    const place = inFile.length > 0 ? `line ${positionOf(anImport).line}` : 'not in the file'
    return block(`"${site.specifier}" (${place}${site.kind === 'type' ? ', type' : ''})`, [
      ['Resolved', to.type === 'unresolved' ? 'to nothing' : (built ?? to).name],
      ...(built ? [['Source', to.name] satisfies Row] : []),
      ...(to.type === 'unresolved' ? [] : classification(classifier.describeImport(anImport).to)),
      ...verdictRows(anImport, check),
    ])
  })
  return [about, ...blocks].join('\n\n')
}
