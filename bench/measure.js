// Runs processes, and boils their timings down to one figure.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { CHECK_ARGS, QUIET_ENV } from './peers.js'

const sorted = (numbers) => numbers.toSorted((a, b) => a - b)
export const median = (numbers) => sorted(numbers)[numbers.length >> 1]

/** Noise only ever adds time, so a time is the mean of the fastest third of its runs. */
export function steady(numbers) {
  const fastest = sorted(numbers).slice(0, Math.ceil(numbers.length / 3))
  return fastest.reduce((sum, each) => sum + each) / fastest.length
}

/** Runs Node in the app, and throws unless the JSON that it gives counts the planted violations. */
export function timed(app, args, { outputFile, count = (output) => output.violations } = {}) {
  const start = performance.now()
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: app.root,
    encoding: 'utf8',
    maxBuffer: 1e9,
    timeout: 300_000,
    env: { ...process.env, ...QUIET_ENV },
  })
  const seconds = (performance.now() - start) / 1000
  const json = outputFile ? readFileSync(join(app.root, outputFile), 'utf8') : stdout
  if (!json) throw new Error(`${args.join(' ')} gave no result:\n${stderr}`)
  const output = JSON.parse(json)
  const found = count(output)
  if (found !== undefined && found !== app.planted) {
    throw new Error(`${args.join(' ')} found ${found} of ${app.planted} planted violations.`)
  }
  return { seconds, stderr, ...output }
}

export const buildOnce = (app, bundler, ...flags) =>
  timed(app, [join(import.meta.dirname, 'build-once.js'), bundler, app.root, ...flags])

export function compareBuilds(app, bundler, pairs, mode = 'checked') {
  const samples = Array.from({ length: pairs }, () => ({
    plain: buildOnce(app, bundler),
    checked: buildOnce(app, bundler, mode),
  }))
  const seconds = steady(samples.map(({ plain }) => plain.seconds))
  return {
    seconds,
    ratio: steady(samples.map(({ checked }) => checked.seconds)) / seconds,
    megabytes: median(samples.map(({ plain, checked }) => checked.megabytes - plain.megabytes)),
    checkMs: steady(samples.map(({ checked }) => checked.checkMs)),
  }
}

const PRINT_PEAK = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))'

/** What `boundaries check` needs beyond Node itself. In a large build, the bundler's own peak varies by more than that. */
export function checkMegabytes(app) {
  const peak = (args, count) => Number(timed(app, ['--import', PRINT_PEAK, ...args], { count }).stderr) / 1024
  return peak(CHECK_ARGS, (report) => report.violations.length) - peak(['--print', '"{}"'])
}
