import { listed, printable } from '../../core/shared/text.ts'
import type { Classification, Decision, Explanation, ImportExplanation } from './explanation.ts'

type Row = [label: string, text: string | undefined]

function block(title: string, rows: Row[]): string {
  const lines = rows.flatMap(([label, text]) => (text ? `  ${label.padEnd(10)} ${printable(text)}` : []))
  return [printable(title), ...lines].join('\n')
}

function classificationRows({
  element: [own, ...parents],
  internalPath,
  categories,
  isIgnored,
  module,
}: Classification): Row[] {
  if (module) return [['Origin', module]]
  if (isIgnored) return [['Ignored', 'by "include" or "ignore"']]
  return [
    ['Element', own ? `${own.name} at ${own.path}, as ${internalPath}` : 'none'],
    ...parents.map(({ name, path }): Row => ['Parent', `${name} at ${path}`]),
    ...categories.map((category): Row => ['Category', category]),
  ]
}

function decisionRow({ verdict, decidedBy, message }: Decision): Row {
  const rows: Record<Decision['verdict'], Row> = {
    allowed: ['Allowed', decidedBy ? `by ${decidedBy}` : 'since no rule applies'],
    forbidden: ['Forbidden', `by ${decidedBy}: ${message}`],
    silenced: ['Silenced', 'by a comment'],
    known: ['Known', 'to the baseline'],
    unresolved: ['Unjudged', 'by any rule on paths, since it leads nowhere'],
  }
  return rows[verdict]
}

function importBlock({ specifier, line, kind, target, built, classification, decisions }: ImportExplanation): string {
  return block(`"${specifier}" (${line ? `line ${line}` : 'not in the file'}${kind === 'type' ? ', type' : ''})`, [
    ['Resolved', built ?? target ?? 'to nothing'],
    ['Source', built && target!],
    ...(classification ? classificationRows(classification) : []),
    ...decisions.map(decisionRow),
  ])
}

export function formatExplanation({
  file,
  classification,
  rules,
  decisions,
  mayImport,
  imports,
  chain,
}: Explanation): string {
  const about = block(file, [
    ...classificationRows(classification),
    ['Rules', rules.join(', ') || 'none watches this file'],
    ...decisions.map(decisionRow),
    ['May import', mayImport && listed(mayImport.open, 30)],
    ['In part', mayImport && listed(mayImport.inPart, 30)],
    ['But not', mayImport && listed([...mayImport.closed, ...mayImport.closedPackages], 30)],
    ['Chain', chain?.join(' > ')],
  ])
  return [about, ...imports.map(importBlock)].join('\n\n')
}
