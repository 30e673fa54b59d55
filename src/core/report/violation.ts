import type { Severity } from '../config/options.ts'
import { positionOf } from '../graph/sources.ts'
import type { Import } from '../graph/types.ts'
import { lastImportOf, type Finding } from '../rules/types.ts'
import { isReference } from '../scan/types.ts'
import { compareText } from '../shared/collections.ts'
import { codeFrame } from './frame.ts'
import type { Violation } from './types.ts'

/** In a cycle between elements, one import's target need not be the next one's importer. */
const namesAlong = (chain: Import[]): string[] =>
  chain.flatMap(({ from, to }, index) => (chain[index - 1]?.to === from ? [to.name] : [from.name, to.name]))

export function violationOf(
  finding: Finding,
  severity: Severity,
  environment: string | undefined,
  fix: () => string,
): Violation {
  const { rule, file, anImport, chain, refusal: message, decidedBy } = finding
  const last = lastImportOf(finding)
  const text = file.source?.text ?? ''
  const position = anImport ? positionOf(anImport) : { line: 1, column: 1 }
  // The result may outlive the graph, so the frame must not hold on to a module.
  const frame =
    anImport && text ? codeFrame.bind(undefined, text, position, anImport.site.end - anImport.site.offset) : String
  return {
    rule: rule.name,
    severity,
    file: file.name,
    ...position,
    specifier: anImport?.site.specifier ?? null,
    target: last?.to.name ?? null,
    built: last?.built?.name,
    kind: anImport?.site.kind ?? null,
    message,
    decidedBy,
    chain: chain && namesAlong(chain),
    environment: rule.onGraph?.environments || rule.onGraph?.needsEntries ? environment : undefined,
    path: file.path ?? file.name,
    range: [anImport?.site.offset ?? 0, anImport?.site.end ?? 0],
    origin: rule.origin,
    title: finding.title ?? (anImport ? 'Forbidden import' : 'Violation'),
    isCycle: finding.cycle !== undefined,
    isInjected:
      anImport !== undefined &&
      anImport.origin !== 'written' &&
      (anImport.site.end === 0 || Boolean(anImport.site.isImplied)),
    isReference: anImport !== undefined && isReference(anImport.site),
    frame,
    fix,
    steps: (chain ?? []).map((step) => ({ file: step.from.name, ...positionOf(step), specifier: step.site.specifier })),
  }
}

/** What makes a violation the same one in two builds. */
export const identityOf = ({ file, line, column, decidedBy, target, environment, origin }: Violation): string =>
  JSON.stringify([file, line, column, decidedBy, target, environment, origin])

export const byPlace = (a: Violation, b: Violation): number =>
  compareText(a.file, b.file) ||
  a.line - b.line ||
  a.column - b.column ||
  compareText(a.decidedBy, b.decidedBy) ||
  compareText(a.target ?? '', b.target ?? '') ||
  compareText(a.environment ?? '', b.environment ?? '')
