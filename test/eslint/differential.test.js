// Random configs, judged by us and by the real ESLint plugins. CONFIGS and SEED make a longer or another run.
import { expect, it } from 'vitest'
import { createApp } from '../support/app.js'
import { createRandom } from '../support/random.js'
import { generateConfig } from './generate.js'
import { judge, lint } from './oracle.js'
import { FILES, LINES_PER_FILE, PACKAGES, SOURCES } from './tree.js'

const CONFIGS = Number(process.env.CONFIGS ?? 25)
const SEED = Number(process.env.SEED ?? 1)

it(
  'gives the verdicts on which the versions that accept a config agree',
  { timeout: 60_000 + CONFIGS * 10_000 },
  async () => {
    const app = createApp(FILES, { packages: PACKAGES })
    const tally = { verdicts: 0, denials: 0, disputed: 0 }

    for (let seed = SEED; seed < SEED + CONFIGS; seed++) {
      const config = generateConfig(createRandom(seed))
      const theirs = [5, 6, 7]
        .filter((version) => version >= config.syntax)
        .flatMap((version) => lint(version, app, SOURCES, config) ?? [])
      expect(theirs.length, `no version accepts seed ${seed}: ${JSON.stringify(config)}`).toBeGreaterThan(0)
      const ours = await judge(app, SOURCES, config)

      const mentioned = [...new Set([ours, ...theirs].flatMap((places) => [...places]))]
      const agreed = mentioned.filter((place) => theirs.every((places) => places.has(place) === theirs[0].has(place)))
      const differences = agreed.filter((place) => ours.has(place) !== theirs[0].has(place))
      const story = differences.slice(0, 6).map((place) => {
        const [file, line] = place.split(' ')[1].split(':')
        return `${ours.has(place) ? 'only we report' : 'we miss'} ${place}: ${FILES[file].split('\n')[line - 1]}`
      })
      expect.soft(story, `seed ${seed}: ${JSON.stringify(config)}`).toEqual([])

      // A verdict is one rule's say on one import, or for `no-unknown-files` on one file.
      const asked = SOURCES.length * ((LINES_PER_FILE - 1) * (Object.keys(config.rules).length - 1) + 1)
      tally.disputed += mentioned.length - agreed.length
      tally.verdicts += asked - (mentioned.length - agreed.length)
      tally.denials += agreed.filter((place) => theirs[0].has(place)).length
    }

    process.stdout.write(`${JSON.stringify(tally)}\n`)
    expect(tally.verdicts).toBeGreaterThan(15_000)
    expect(tally.denials / tally.verdicts).toBeGreaterThan(0.1)
  },
)
