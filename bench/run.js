// The benchmark. docs/performance.md describes its method and its options.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { build as bundle } from 'rolldown'
import manifest from '../package.json' with { type: 'json' }
import { BOUNDS } from './bounds.js'
import { chart } from './chart.js'
import { addPackages, generateApp, OPTIONS } from './generate.js'
import {
  buildOnce,
  buildProject,
  compareBuilds,
  costOfCheck,
  inTurns,
  median,
  secondsOf,
  steady,
  timed,
} from './measure.js'
import { timeCruiser, timeNx } from './other-tools.js'
import { CHECK_ARGS, checkers, configurePeers, installPeers, linters } from './peers.js'

const BUILD_TARGETS = { vite: 1.25, rolldown: 1.6, esbuild: 1.3, rspack: 1.1, webpack: 1.08, rollup: 1.15 }
const SLOW_BUNDLERS = ['rspack', 'webpack', 'rollup']
const PARTS = [
  ...Object.keys(BUILD_TARGETS),
  'eslint',
  'edits',
  'scale',
  'peers',
  'lint',
  'nx',
  'cruiser',
  'names',
  'svelte',
  'playground',
]

const text = (value) => ({ type: 'string', default: value })
const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    slow: { type: 'boolean' },
    variants: text('ts'),
    modules: text('5000'),
    runs: text('8'),
    chart: { type: 'string' },
    project: { type: 'string', multiple: true },
  },
})
const usual = values.project ? [] : PARTS.filter((part) => values.slow || !SLOW_BUNDLERS.includes(part))
const wanted = values.only?.split(',') ?? usual
const wants = (part) => wanted.includes(part)
if (wanted.some((part) => !PARTS.includes(part))) throw new Error(`--only takes any of ${PARTS.join(', ')}.`)
const [modules, runs] = [Number(values.modules), Number(values.runs)]
if (!(modules >= 1000 && runs >= 1)) throw new Error('The benchmark needs at least 1000 modules and one run.')

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'boundaries-bench-')))
const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`
const mb = (value) => `${value.toFixed(0)} MB`

function createApp(variant, size, use = 'app') {
  const root = join(scratch, `${use}-${variant}-${size}`)
  return { root, variant, planted: generateApp(root, size, variant) }
}

function row(app, measure, value, target, detail) {
  const verdict = target === undefined ? '' : `${target}${value <= target ? '' : ', missed'}`
  console.log(`| ${app.variant} | ${measure} | ${value.toFixed(value < 0.1 ? 3 : 2)} | ${verdict} | ${detail} |`)
}

const bundleFloorParts = () =>
  bundle({
    input: join(import.meta.dirname, 'floor-parts.js'),
    platform: 'node',
    external: (id) => Object.keys(manifest.dependencies).some((name) => `${id}/`.startsWith(`${name}/`)),
    output: { dir: join(import.meta.dirname, 'dist') },
  })

const boundRows = (app, measure, results) =>
  results.forEach(({ ratio, megabytes }, index) =>
    row(app, `The ${BOUNDS[index]} ${measure}`, ratio, undefined, `${mb(megabytes)} more`),
  )

function measureBuild(app, bundler) {
  const rounds = SLOW_BUNDLERS.includes(bundler) ? Math.ceil(runs / 2) : runs
  const modes = ['vite', 'esbuild', 'rspack'].includes(bundler) ? ['checked', ...BOUNDS] : ['checked']
  const [checked, ...bounds] = compareBuilds((mode) => buildOnce(app, bundler, mode), rounds, modes)
  const { ratio, seconds, megabytes, allowedMegabytes } = checked
  const memory = `${mb(megabytes)} more${megabytes > allowedMegabytes ? ', missed' : ''}`
  const limit = BUILD_TARGETS[bundler]
  row(app, `${bundler}, with the plugin over without`, ratio, limit, `${seconds.toFixed(1)} s without, ${memory}`)
  boundRows(app, `in ${bundler}, over without`, bounds)
  return { label: bundler, value: ratio, isOurs: true, limit }
}

/** Any other plugin makes the check hook every file that esbuild loads. */
function measureEsbuildBeside(app) {
  const [{ ratio, seconds, megabytes }] = compareBuilds((mode) => buildOnce(app, 'esbuild', mode), runs, ['beside'])
  const detail = `${seconds.toFixed(1)} s without, ${mb(megabytes)} more`
  row(app, 'esbuild beside another plugin, over without', ratio, undefined, detail)
}

function measureEslintConfig({ variant }) {
  const app = createApp(variant, Math.round(modules * 0.3))
  configurePeers(app.root)
  const results = compareBuilds((mode) => buildOnce(app, 'vite7', mode), Math.ceil(runs / 2), [
    'eslint',
    'eslint-uncached',
  ])
  for (const [index, { ratio, seconds }] of results.entries()) {
    const measure = `vite7 with \`eslint: true\`${index ? ' and no cache' : ''}, over without the plugin`
    row(app, measure, ratio, 1.1, `${seconds.toFixed(1)} s without`)
  }
}

/** Components take longer to scan, and beside a plugin that resolves, the check cannot overlap with linking. */
function measureComponents() {
  const app = createApp('svelte', Math.round(modules * 0.3))
  const [{ ratio, seconds }] = compareBuilds((mode) => buildOnce(app, 'vite', mode), runs, ['checked'])
  row(app, 'vite, with the plugin over without', ratio, 1.05, `${seconds.toFixed(1)} s without`)
}

/** So small an app shows the fixed cost. */
function measurePlayground() {
  const app = { root: join(import.meta.dirname, '../playground'), variant: 'playground' }
  const build = (mode) => timed(app, [join(import.meta.dirname, 'build-playground.js'), join(scratch, 'dist'), mode])
  const [cached, uncached, ...bounds] = compareBuilds(build, runs * 3, ['checked', 'uncached', ...BOUNDS])
  row(app, 'vite, with the plugin over without', cached.ratio, 1.25, `${cached.seconds.toFixed(2)} s without`)
  row(app, 'The same without the cache', uncached.ratio, undefined, '')
  boundRows(app, 'over without', bounds)
}

function measureProject(folder) {
  // npm runs a script in the package's folder, and says where it was called.
  const root = realpathSync(resolve(process.env.INIT_CWD ?? '.', folder))
  const app = { root, variant: basename(root) }
  const build = (mode) => buildProject(app, scratch, mode)
  // This build also fills the cache.
  const { version, files } = build('eslint')
  const names = { eslint: '`eslint: true`', 'eslint-uncached': '`eslint: true` and no cache' }
  if (Number.parseInt(version) >= 8) for (const mode of BOUNDS) names[mode] = `The ${mode}`
  const results = compareBuilds(build, runs, Object.keys(names))
  for (const [index, name] of Object.values(names).entries()) {
    const { ratio, seconds, megabytes } = results[index]
    const detail = `Vite ${version}, ${files} files, ${seconds.toFixed(1)} s without, ${mb(megabytes)} more`
    row(app, `${name}, over without the plugin`, ratio, undefined, detail)
  }
}

function measureEdits(app) {
  const editMs = (script, argument) => median(timed(app, [join(import.meta.dirname, script), argument]).editMs)
  const compare = (measure, edit, cold, target) => row(app, measure, edit / cold, target, `${ms(edit)} and ${ms(cold)}`)
  const inBuild = steady([1, 2, 3].map(() => buildOnce(app, 'vite', 'serial').checkMs))
  compare('Work after an edit in dev, over a cold build’s', editMs('edit-in-dev.js', app.root), inBuild, 0.02)
  const cold = secondsOf(inTurns(runs, [() => timed(app, CHECK_ARGS, { count: (out) => out.violations.length })])[0])
  compare('One edit in the lint rule, over a cold check', editMs('edit-live.js', 'lint'), cold * 1000, 0.05)
  compare('One edit in `--watch`, over a cold check', editMs('edit-live.js', 'watch'), cold * 1000, 0.05)
}

function measureScale(app) {
  const sizes = [modules * 10, modules]
  const apps = sizes.map((size) => createApp(app.variant, size, 'scale'))
  for (const beside of ['', ', with 200 built packages']) {
    if (beside) apps.forEach(({ root }, index) => addPackages(root, Math.round(sizes[index] / 1000)))
    const [more, less] = apps.map(costOfCheck)
    for (const [measure, key, unit] of [
      ['Time', 'ms', ms],
      ['Memory', 'megabytes', mb],
    ]) {
      const detail = `${unit(more[key])} and ${unit(less[key])}`
      row(app, `${measure} at ten times the modules${beside}`, more[key] / less[key], 12, detail)
    }
  }
}

function timeTools(app, tools) {
  configurePeers(app.root)
  const times = inTurns(
    runs,
    tools.map((tool) => () => timed(app, tool.args, tool)),
  )
  return tools.map(({ name, target }, index) => ({
    label: name,
    value: secondsOf(times[index]),
    target,
    isOurs: index === 0,
  }))
}

const compareTools = (app, one, other, target) =>
  row(
    app,
    `${one.label} over ${other.label}`,
    one.value / other.value,
    target,
    `${one.value.toFixed(2)} s and ${other.value.toFixed(2)} s`,
  )

function measureCheckers(app) {
  const bars = timeTools(app, [
    ...checkers(),
    ...BOUNDS.map((mode) => ({ name: `The ${mode}`, args: [join(import.meta.dirname, 'floor-check.js'), mode] })),
  ])
  const bounds = bars.splice(-BOUNDS.length)
  for (const peer of bars.slice(1)) compareTools(app, bars[0], peer, peer.target)
  for (const bound of bounds) compareTools(app, bound, bars[1])
  return bars
}

function measureLinters(app) {
  const [ours, theirs, bare] = timeTools(app, linters())
  compareTools(app, ours, theirs, 0.5)
  compareTools(app, bare, theirs)
  return theirs
}

function timeFollowNames() {
  const app = createApp('jsx', modules, 'names')
  const dependencies = { ...OPTIONS.dependencies, followNames: true }
  writeFileSync(join(app.root, 'names.json'), JSON.stringify({ ...OPTIONS, dependencies }))
  const side = (config) => () =>
    timed(app, [...CHECK_ARGS, '--config', config], { count: (out) => out.violations.length })
  return inTurns(runs, ['names.json', 'boundaries.config.json'].map(side)).map(secondsOf)
}

function measureOptions({ variant }) {
  const compare = (app, measure, one, other, target) =>
    row(app, measure, one / other, target, `${one.toFixed(2)} s and ${other.toFixed(2)} s`)
  if (wants('nx')) {
    const [cached, uncached, theirs, small] = timeNx(scratch, runs)
    const app = { variant: '300 packages' }
    compare(app, '`--nx` over ESLint with only Nx’s rule', cached, theirs, 0.2)
    compare(app, 'The same without our cache', uncached, theirs)
    compare(app, '`--nx` at 300 packages over 30', cached, small, 10)
  }
  if (wants('names'))
    compare({ variant: 'jsx' }, '`boundaries check` with `followNames` over without', ...timeFollowNames(), 1.3)
  for (const size of wants('cruiser') ? [Math.round(modules / 5), modules] : []) {
    const app = createApp(variant, size, 'cruised')
    const { seconds, wasStopped } = timeCruiser(app, runs)
    const measure = `\`--dependency-cruiser\` over that tool${wasStopped ? ', which was stopped,' : ''} at ${size} modules`
    compare(app, measure, ...seconds, size === modules ? 0.1 : undefined)
  }
}

/** Prints the app's rows, and returns the panels of its chart. */
function measure(app) {
  const builds = Object.keys(BUILD_TARGETS)
    .filter(wants)
    .map((bundler) => measureBuild(app, bundler))
  if (wants('esbuild')) measureEsbuildBeside(app)
  if (wants('eslint')) measureEslintConfig(app)
  if (wants('svelte') && app.variant === 'ts') measureComponents()
  if (wants('playground') && app.variant === 'ts') measurePlayground()
  if (wants('edits')) measureEdits(app)
  if (wants('scale') && app.variant === 'ts') measureScale(app)
  if (app.variant === 'ts') measureOptions(app)
  const checks = wants('peers') ? measureCheckers(app) : []
  if (wants('lint')) checks.push(measureLinters(app))
  return [
    { title: 'Build time with the plugin over without. The red mark is the target.', unit: '×', bars: builds },
    { title: 'Time to check the app without building it', unit: ' s', bars: checks },
  ].filter(({ bars }) => bars.length > 0)
}

try {
  if (['peers', 'lint', 'eslint'].some(wants)) installPeers()
  await bundleFloorParts()
  console.log(`${modules} modules, ${runs} runs, ${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`)
  console.log('| App | Measure | Ratio | Target | From |\n| --- | --- | --- | --- | --- |')
  values.project?.forEach(measureProject)
  const variants = wanted.length > 0 ? values.variants.split(',') : []
  const [panels = []] = variants.map((variant) => measure(createApp(variant, modules)))
  if (values.chart) writeFileSync(values.chart, chart(panels))
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
