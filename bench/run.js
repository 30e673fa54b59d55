// The benchmark. docs/performance.md describes its method and its options.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { chart } from './chart.js'
import { generateApp } from './generate.js'
import { buildOnce, checkMegabytes, compareBuilds, median, steady, timed } from './measure.js'
import { checkers, configurePeers, installPeers } from './peers.js'

const BUILD_TARGETS = { vite: 1.25, rolldown: 1.4, esbuild: 1.25, rspack: 1.1, webpack: 1.08, rollup: 1.15 }
const SLOW_BUNDLERS = ['rspack', 'webpack', 'rollup']
/** A checker that takes longer is run only once. */
const SLOW_SECONDS = 10
const MEGABYTES_TARGET = 100

const text = (value) => ({ type: 'string', default: value })
const { values } = parseArgs({
  options: {
    only: text([...Object.keys(BUILD_TARGETS), 'peers', 'dev', 'scale'].join()),
    variants: text('ts,jsx'),
    modules: text('5000'),
    runs: text('12'),
    chart: { type: 'string' },
  },
})
const wants = (part) => values.only.split(',').includes(part)
const [modules, runs] = [Number(values.modules), Number(values.runs)]
if (!(modules >= 1000 && runs >= 1)) throw new Error('The benchmark needs at least 1000 modules and one run.')

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'boundaries-bench-')))
const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`
const mb = (value) => `${value.toFixed(0)} MB`

function createApp(variant, size) {
  const root = join(scratch, `${variant}-${size}`)
  return { root, variant, planted: generateApp(root, size, variant) }
}

function row(app, measure, value, target, detail) {
  const verdict = target === undefined ? '' : `${target}${value <= target ? '' : ', missed'}`
  console.log(`| ${app.variant} | ${measure} | ${value.toFixed(value < 0.1 ? 3 : 2)} | ${verdict} | ${detail} |`)
}

function measureBuild(app, bundler) {
  const pairs = SLOW_BUNDLERS.includes(bundler) ? Math.ceil(runs / 3) : runs
  const { ratio, seconds, checkMs, megabytes } = compareBuilds(app, bundler, pairs)
  const memory = `${mb(megabytes)} more${megabytes > MEGABYTES_TARGET ? ', missed' : ''}`
  const limit = BUILD_TARGETS[bundler]
  row(
    app,
    `${bundler}, with the plugin over without`,
    ratio,
    limit,
    `${seconds.toFixed(1)} s without, ${ms(checkMs)} in the check, ${memory}`,
  )
  return { label: bundler, value: ratio, isOurs: true, limit }
}

/** The time of a Vite build's check when it does not overlap with rendering. */
const coldMs = (app, count) => steady(Array.from({ length: count }, () => buildOnce(app, 'vite', 'serial').checkMs))

function measureEdit(app) {
  const cold = coldMs(app, runs)
  const edit = median(timed(app, [join(import.meta.dirname, 'edit-in-dev.js'), app.root]).editMs)
  row(app, 'Work after an edit in dev, over a cold build’s', edit / cold, 0.02, `${ms(edit)} and ${ms(cold)}`)
}

function measureScale(app) {
  const large = createApp(app.variant, modules * 10)
  for (const [measure, of, unit] of [
    ['Time', (each) => coldMs(each, 3), ms],
    ['Memory', checkMegabytes, mb],
  ]) {
    const [more, less] = [of(large), of(app)]
    row(app, `${measure} at ten times the modules`, more / less, 12, `${unit(more)} and ${unit(less)}`)
  }
}

function measureCheckers(app) {
  configurePeers(app.root)
  const tools = checkers().map((tool) => ({ ...tool, times: [] }))
  for (let run = 0; run < runs; run++) {
    for (const tool of tools)
      if (run === 0 || tool.times[0] < SLOW_SECONDS) tool.times.push(timed(app, tool.args, tool).seconds)
  }
  const bars = tools.map(({ name, times, target }, index) => ({
    label: name,
    value: steady(times),
    target,
    isOurs: index === 0,
  }))
  const [ours, ...peers] = bars
  for (const { label, value, target } of peers) {
    row(
      app,
      `\`boundaries check\` over ${label}`,
      ours.value / value,
      target,
      `${ours.value.toFixed(2)} s and ${value.toFixed(2)} s`,
    )
  }
  return bars
}

/** Prints the app's rows, and returns the panels of its chart. */
function measure(app) {
  const builds = Object.keys(BUILD_TARGETS)
    .filter(wants)
    .map((bundler) => measureBuild(app, bundler))
  if (wants('dev')) measureEdit(app)
  if (wants('scale') && app.variant === 'ts') measureScale(app)
  const checks = wants('peers') ? measureCheckers(app) : []
  return [
    { title: 'Build time with the plugin over without. The red mark is the target.', unit: '×', bars: builds },
    { title: 'Time to check the app without building it', unit: ' s', bars: checks },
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
