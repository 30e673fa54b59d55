import { absolutePath } from '../../core/disk/files.ts'
import { terminalStyle } from '../../core/report/terminal.ts'
import { formatNotices } from '../../core/report/text.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { relativePath } from '../../core/shared/paths.ts'
import { TAG } from '../../core/shared/plugin-name.ts'
import { counted } from '../../core/shared/text.ts'
import { pruneBaseline, updateBaseline } from '../update-baseline.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { progress } from '../progress.ts'
import { checkoutFor } from '../open.ts'

export const baseline: Command = {
  takes: '',
  arity: [0, 0],
  summary: "Record today's violations, so that only new ones fail.",
  flags: {
    prune: { help: 'Only drop what is mended, and follow renamed files. Never add.' },
    force: { help: 'Start afresh, even over a baseline that cannot be read.' },
    ...PROJECT_FLAGS,
  },
  async run(invocation) {
    const [prunes, skipsBaseline] = ['prune', 'force'].map((name) => invocation.flag(name).boolean(false))
    if (prunes && skipsBaseline) throw new BoundariesError('Choose --prune or --force, not both.')
    const checkout = await checkoutFor(invocation, { skipsBaseline })
    const { path, count, added, dropped, renamed, unchecked, notices } = await (
      prunes ? pruneBaseline : updateBaseline
    )(checkout)
    progress.end()
    for (const notice of formatNotices({ notices, noticesAreErrors: false }, terminalStyle())) console.error(notice)
    const changes = `${prunes ? `${renamed} renamed` : `${added} added`}, ${dropped} dropped`
    print(`${TAG} ${relativePath(absolutePath('.'), path)} lists ${counted(count, 'known violation')}: ${changes}.`)
    if (unchecked > 0) print(`${TAG} Kept, since this run could not check them: ${unchecked}.`)
    return EXIT.clean
  },
}
