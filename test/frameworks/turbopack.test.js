// The stand-in for Turbopack, held to real builds.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { scan } from '../../src/core/scan/scan.ts'
import { configOf } from '../../src/next/layers.ts'
import { modularizer } from '../../src/next/modularize.ts'
import { appOf } from '../../src/next/settings.ts'
import { createApp, markedIn, REPOSITORY } from '../support/app.js'
import { createNextApp, printedIn, runHost, serveHost } from '../support/hosts.js'
import { createRandom } from '../support/random.js'

const SLOW = { timeout: 90_000 }
const ZONES = { zones: [{ target: './app', from: './db' }] }
const CONDITIONS = ['react-server', 'browser', 'node', 'edge-light', 'production', 'development']
const range = (count) => Array.from({ length: count }, (_, at) => at)

const marksIn = (app, folder) =>
  readdirSync(app.path(folder), { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => app.read(`${folder}/${name}`).match(/(?<=MARK:)[\w/-]+\.js/g) ?? [])

/** Each `#choice` leads to a marked file of its own for each of its conditions. */
function randomApp(random) {
  const [files, imports] = [{}, {}]
  function choice() {
    const name = `c${Object.keys(imports).length}`
    const conditions = [...new Set(range(3).map(() => random.pick(CONDITIONS))), 'default']
    imports[`#${name}`] = Object.fromEntries(conditions.map((each) => [each, `./marks/${name}-${each}.js`]))
    for (const each of conditions) files[`marks/${name}-${each}.js`] = `globalThis.mark = 'MARK:${name}-${each}.js'`
    return `import '#${name}'`
  }
  function write(path, directive, depth, exports = (uses) => `export async function f() { return [${uses}] }`) {
    const children = range(depth > 0 && !/server|cache/.test(directive) ? 2 : 0).map(() => {
      const name = `lib/m${Object.keys(imports).length}-${depth}.js`
      write(name, random.pick(['', '', `'use client'`, `'use server'`]), depth - 1)
      return name
    })
    const lines = children.map((name, at) => `import { f as f${at} } from '@/${name}'`)
    files[path] = [directive, choice(), ...lines, exports(children.map((_, at) => `f${at}`))].join('\n')
  }
  const dynamic = `export const dynamic = 'force-dynamic'\n`
  const page = (more) => (uses) => `${more}${dynamic}export default () => <p>{String([${uses}])}</p>`
  write('app/page.js', '', 3, page(''))
  write('app/edge/page.js', '', 2, page(`export const runtime = 'edge'\n`))
  write('app/rows/route.js', '', 0, () => `${dynamic}export const GET = () => Response.json([])`)
  write('pages/api/old.js', '', 0, () => 'export default (_, response) => response.end()')
  write('middleware.js', '', 0, () => 'export default () => {}')
  write('instrumentation-client.js', '', 0)
  return {
    ...files,
    'app/any/route.js': `${dynamic}export const GET = ({ url }) => import(\`../../marks/any/\${url}.js\`)`,
    'marks/any/deep/low.js': `globalThis.mark = 'MARK:any/deep/low.js'`,
    'package.json': JSON.stringify({ name: 'app', imports }),
    'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
  }
}

it('each environment holds what it holds under webpack, and what Turbopack writes', { timeout: 400_000 }, async () => {
  const reach = ['client', 'server', 'edge-server'].map((environment) => ({ environment, disallow: './marks/**' }))
  const options = { reach, severity: 'warn', report: { json: 'report.json' } }
  const app = createNextApp(randomApp(createRandom(Number(process.env.SEED ?? 1))), options)
  async function build(...flags) {
    const { status, output } = await runHost('next', ['build', ...flags], app.root)
    expect(status && output).toBe(0)
    return app.json('report.json').violations.map(({ environment, target }) => `${environment} ${target.slice(6)}`)
  }
  const found = await build()
  const foundIn = (pattern) => new Set(found.filter((each) => pattern.test(each)).map((each) => each.split(' ')[1]))
  expect(foundIn(/^client/).size).toBeGreaterThan(3)
  expect(new Set(marksIn(app, '.next/static'))).toEqual(foundIn(/^client/))
  expect(new Set(marksIn(app, '.next/server'))).toEqual(foundIn(/server /))
  expect(await build('--webpack')).toEqual(found)
})

it('asks for the paths that Turbopack asks for under modularizeImports', SLOW, async () => {
  const setting = {
    kebab: { transform: 'gone/{{kebabCase member}}' },
    cases: { transform: 'gone/{{camelCase member}}/{{lowerCase member}}/{{upperCase member}}' },
    'deep/?(.*)': { transform: 'gone/{{ matches.[1] }}/{{member}}' },
    table: { transform: { '(.*)Icon': 'gone/{{memberMatches.[1]}}', 'use.*': 'gone/hook', '*': 'gone/{{member}}' } },
  }
  const names = 'Grid2x2, XMLParser, Icon3D, snake_case, AArrowDown, _own, useV2, useIcon, ÜberGröße, $ref, a$B'
  const text = ['kebab', 'cases', 'deep', 'deep/in/side', 'table']
    .map((name) => `import { ${names.replace(/[^ ,]+/g, `$& as $&_${name.replaceAll('/', '')}`)} } from '${name}'`)
    .join('\n')
  const mixed = `import all, { some as some } from 'kebab'\nimport { default as one } from 'cases'`
  const page = `${text}\n${mixed}\nexport { inner as outerName, default as theDefault } from 'kebab'
    export default () => [all, some, one, ${text.match(/(?<= as )[^ ,]+/g)}]`
  const app = createNextApp(
    { 'app/page.js': page },
    { noCycles: 'files' },
    `modularizeImports: ${JSON.stringify(setting)}`,
  )
  const { output } = await runHost('next', ['build'], app.root)
  const ours = scan('page.js', page).sites.flatMap((site) => modularizer(setting)(site) ?? site.specifier)
  expect(new Set(ours)).toEqual(new Set(output.match(/(?<=Can't resolve ').*(?=')/g)))
  expect(ours).toHaveLength(59)
})

it('follows the settings that redirect an import or add an entry, and names the others', async () => {
  const leak = (up = '.') => `import '${up}/db/x.js' // refused`
  const files = {
    '.gitignore': 'coverage',
    'db/x.js': '',
    'lib/safe.js': '',
    'app/coverage/page.js': leak('../..'),
    'app/names/page.js': `import { X } from 'parts' // refused`,
    'app/alias/page.js': `import 'store'\nimport './button.js'\nimport './loaded.js'`,
    'app/alias/button.js': `'use client'\nimport 'store' // refused`,
    'app/alias/loaded.js': `'use client'\nimport '../../lib/cached.js'`,
    'lib/cached.js': `'use cache'\nimport '../db/x.js'`,
    'loader.js': leak(),
    'early.js': leak(),
    'instrumentation-client.ts': leak(),
  }
  const settings = `
    pageExtensions: ['js'],
    images: { loader: 'custom', loaderFile: './loader.js' },
    instrumentationClientInject: ['./early.js'],
    modularizeImports: { parts: { transform: '../../db/{{ kebabCase member }}.js' } },
    experimental: { swcPlugins: [['a', {}]], notInventedYet: true },
    turbopack: {
      resolveAlias: { store: { browser: './db/x.js', default: './lib/safe.js' } },
      rules: { '*.svg': ['a'], 'safe.js': ['a'], '*': { condition: { path: /mdx$/ } } },
    }`
  const app = createNextApp(files, { ...ZONES, reach: [{ environment: 'client', disallow: './db/**' }] }, settings)
  const { status, output } = await runHost('next', ['build'], app.root)
  expect([status, [...new Set(printedIn(output))].sort()], output).toEqual([1, markedIn(files)])
  expect(output.match(/(?<=redirected by )\S+/g)).toEqual([
    'experimental.swcPlugins',
    'experimental.notInventedYet',
    'turbopack.rules["safe.js"]',
  ])
})

it.each([
  ['tsconfig.json', 'db/x.js'],
  ['jsconfig.json', 'kit/own/x.js'],
])('below an app’s %s, a folder with paths of its own gets %s', async (name, target) => {
  const pathsTo = (folder) => JSON.stringify({ compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } })
  const targets = ['db/x.js', 'kit/own/x.js']
  const files = {
    [name]: pathsTo('db'),
    [`kit/${name}`]: pathsTo('own'),
    'app/page.js': `import '../kit/a.js'\nexport default () => null`,
    'kit/a.js': `import '@/x.js'`,
    ...Object.fromEntries(targets.map((path) => [path, `globalThis.mark = 'MARK:${path}'`])),
  }
  const options = {
    zones: [{ target: './kit/a.js', from: targets }],
    severity: 'warn',
    report: { json: 'report.json' },
  }
  const app = createNextApp(files, options, 'typescript: { ignoreBuildErrors: true }')
  // Beside a tsconfig, Next.js wants these installed.
  app.remove('node_modules/@types')
  app.link('node_modules/typescript', join(REPOSITORY, 'node_modules/typescript'))
  for (const types of ['react', 'node'])
    for (const file of ['package.json', 'index.d.ts']) app.write(`node_modules/@types/${types}/${file}`, '{}')
  const { status, output } = await runHost('next', ['build'], app.root)
  expect(status && output).toBe(0)
  expect(new Set(marksIn(app, '.next/server'))).toEqual(new Set([target]))
  expect(app.json('report.json').violations).toMatchObject([{ target }])
})

it('only from Next.js 15.3 does the app’s tsconfig hold for every file', () => {
  const app = createApp({ 'tsconfig.json': '{}' })
  const tsconfigIn = (version) => configOf(appOf({}, app.root, {}, true, version), 'rsc').resolver.tsconfig
  expect(['15.2.9', '15.3.9'].map(tsconfigIn)).toEqual([undefined, { configFile: app.path('tsconfig.json') }])
})

it('next dev checks an app of route handlers after each edit', { timeout: 240_000 }, async () => {
  const route = 'export const GET = () => Response.json([])'
  const app = createNextApp({ 'app/route.js': route, 'db/x.js': '' }, ZONES)
  app.remove('app/layout.js')
  const server = await serveHost('next', ['dev'], app)
  await expect.poll(server.status, SLOW).toBe(200)
  app.write('app/route.js', `import '../db/x.js'\n${route}`)
  await expect.poll(async () => (await server.status(), server.output), SLOW).toContain('app/route.js:1:8')
})
