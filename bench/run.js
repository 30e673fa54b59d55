// The benchmark. docs/performance.md describes its method and its options.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chart } from './chart.js'
import { generateApp } from './generate.js'
import { checkers, configurePeers, installPeers, QUIET_ENV } from './peers.js'

const BUILD_TARGETS = { vite: 1.25, rolldown: 1.4, esbuild: 1.25, rspack: 1.1, webpack: 1.08, rollup: 1.15 }
const SLOW_BUNDLERS = ['rspack', 'webpack', 'rollup']
const text = (value) => ({ type: 'string', default: value })
const { values } = parseArgs({
  options: {
    only: text([...Object.keys(BUILD_TARGETS), 'peers', 'dev', 'scale'].join()),
    variants: text('ts,jsx'),
    modules: text('5000'),
    runs: text('9'),
    chart: { type: 'string' },
  },
})
const wants = (part) => values.only.split(',').includes(part)
const [modules, runs] = [Number(values.modules), Number(values.runs)]

if (!(modules >= 1000 && runs >= 1)) throw new Error('The benchmark needs at least 1000 modules and one run.')

const sorted = (numbers) => numbers.toSorted((a, b) => a - b)
const median = (numbers) => sorted(numbers)[numbers.length >> 1]
/** Noise only ever adds time, so a time is the mean of the fastest third of its runs. */
function steady(numbers) {
  const fastest = sorted(numbers).slice(0, Math.ceil(numbers.length / 3))
  return fastest.reduce((sum, each) => sum + each) / fastest.length
}

function timed(app, args, { outputFile, count = (output) => output.violations } = {}) {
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
  if (found !== undefined && found !== app.planted)
    throw new Error(`${args.join(' ')} found ${found} of ${app.planted} planted violations.`)
  return { seconds, ...output }
}

function compareBuilds(app, bundler, pairs, mode = 'checked') {
  const build = (...flags) => timed(app, [join(import.meta.dirname, 'build-once.js'), bundler, app.root, ...flags])
  const samples = Array.from({ length: pairs }, () => ({ plain: build(), checked: build(mode) }))
  const seconds = steady(samples.map(({ plain }) => plain.seconds))
  return {
    seconds,
    ratio: steady(samples.map(({ checked }) => checked.seconds)) / seconds,
    megabytes: median(samples.map(({ plain, checked }) => checked.megabytes - plain.megabytes)),
    checkMs: steady(samples.map(({ checked }) => checked.checkMs)),
  }
}

function row(app, measure, value, target, detail) {
  const verdict = target === undefined ? '' : `${target}${value <= target ? '' : ', missed'}`
  console.log(`| ${app.variant} | ${measure} | ${value.toFixed(value < 0.1 ? 3 : 2)} | ${verdict} | ${detail} |`)
}

function measureCheckers(app) {
  configurePeers(app.root)
  const tools = checkers().map((tool) => ({ ...tool, times: [] }))
  for (let run = 0; run < runs; run++) {
    for (const tool of tools) if (run === 0 || !tool.isSlow) tool.times.push(timed(app, tool.args, tool).seconds)
  }
  const [ours, ...peers] = tools.map(({ name, times }, index) => ({
    label: name,
    value: steady(times),
    isOurs: index === 0,
  }))
  peers.forEach(({ label, value }, index) =>
    row(
      app,
      `\`boundaries check\` over ${label}`,
      ours.value / value,
      index === 0 ? 1 : undefined,
      `${ours.value.toFixed(2)} s and ${value.toFixed(2)} s`,
    ),
  )
  return [ours, ...peers]
}

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'boundaries-bench-')))
function createApp(variant, size) {
  const root = join(scratch, `${variant}-${size}`)
  return { root, variant, planted: generateApp(root, size, variant) }
}

function measure(app) {
  const builds = new Map()
  for (const [bundler, target] of Object.entries(BUILD_TARGETS).filter(([name]) => wants(name))) {
    const build = compareBuilds(app, bundler, SLOW_BUNDLERS.includes(bundler) ? Math.ceil(runs / 3) : runs)
    builds.set(bundler, build)
    row(
      app,
      `${bundler}, with the plugin over without`,
      build.ratio,
      target,
      `${build.seconds.toFixed(1)} s without, ${build.megabytes.toFixed(0)} MB more`,
    )
  }

  const cold = (wants('dev') || wants('scale')) && compareBuilds(app, 'vite', runs, 'serial')
  if (cold)
    row(
      app,
      'vite, where the check cannot overlap with rendering',
      cold.ratio,
      undefined,
      `${cold.checkMs.toFixed(0)} ms in the check`,
    )
  if (wants('dev')) {
    const editMs = median(timed(app, [join(import.meta.dirname, 'edit-in-dev.js'), app.root]).editMs)
    row(
      app,
      'Work after an edit in dev, over a cold build’s',
      editMs / cold.checkMs,
      0.02,
      `${editMs.toFixed(1)} ms and ${cold.checkMs.toFixed(0)} ms`,
    )
  }
  if (wants('scale') && app.variant === 'ts') {
    const large = compareBuilds(createApp('ts', modules * 10), 'vite', 2, 'serial')
    row(app, 'Time at ten times the modules', large.checkMs / cold.checkMs, 12, `${large.checkMs.toFixed(0)} ms`)
    row(
      app,
      'Extra memory at ten times the modules',
      large.megabytes / cold.megabytes,
      12,
      `${large.megabytes.toFixed(0)} MB`,
    )
  }

  const ratios = [...builds].map(([label, { ratio }]) => ({
    label,
    value: ratio,
    isOurs: true,
    limit: BUILD_TARGETS[label],
  }))
  return [
    { title: 'Build time with the plugin over without. The red mark is the target.', unit: '×', bars: ratios },
    {
      title: 'Time to check the app without building it',
      unit: ' s',
      bars: wants('peers') ? measureCheckers(app) : [],
    },
  ].filter(({ bars }) => bars.length > 0)
}

try {
  if (wants('peers')) installPeers()
  console.log(`${modules} modules, ${runs} runs, ${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`)
  console.log('| App | Measure | Ratio | Target | From |\n| --- | --- | --- | --- | --- |')
  const [panels] = values.variants.split(',').map((variant) => measure(createApp(variant, modules)))
  if (values.chart) writeFileSync(values.chart, chart(panels))
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
