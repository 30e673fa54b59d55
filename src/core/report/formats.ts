import { absolutePath, repositoryAbove } from '../disk/files.ts'
import { contains } from '../shared/paths.ts'
import { formatGithub } from './github.ts'
import { formatJson } from './json.ts'
import { formatSarif } from './sarif.ts'
import { terminalStyle } from './terminal.ts'
import { formatShort, formatSummary, formatText } from './text.ts'
import type { Report } from './types.ts'

/** The folder that code hosts give paths from. */
export function repositoryOf(root: string): string {
  const workspace = process.env.GITHUB_WORKSPACE && absolutePath(process.env.GITHUB_WORKSPACE)
  if (workspace && contains(workspace, root)) return workspace
  return repositoryAbove(root) ?? root
}

export const FORMATS = {
  text: (report) => formatText(report, terminalStyle(process.stdout)),
  short: ({ violations }) => violations.map((each) => formatShort(each, terminalStyle(process.stdout))).join('\n'),
  json: formatJson,
  sarif: (report) => formatSarif(report, repositoryOf(report.root)),
  github: (report) =>
    [formatGithub(report, repositoryOf(report.root)), formatSummary(report)].filter(Boolean).join('\n'),
} satisfies Record<string, (report: Report) => string>
