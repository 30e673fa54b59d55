// Workflow commands, which GitHub Actions shows as annotations on the changed lines.
import { countsUnderStrict } from '../shared/notice.ts'
import { relativePath, resolvePath } from '../shared/paths.ts'
import { LINE_BREAK, printable } from '../shared/text.ts'
import type { Report } from './types.ts'

const escapeData = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent)
const escapeProperty = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent)

function command(isError: boolean, properties: Record<string, string | number | undefined>, message: string): string {
  const given = Object.entries(properties).filter(([, value]) => value !== undefined)
  const list = given.map(([key, value]) => `${key}=${printable(escapeProperty(String(value)))}`).join(',')
  return `::${isError ? 'error' : 'warning'} ${list}::${escapeData(message.split(LINE_BREAK).map(printable).join('\n'))}`
}

/** Paths are given from `repository`, since that is where GitHub looks for them. */
export function formatGithub({ root, violations, notices, noticesAreErrors }: Report, repository: string): string {
  const pathOf = (file: string): string => relativePath(repository, resolvePath(root, file))
  return [
    ...violations.map(({ severity, file, line, column, decidedBy, message, chain }) =>
      command(
        severity === 'error',
        { file: pathOf(file), line, col: column, title: `boundaries: ${decidedBy}` },
        // The job's log shows only this text.
        `${pathOf(file)}:${line}:${column} ${message}${chain ? `\n${chain.join(' > ')}` : ''}`,
      ),
    ),
    ...notices.map(({ code, message, file, line }) =>
      command(
        noticesAreErrors && countsUnderStrict({ code, message }),
        { file: file && pathOf(file), line, title: `boundaries: ${code}` },
        message,
      ),
    ),
  ].join('\n')
}
