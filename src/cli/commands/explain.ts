import { explainFile } from '../explain.ts'
import { existingPath } from '../../standalone/checkout.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { checkoutFor } from '../open.ts'

export const explain: Command = {
  takes: 'FILE [SPECIFIER]',
  arity: [1, 2],
  summary: 'Show how a file is classified, where its imports lead, and which rule decides.',
  flags: PROJECT_FLAGS,
  async run(invocation) {
    const [written, specifier] = invocation.positionals as [string, string?]
    const path = existingPath(written)
    const checkout = await checkoutFor(invocation, { paths: [path] })
    print(await explainFile(await checkout.check({ isDry: true }), path, specifier))
    return EXIT.clean
  },
}
