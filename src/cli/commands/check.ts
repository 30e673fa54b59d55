import { repositoryOf } from '../../core/check/checker.ts'
import { formatGithub } from '../../core/report/github.ts'
import { formatJson } from '../../core/report/json.ts'
import { formatSarif } from '../../core/report/sarif.ts'
import { terminalStyle } from '../../core/report/terminal.ts'
import { formatSummary, formatText } from '../../core/report/text.ts'
import { hasFailed } from '../../core/report/types.ts'
import { existingPath, openWorkspace, optionsFrom } from '../../standalone/workspace.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { progress } from '../progress.ts'

const FORMATS = {
  text: (result) => formatText(result, terminalStyle(process.stdout)),
  json: formatJson,
  sarif: (result) => formatSarif(result, repositoryOf(result.root)),
  github: (result) =>
    [formatGithub(result, repositoryOf(result.root)), formatSummary(result)].filter(Boolean).join('\n'),
} satisfies Record<string, (result: Report) => string>

const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[]

export const check: Command = {
  takes: '[paths]',
  arity: [0, Infinity],
  summary: 'Check every source file, reached by a build or not.',
  flags: { format: { value: FORMAT_NAMES.join('|'), help: 'Default: text.' }, ...PROJECT_FLAGS },
  async run(invocation) {
    const format = FORMATS[invocation.flag('format').oneOf(FORMAT_NAMES, 'text')]
    const paths = invocation.positionals.map(existingPath)
    const { checker, judge, request } = await openWorkspace({ options: optionsFrom(invocation), paths })
    const { result } = await checker.check(judge, request)
    progress.end()
    print(format(result))
    return hasFailed(result) ? EXIT.violations : EXIT.clean
  },
}
