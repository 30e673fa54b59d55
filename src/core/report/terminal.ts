import { absolutePath } from '../disk/files.ts'
import { BoundariesError, messageOf } from '../shared/errors.ts'
import { TAG } from '../shared/plugin-name.ts'
import { LINE_BREAK, printable } from '../shared/text.ts'
import { formatText, type TextStyle } from './text.ts'
import type { Report } from './types.ts'
import { identityOf } from './violation.ts'

export function terminalStyle(stream: NodeJS.WriteStream = process.stderr): TextStyle {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  const isForced = FORCE_COLOR !== undefined && FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return {
    cwd: absolutePath('.'),
    color: !NO_COLOR && (isForced || (FORCE_COLOR === undefined && stream.isTTY && TERM !== 'dumb')),
  }
}

/** A fault that the user can fix is one message. Anything else is this package's, and keeps its stack. */
export function describeError(error: unknown): string {
  if (!(error instanceof BoundariesError))
    return `${TAG} ${(error instanceof Error && error.stack) || messageOf(error)}`
  return `${TAG} ${error.message.split(LINE_BREAK).map(printable).join('\n')}`
}

/** For a dev server's terminal: says each violation once, and again only if it has gone and come back. */
export class NewsFilter {
  private told: Set<string> | undefined
  private lastFault: string | undefined

  once(fault: string): string | undefined {
    return fault === this.lastFault ? undefined : (this.lastFault = fault)
  }

  /** Undefined if nothing has changed. `listed` leaves out what the bundler prints itself. */
  textFor(report: Report, listed = report): string | undefined {
    const { violations, notices } = listed
    // A violation that has only moved to another line is no news.
    const keyOf = (violation: Report['violations'][number]): string =>
      identityOf({ ...violation, line: 0, column: 0 }) + violation.severity + violation.specifier
    const noticeKey = ({ message }: Report['notices'][number]): string => message.replace(/:\d+ /, ' ')
    const told = this.told
    this.lastFault = undefined
    this.told = new Set([...violations.map(keyOf), ...notices.map(noticeKey)])
    const news = {
      ...report,
      violations: violations.filter((violation) => !told?.has(keyOf(violation))),
      notices: notices.filter((notice) => !told?.has(noticeKey(notice))),
    }
    const hasChanged = news.violations.length + news.notices.length > 0 || this.told.size !== (told?.size ?? 0)
    return hasChanged ? formatText(report, terminalStyle(), news) : undefined
  }
}
