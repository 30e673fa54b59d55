import type { Options } from '../../core/config/options.ts'
import { counted } from '../../core/shared/text.ts'
import { openCheckout } from '../../standalone/checkout.ts'

/** The lines that turn `followNames` on, if today's code then has nothing more to answer for. */
export async function followNamesLines(folder: string, rules: Options): Promise<string[]> {
  const options: Options = {
    ...rules,
    dependencies: { ...rules.dependencies, followNames: true },
    config: false,
    root: folder,
    baseline: false,
  }
  const { findings, report } = await (await openCheckout({ options })).check({ isDry: true })
  const count =
    findings.filter(({ chain }) => chain).length +
    report.notices.filter(({ code }) => code === 'unfollowed-name').length
  const purpose = '// A barrel may not hand on what its importer may not have.'
  return [purpose, count === 0 ? 'followNames: true,' : `// followNames: true, // ${counted(count, 'violation')} today`]
}
