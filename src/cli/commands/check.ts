import { FORMATS } from '../../core/report/formats.ts'
import { hasFailed } from '../../core/report/types.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { existingPath, workspaceFor } from '../wishes.ts'

const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[]

export const check: Command = {
  takes: '[paths]',
  arity: [0, Infinity],
  summary: 'Check every source file, reached by a build or not.',
  flags: { format: { value: FORMAT_NAMES.join('|'), help: 'Default: text.' }, ...PROJECT_FLAGS },
  async run(invocation) {
    const format = FORMATS[invocation.flag('format').oneOf(FORMAT_NAMES, 'text')]
    const paths = invocation.positionals.map(existingPath)
    const { report } = await (await workspaceFor(invocation, { paths })).check()
    print(format(report))
    return hasFailed(report) ? EXIT.violations : EXIT.clean
  },
}
