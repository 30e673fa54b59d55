import { explainFile } from '../../standalone/explain.ts'
import { existingPath } from '../../standalone/workspace.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { workspaceFor } from '../wishes.ts'

export const explain: Command = {
  takes: 'FILE [SPECIFIER]',
  arity: [1, 2],
  summary: 'Show how a file is classified, where its imports lead, and which rule decides.',
  flags: PROJECT_FLAGS,
  async run(invocation) {
    const [written, specifier] = invocation.positionals as [string, string?]
    const path = existingPath(written)
    print(await explainFile(await (await workspaceFor(invocation, { paths: [path] })).inspect(), path, specifier))
    return EXIT.clean
  },
}
