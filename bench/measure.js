// Runs processes, and boils their timings down to one figure.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CHECK_ARGS, QUIET_ENV } from './peers.js'

const sorted = (numbers) => numbers.toSorted((a, b) => a - b)
export const median = (numbers) => sorted(numbers)[numbers.length >> 1]

/** Noise only ever adds time, so a time is the mean of the fastest third of its runs. */
export function steady(numbers) {
  const fastest = sorted(numbers).slice(0, Math.ceil(numbers.length / 3))
  return fastest.reduce((sum, each) => sum + each) / fastest.length
}

/**
 * Runs Node in the app, and throws unless the JSON that it gives counts the planted violations.
 * A run that reaches `stopAtSeconds` is ended, and its time is a lower bound.
 */
export function timed(app, args, { outputFile, env, stopAtSeconds, count = (output) => output.violations } = {}) {
  const start = performance.now()
  const { stdout, stderr, error } = spawnSync(process.execPath, args, {
    cwd: app.root,
    encoding: 'utf8',
    maxBuffer: 1e9,
    timeout: (stopAtSeconds ?? 300) * 1000,
    env: { ...process.env, ...QUIET_ENV, ...env },
  })
  const seconds = (performance.now() - start) / 1000
  if (stopAtSeconds && error?.code === 'ETIMEDOUT') return { seconds, wasStopped: true }
  const file = outputFile && resolve(app.root, outputFile)
  const json = file ? existsSync(file) && readFileSync(file, 'utf8') : stdout
  if (!json) throw new Error(`${args.join(' ')} gave no result:\n${stderr}`)
  const output = JSON.parse(json)
  const found = count(output)
  if (found !== undefined && found !== app.planted) {
    throw new Error(`${args.join(' ')} found ${found} of ${app.planted} planted violations.`)
  }
  return { seconds, stderr, ...output }
}

/** A side that takes longer is run only once. */
const SLOW_SECONDS = 10

/** The runs of each side. A process starts faster after a larger one, so the sides take turns at going first. */
export function inTurns(rounds, sides, repeatsSlow = false) {
  const runs = sides.map(() => [])
  for (let round = 0; round < rounds; round++) {
    const order = sides.map((_, index) => (index + round) % sides.length)
    // Else each side would nearly always follow the same one.
    if (Math.floor(round / sides.length) % 2) order.reverse()
    for (const turn of order) {
      if (repeatsSlow || !(runs[turn][0]?.seconds > SLOW_SECONDS)) runs[turn].push(sides[turn]())
    }
  }
  return runs
}

export const secondsOf = (runs) => steady(runs.map(({ seconds }) => seconds))

export const buildOnce = (app, bundler, mode = '') =>
  timed(app, [join(import.meta.dirname, 'build-once.js'), bundler, app.root, mode])

/** The project's own output is left alone, as the build writes to `scratch`. */
export function buildProject(app, scratch, mode) {
  const outputFile = join(scratch, 'result.json')
  rmSync(outputFile, { force: true })
  return timed(app, [join(import.meta.dirname, 'build-project.js'), scratch, mode], { outputFile })
}

/** Each mode, against the build without the plugin. */
export function compareBuilds(build, rounds, modes) {
  const sides = ['', ...modes].map((mode) => () => build(mode))
  const [plain, ...others] = inTurns(rounds, sides, true)
  return others.map((checked) => ({
    seconds: secondsOf(plain),
    ratio: secondsOf(checked) / secondsOf(plain),
    megabytes: median(checked.map(({ megabytes }, round) => megabytes - plain[round].megabytes)),
    allowedMegabytes: Math.max(100, median(plain.map(({ megabytes }) => megabytes)) / 10),
  }))
}

const PRINT_PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))'

/** What `boundaries check` needs beyond Node itself. In a large build, the bundler's own peak varies by more than that. */
export function costOfCheck(app) {
  const sides = [
    () => timed(app, ['--import', PRINT_PEAK, ...CHECK_ARGS], { count: (report) => report.violations.length }),
    () => timed(app, ['--import', PRINT_PEAK, '--print', '"{}"']),
  ]
  const [check, bare] = inTurns(3, sides)
  const peakOf = (runs) => median(runs.map(({ stderr }) => Number(stderr) / 1024))
  return { ms: (secondsOf(check) - secondsOf(bare)) * 1000, megabytes: peakOf(check) - peakOf(bare) }
}
