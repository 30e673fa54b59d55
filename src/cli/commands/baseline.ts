import { keyOf, readBaseline } from '../../core/baseline/file.ts'
import { absolutePath } from '../../core/disk/files.ts'
import { terminalStyle } from '../../core/report/terminal.ts'
import { formatNotices, TAG } from '../../core/report/text.ts'
import { relativePath } from '../../core/shared/paths.ts'
import { counted } from '../../core/shared/text.ts'
import { openWorkspace, optionsFrom } from '../../standalone/workspace.ts'
import { EXIT, print, PROJECT_FLAGS, type Command } from '../command.ts'
import { progress } from '../progress.ts'

export const baseline: Command = {
  takes: '',
  arity: [0, 0],
  summary: "Record today's violations, so that only new ones fail.",
  flags: { force: { help: 'Start afresh, even over a baseline that cannot be read.' }, ...PROJECT_FLAGS },
  async run(invocation) {
    const skipsBaseline = invocation.flag('force').boolean(false)
    const { checker, judge, request } = await openWorkspace({ options: optionsFrom(invocation), skipsBaseline })
    const { result } = await checker.check(judge, { ...request, writesBaseline: true })
    progress.end()

    const { run, baseline: before = new Map() } = judge.project
    const { path } = run.baseline!
    const after = readBaseline(path)!
    const added = after.filter((entry) => !before.has(keyOf(entry))).length
    const dropped = before.size + added - after.length
    for (const notice of formatNotices({ ...result, noticesAreErrors: false }, terminalStyle())) console.error(notice)
    print(
      `${TAG} ${relativePath(absolutePath('.'), path)} lists ${counted(after.length, 'known violation')}: ${added} added, ${dropped} dropped.`,
    )
    return EXIT.clean
  },
}
