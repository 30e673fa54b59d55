import type { Report, Violation } from '../core/report/types.ts'
import { getOrAdd, groupBy } from '../core/shared/collections.ts'
import { isScript } from '../core/shared/file-types.ts'
import { countsUnderStrict } from '../core/shared/notice.ts'
import { relativePath } from '../core/shared/paths.ts'
import type { Mark } from './types.ts'

const lineStartAt = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1

/** A line comment is safe only where the line is known to be code, and not markup or part of a string. */
function silencerFor({ path, range: [start], specifier }: Violation, text: string): Mark['silencer'] {
  const offset = lineStartAt(text, start)
  const before = text.slice(offset, start)
  const isCode = /^\s*(?:import|export|const|let|var|await|return|\}|require)(?!\w*\s*[:=])/.test(before)
  if (specifier === null || !(isCode || (isScript(path) && before.trim() === ''))) return undefined
  const ending = text.includes('\r\n') ? '\r\n' : '\n'
  return { offset, text: `${/^[ \t]*/.exec(before)![0]}// boundaries-ignore${ending}` }
}

function markOf(violation: Violation, text: string): Mark {
  const { severity, message, chain, range, fix } = violation
  return {
    kind: 'violation',
    isError: severity === 'error',
    message: [message, chain && `Chain: ${chain.join(' → ')}.`, fix()].filter(Boolean).join(' '),
    range,
    silencer: silencerFor(violation, text),
  }
}

function rangeOfLine(text: string, line = 1): Mark['range'] {
  const lines = text.split('\n', line)
  const end = lines.join('\n').length
  return [end - lines.at(-1)!.length, end]
}

const indexes = new WeakMap<Report, Map<string, Violation[]>>()

/** What the report says of one file. A stale baseline entry is no fault of the file, and is left to the CLI. */
export function marksFor(report: Report, path: string, text: string): Mark[] {
  const byPath = getOrAdd(indexes, report, ({ violations }) => groupBy(violations, (each) => each.path))
  const name = relativePath(report.root, path)
  const notices = report.notices.filter(({ file, code }) => file === name && code !== 'stale-baseline')
  return [
    ...(byPath.get(path) ?? []).map((violation) => markOf(violation, text)),
    ...notices.map((notice): Mark => ({
      kind: 'notice',
      isError: report.noticesAreErrors && countsUnderStrict(notice),
      message: notice.message,
      range: rangeOfLine(text, notice.line),
    })),
  ]
}
