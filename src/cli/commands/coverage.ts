import { type Command, EXIT, print, PROJECT_FLAGS, shownAs, TEXT_OR_JSON } from '../command.ts'
import { coverageReportOf, formatCoverage } from '../coverage.ts'
import { checkoutFor } from '../open.ts'

export const coverage: Command = {
  takes: '',
  arity: [0, 0],
  summary: 'Show which folders no rule watches, and how many imports each rule decided.',
  flags: { ...TEXT_OR_JSON, ...PROJECT_FLAGS },
  async run(invocation) {
    const show = shownAs(invocation, formatCoverage)
    print(show(coverageReportOf(await (await checkoutFor(invocation)).check({ isDry: true }))))
    return EXIT.clean
  },
}
