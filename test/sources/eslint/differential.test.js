// Random configs, judged by us and by the real ESLint plugins. CONFIGS and SEED make a longer or another run.
import { expect, it } from 'vitest'
import { createApp } from '../../support/app.js'
import { createRandom } from '../../support/random.js'
import { generateConfig } from './generate.js'
import { judge, lint } from './oracle.js'
import { FILES, IMPORTS_PER_FILE, PACKAGES, SOURCES } from './tree.js'

const CONFIGS = Number(process.env.CONFIGS ?? 45)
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

      // Each rule is compared by itself, but a verdict counts once: one import under one config.
      const importsAmong = (places) =>
        new Set(places.map((place) => place.split(' ')[1]).filter((at) => !at.endsWith(':1')))
      const disputed = importsAmong(mentioned.filter((place) => !agreed.includes(place)))
      tally.disputed += disputed.size
      tally.verdicts += SOURCES.length * IMPORTS_PER_FILE - disputed.size
      tally.denials += [...importsAmong([...theirs[0]])].filter((at) => !disputed.has(at)).length
    }

    process.stdout.write(`${JSON.stringify(tally)}\n`)
    expect(tally.verdicts).toBeGreaterThan(15_000)
    expect(tally.denials / tally.verdicts).toBeGreaterThan(0.25)
  },
)
