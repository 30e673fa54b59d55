import { FORMATS } from '../../core/report/formats.ts'
import { describeError } from '../../core/report/terminal.ts'
import { formatNotices, formatSummary } from '../../core/report/text.ts'
import { hasFailed, type Report } from '../../core/report/types.ts'
import { BoundariesError } from '../../core/shared/errors.ts'
import { watchCheckout } from '../../live/watch.ts'
import { type CheckoutRequest, existingPath } from '../../standalone/checkout.ts'
import { type Command, EXIT, print, PROJECT_FLAGS, readerGone } from '../command.ts'
import { fixViolations } from '../fix.ts'
import { checkoutFor, optionsFrom } from '../open.ts'

const FORMAT_NAMES = Object.keys(FORMATS) as (keyof typeof FORMATS)[]

const CLEAR_SCREEN = '\u001B[2J\u001B[3J\u001B[H'

async function keepChecking(request: CheckoutRequest, format: (report: Report) => string): Promise<void> {
  let shown: string | undefined
  for await (const { check, fault } of watchCheckout(request)) {
    const text = check ? format(check.report) : describeError(fault)
    if (text === shown) continue
    shown = text
    if (process.stdout.isTTY) print(`${CLEAR_SCREEN}${text}\n\nWatching for changes.`)
    else if (check) print(text)
    else console.error(text)
  }
}

export const check: Command = {
  takes: '[paths]',
  arity: [0, Infinity],
  summary: 'Check every source file, reached by a build or not.',
  flags: {
    format: { value: FORMAT_NAMES.join('|'), help: 'Default: text.' },
    fix: { help: 'Mend the imports for which that can be proved, and report the rest.' },
    watch: { help: 'Check again after each change.' },
    ...PROJECT_FLAGS,
  },
  async run(invocation) {
    const format = FORMATS[invocation.flag('format').oneOf(FORMAT_NAMES, 'text')]
    const paths = invocation.positionals.map((path) => existingPath(path))
    if (invocation.flag('fix').boolean(false)) {
      if (invocation.flag('watch').value) throw new BoundariesError('Choose --fix or --watch, not both.')
      const told = await fixViolations({ options: optionsFrom(invocation), paths })
      // Another format's reader expects nothing else on standard output.
      ;(format === FORMATS.text ? print : console.error)(`${told}\n`)
    }
    if (invocation.flag('watch').value) {
      await Promise.race([readerGone, keepChecking({ options: optionsFrom(invocation), paths }, format)])
      return EXIT.clean
    }
    const { report } = await (await checkoutFor(invocation, { paths })).check()
    const text = format(report)
    if (text) print(text)
    // This format has nothing but violations, for a program to read.
    if (format === FORMATS.short) console.error([...formatNotices(report), formatSummary(report)].join('\n'))
    return hasFailed(report) ? EXIT.violations : EXIT.clean
  },
}
