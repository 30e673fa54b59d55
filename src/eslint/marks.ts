import { type Mend, Mender } from '../core/advice/mender.ts'
import type { Check } from '../core/check/steps.ts'
import type { Report, Violation } from '../core/report/types.ts'
import { getOrAdd, groupBy } from '../core/shared/collections.ts'
import { isScript } from '../core/shared/file-types.ts'
import { countsUnderStrict } from '../core/shared/notice.ts'
import { relativePath } from '../core/shared/paths.ts'
import type { Mark } from './types.ts'

type Suggestions = NonNullable<Mark['suggestions']>

const lineStartAt = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf('\n') + 1

/** A line comment is safe only where the line is known to be code, and not markup or part of a string. */
function silencerFor({ path, range: [start], specifier }: Violation, text: string): Suggestions {
  const offset = lineStartAt(text, start)
  const before = text.slice(offset, start)
  const isCode = /^\s*(?:import|export|const|let|var|await|return|\}|require)(?!\w*\s*[:=])/.test(before)
  if (specifier === null || !(isCode || (isScript(path) && before.trim() === ''))) return []
  const ending = text.includes('\r\n') ? '\r\n' : '\n'
  const message = 'Silence this import with a boundaries-ignore comment.'
  return [{ message, range: [offset, offset], text: `${/^[ \t]*/.exec(before)![0]}// boundaries-ignore${ending}` }]
}

function asSuggestion({ edits, summary }: Mend, text: string): Suggestions[number] {
  const range: Mark['range'] = [edits[0]!.start, edits.at(-1)!.end]
  const pieces = edits.map((edit, at) => edit.text + text.slice(edit.end, edits[at + 1]?.start ?? edit.end))
  return { message: summary, range, text: pieces.join('') }
}

function markOf(violation: Violation, text: string, mend: Mend | undefined): Mark {
  const { severity, message, chain, range, fix } = violation
  return {
    kind: 'violation',
    isError: severity === 'error',
    message: [message, chain && `Chain: ${chain.join(' → ')}.`, fix()].filter(Boolean).join(' '),
    range,
    suggestions: [...(mend ? [asSuggestion(mend, text)] : []), ...silencerFor(violation, text)],
  }
}

function rangeOfLine(text: string, line = 1): Mark['range'] {
  const lines = text.split('\n', line)
  const end = lines.join('\n').length
  return [end - lines.at(-1)!.length, end]
}

const indexes = new WeakMap<Report, Map<string, Violation[]>>()

/** What the report says of one file. A stale baseline entry is no fault of the file, and is left to the CLI. */
export async function marksFor(
  { report, findings, adviser, graph }: Check,
  path: string,
  text: string,
): Promise<Mark[]> {
  const byPath = getOrAdd(indexes, report, ({ violations }) => groupBy(violations, (each) => each.path))
  const name = relativePath(report.root, path)
  const notices = report.notices.filter(({ file, code }) => file === name && code !== 'stale-baseline')
  const markWithMend = async (violation: Violation): Promise<Mark> => {
    const finding = findings.find(
      ({ file, anImport }) => file.path === path && anImport?.site.offset === violation.range[0],
    )
    return markOf(violation, text, finding && (await new Mender(adviser, graph).mend(finding)))
  }
  return [
    ...(await Promise.all((byPath.get(path) ?? []).map(markWithMend))),
    ...notices.map((notice): Mark => ({
      kind: 'notice',
      isError: report.noticesAreErrors && countsUnderStrict(notice),
      message: notice.message,
      range: rangeOfLine(text, notice.line),
    })),
  ]
}
