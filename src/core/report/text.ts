// The report for people.
import { styleText } from 'node:util'
import { groupsOf } from '../shared/collections.ts'
import { countsUnderStrict, type GroupedNotice, type Notice } from '../shared/notice.ts'
import { contains, relativePath } from '../shared/paths.ts'
import { TAG } from '../shared/plugin-name.ts'
import { counted, LINE_BREAK, printable, withCommas } from '../shared/text.ts'
import { errorsOf, type Report, type Violation } from './types.ts'

export const MAX_SHOWN = 50
const MAX_IN_FULL = 5
const MAX_STEPS = 20

export interface TextStyle {
  /** Paths are given from here, so that a terminal can open them. Default: from the root. */
  cwd?: string
  color?: boolean
}

type Format = Parameters<typeof styleText>[0]

const paint = ({ color }: TextStyle, format: Format, text: string): string =>
  color ? styleText(format, text, { validateStream: false }) : text

export function placeOf({ path, file, line, column }: Violation, { cwd }: TextStyle = {}): string {
  const name = cwd === undefined || path === file ? file : contains(cwd, path) ? relativePath(cwd, path) : path
  return `${printable(name)}:${line}:${column}`
}

function chainLines({ steps: all, target, isCycle }: Violation): string[] {
  const lines = all.map(
    ({ file, line, column, specifier }, index) =>
      `${index + 1}. ${printable(`${file}:${line}:${column} imports "${specifier}"`)}`,
  )
  if (lines.length > MAX_STEPS)
    lines.splice(MAX_STEPS / 2, lines.length - MAX_STEPS, `… ${all.length - MAX_STEPS} more`)
  return lines.length === 0 || isCycle ? lines : [...lines, `${all.length + 1}. ${printable(target ?? '')}`]
}

export function factsOf(violation: Violation, style: TextStyle = {}): string {
  const { message, specifier, target, built, kind, decidedBy, origin, isInjected } = violation
  const form = violation.isReference ? ' (reference)' : kind === 'type' ? ' (type)' : ''
  const note = isInjected ? ' (added by a transform)' : form
  const facts: [string, string[]][] = [
    // The bar keeps a line of a message from being read as a command by a CI runner.
    ['Reason', message.split(LINE_BREAK).map((line, index) => (index > 0 ? '| ' : '') + printable(line))],
    ['Rule', [origin ? `${decidedBy} (${origin})` : decidedBy]],
    ['Import', specifier === null ? [] : [`"${printable(specifier)}"${note}`]],
    ['Resolved', target === null ? [] : [printable(built ?? target)]],
    ['Source', built ? [printable(target!)] : []],
    ['Chain', chainLines(violation)],
  ]
  const rows = facts.flatMap(([label, lines]) =>
    lines.map((line, index) => `  ${paint(style, 'dim', (index === 0 ? label : '').padEnd(9))} ${line}`),
  )
  return rows.join('\n')
}

export const titleOf = ({ title, environment }: Violation): string =>
  title + (environment ? ` in ${printable(environment)}` : '')

export function fixRow(violation: Violation, style: TextStyle = {}): string {
  const fix = violation.fix()
  return fix && `  ${paint(style, 'dim', 'Fix'.padEnd(9))} ${printable(fix)}`
}

export function formatViolation(violation: Violation, style: TextStyle = {}): string {
  const { severity } = violation
  const level = severity === 'error' ? paint(style, 'red', 'error') : paint(style, 'yellow', 'warning')
  const headline = `${TAG} ${level}: ${titleOf(violation)} at ${paint(style, 'cyan', placeOf(violation, style))}`
  const frame = violation.frame().replace(/^(?=.)/gm, '  ')
  return [headline, factsOf(violation, style), frame, fixRow(violation, style)].filter(Boolean).join('\n\n')
}

function formatNotice({ code, message }: Notice, isError: boolean, style: TextStyle = {}): string {
  const level =
    isError && countsUnderStrict({ code, message }) ? paint(style, 'red', 'error') : paint(style, 'yellow', 'notice')
  return `${TAG} ${level}: ${printable(message)} ${paint(style, 'dim', `(${code})`)}`
}

export const formatWatched = ({ files, watched }: Report['coverage']): string =>
  `${withCommas(watched)} of ${counted(files, 'source file')} watched.`

export function formatSummary(report: Report): string {
  const { checked, coverage, suppressed, violations, notices, noticesAreErrors } = report
  const errors = errorsOf(report).length
  const warnings = violations.length - errors
  const parts = [
    violations.length === 0 && 'no violations',
    errors > 0 && counted(errors, 'error'),
    warnings > 0 && counted(warnings, 'warning'),
    notices.length > 0 && counted(notices.length, 'notice') + (noticesAreErrors ? ' (errors, as "strict" is set)' : ''),
    suppressed.baseline > 0 && `${suppressed.baseline} in the baseline`,
    suppressed.comments > 0 && `${suppressed.comments} silenced by comments`,
  ]

  return `${TAG} ${counted(checked.imports, 'import')} in ${counted(checked.files, 'file')}: ${parts.filter(Boolean).join(', ')}. ${formatWatched(coverage)}`
}

export function formatShort(violation: Violation, style: TextStyle = {}): string {
  const level = violation.severity === 'warn' ? 'warning: ' : ''
  return `${paint(style, 'cyan', placeOf(violation, style))}: ${level}${printable(violation.message)}`
}

/** The few violations that are told in full, and the rest. Errors claim those places before warnings do. */
export function firstAndRest(violations: Violation[]): [Violation[], Violation[]] {
  const errorsFirst = violations.toSorted((a, b) => Number(a.severity === 'warn') - Number(b.severity === 'warn'))
  const first = errorsFirst.slice(0, MAX_IN_FULL)
  return [violations.filter((each) => first.includes(each)), violations.filter((each) => !first.includes(each))]
}

export function formatRest(rest: Violation[], style: TextStyle): string {
  const title = `${TAG} ${counted(rest.length, 'more violation')}. \`boundaries check FILE\` tells those of one file in full.`
  return rest.length > 0 ? [title, ...rest.map((violation) => `  ${formatShort(violation, style)}`)].join('\n') : ''
}

/** Notices of one cause take one line. */
export const toldNotices = (notices: GroupedNotice[]): Notice[] =>
  groupsOf(notices, (notice) => notice.group?.cause ?? notice).map(([first, ...rest]) =>
    rest.length > 0 ? { ...first!, message: first!.group!.tell(rest.length + 1) } : first!,
  )

export function formatNotices(
  { notices, noticesAreErrors }: Pick<Report, 'notices' | 'noticesAreErrors'>,
  style: TextStyle = {},
): string[] {
  const lines = toldNotices(notices)
  return [
    ...lines.slice(0, MAX_SHOWN).map((notice) => formatNotice(notice, noticesAreErrors, style)),
    ...(lines.length > MAX_SHOWN
      ? [
          `${TAG} … and ${counted(lines.length - MAX_SHOWN, 'more notice')}. \`boundaries check --format json\` lists them all.`,
        ]
      : []),
  ]
}

/** `listed` narrows the violations and notices that are spelt out. The closing line always counts them all. */
export function formatText(report: Report, style: TextStyle = {}, listed: Report = report): string {
  // Notices come first, so that the violations are what is left on the screen.
  const [first, rest] = firstAndRest(listed.violations)
  const violations = [...first.map((violation) => formatViolation(violation, style)), formatRest(rest, style)]
  return [formatNotices(listed, style).join('\n'), ...violations, formatSummary(report)].filter(Boolean).join('\n\n')
}
