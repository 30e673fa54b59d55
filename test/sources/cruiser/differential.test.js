// Holds `--dependency-cruiser` to the real tool. `ISLANDS` makes each project larger.
import { expect, it } from 'vitest'
import { createApp } from '../../support/app.js'
import { cliReport } from '../../support/cli.js'
import { createRandom } from '../../support/random.js'
import { randomProject } from './generate.js'
import { inEachVersion, rowsOf } from './oracle.js'

const OPTIONS = [
  { tsPreCompilationDeps: true },
  {},
  { tsPreCompilationDeps: 'specify', exclude: 'lib/b', doNotFollow: { path: ['node_modules', 'deep'] } },
  { tsPreCompilationDeps: true, includeOnly: '^src', exclude: { dynamic: true }, moduleSystems: ['es6'] },
]

it.each(inEachVersion(OPTIONS.map((options, at) => ({ options, at }))))(
  'gives the verdicts of version $version under $options',
  { timeout: 600_000 },
  async ({ depcruise, options, at }) => {
    const app = createApp(
      randomProject(createRandom(Number(process.env.SEED ?? 1) * 10 + at), Number(process.env.ISLANDS ?? 12), options),
    )
    const [{ stdout, stderr }, { violations }] = await Promise.all([
      depcruise(app, 'src -T json'),
      cliReport(app, '--dependency-cruiser'),
    ])
    expect(stderr).toBe('')
    const { summary, modules } = JSON.parse(stdout)
    const rules = app.json('.dependency-cruiser.json')
    // The tool's summary loses a `required` violation of a file that another rule's chain starts at.
    const unmet = modules.flatMap(({ source, rules: broken = [] }) =>
      broken
        .filter((rule) => rules.required.some(({ name }) => name === rule.name))
        .map((rule) => ({ type: 'module', from: source, rule })),
    )
    const [ours, theirs] = rowsOf([...summary.violations, ...unmet], violations)
    const told = (rows, others) =>
      rows
        .filter((row) => !others.includes(row))
        .map(
          (row) =>
            `${row} ${JSON.stringify([...rules.forbidden, ...rules.required].find(({ name }) => row.startsWith(`${name} `)))}`,
        )
    expect({ onlyOurs: told(ours, theirs), onlyTheirs: told(theirs, ours) }).toEqual({ onlyOurs: [], onlyTheirs: [] })
    expect(theirs.length).toBeGreaterThan(50)
    // Each dependency is judged by its island's six forbidden rules, and by the allowed ones.
    if (process.env.ISLANDS) console.log(`${summary.totalDependenciesCruised * 7} verdicts, ${theirs.length} refusals`)
  },
)
