import { keyOf, readBaseline } from '../../core/baseline/file.ts'
import { absolutePath } from '../../core/disk/files.ts'
import { terminalStyle } from '../../core/report/terminal.ts'
import { formatNotices } from '../../core/report/text.ts'
import { relativePath } from '../../core/shared/paths.ts'
import { TAG } from '../../core/shared/plugin-name.ts'
import { counted } from '../../core/shared/text.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { progress } from '../progress.ts'
import { workspaceFor } from '../wishes.ts'

export const baseline: Command = {
  takes: '',
  arity: [0, 0],
  summary: "Record today's violations, so that only new ones fail.",
  flags: { force: { help: 'Start afresh, even over a baseline that cannot be read.' }, ...PROJECT_FLAGS },
  async run(invocation) {
    const skipsBaseline = invocation.flag('force').boolean(false)
    const { report, project } = await (
      await workspaceFor(invocation, { skipsBaseline })
    ).check({ writesBaseline: true })
    progress.end()

    const { run, baseline: before = new Map() } = project
    const { path } = run.baseline!
    const after = readBaseline(path)!
    const added = after.filter((entry) => !before.has(keyOf(entry))).length
    const dropped = before.size + added - after.length
    for (const notice of formatNotices({ ...report, noticesAreErrors: false }, terminalStyle())) console.error(notice)
    print(
      `${TAG} ${relativePath(absolutePath('.'), path)} lists ${counted(after.length, 'known violation')}: ${added} added, ${dropped} dropped.`,
    )
    return EXIT.clean
  },
}
