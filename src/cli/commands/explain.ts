import type { Build } from '../../core/check/checker.ts'
import { absolutePath, isFile, statOf } from '../../core/disk/files.ts'
import { SourceCache } from '../../core/graph/sources.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { toPosix } from '../../core/shared/paths.ts'
import { existingPath } from '../../standalone/checkout.ts'
import { isStart } from '../../standalone/source-files.ts'
import { type Command, EXIT, print, PROJECT_FLAGS, shownAs, TEXT_OR_JSON } from '../command.ts'
import { explainFile } from '../explain/explanation.ts'
import { formatExplanation } from '../explain/text.ts'
import { checkoutFor } from '../open.ts'

export const explain: Command = {
  takes: 'FILE [TARGET]',
  arity: [1, 2],
  summary: 'Show what a file may import, where its imports lead, and which rule decides.',
  flags: { ...TEXT_OR_JSON, ...PROJECT_FLAGS },
  async run(invocation) {
    const show = shownAs(invocation, formatExplanation)
    const [written, target] = invocation.positionals as [string, string?]
    const path = absolutePath(toPosix(written))
    const isDraft = !statOf(path) && isStart(path)
    if (!isDraft && !isFile(existingPath(written)))
      throw new BoundariesError(`${written} is not a source file of the project.`)

    const sources = new SourceCache()
    if (isDraft) sources.unsaved.set(path, '')
    const checkout = await checkoutFor(invocation, { sources })
    const record: Build['record'] = async (graph) => {
      const starts = await checkout.build.record(graph)
      if (isDraft) graph.assume(path)
      return { ...starts, roots: [...starts.roots, path, ...(checkout.build.idle ?? [])] }
    }
    const check = await checkout.check({ isDry: true, record })
    const file = check.modules.find((module) => module.path === path)
    if (!file) throw new BoundariesError(`${written} is not a source file of the project.`)
    print(show(await explainFile(check, file, target)))
    return EXIT.clean
  },
}
