// The lowest version in each peer range, and of TypeScript.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import manifest from '../../package.json'
import { createApp, HOSTS, placesOf, REPOSITORY } from '../support/app.js'
import { cliReport, run } from '../support/cli.js'
import { NEWER_NODE } from '../support/hosts.js'
import { BUNDLER_PACKAGES, expectRefusalThenBuild, filesToRefuse } from '../support/refusal.js'

const LOWEST = {
  vite: 'vite4',
  rollup: 'rollup4',
  rolldown: 'rolldown1',
  esbuild: 'esbuild18',
  webpack: 'webpack',
  '@rspack/core': '@rspack/core',
  eslint: 'eslint',
}
const host = (name) => `../test/hosts/node_modules/${name}`

it.each(Object.entries(LOWEST))('the range of %s starts at the version that is run here', (peer, name) => {
  const { version } = createRequire(import.meta.url)(join(HOSTS, name, 'package.json'))
  expect(manifest.peerDependencies[peer]).toBe(`>=${version}`)
})

it.each(BUNDLER_PACKAGES)('%s refuses a build, and passes it once it is mended', async (peer) => {
  const installed = { [peer]: host(LOWEST[peer]), 'unplugin-boundaries': '.' }
  await expectRefusalThenBuild(peer, createApp(filesToRefuse(peer), { installed }))
})

it.each(BUNDLER_PACKAGES)('and so does the newest %s', async (peer) => {
  await expectRefusalThenBuild(
    peer,
    createApp(filesToRefuse(peer), { installed: { [peer]: peer, 'unplugin-boundaries': '.' } }),
  )
})

it.each([host('vite4'), 'vite5', 'vite'])('%s loads the plugin in a package that is CommonJS', async (vite) => {
  const files = {
    'vite.config.ts': `import { layer, Pure } from 'unplugin-boundaries'
      import { featureFolders } from 'unplugin-boundaries/presets'
      import boundaries from 'unplugin-boundaries/vite'
      export default { plugins: [boundaries({ ...featureFolders(), layers: [layer('./src/**').is(Pure).build()] })] }`,
    'index.html': '<script type="module" src="/src/main.js"></script>',
    'src/main.js': `import 'left-pad'`,
  }
  const app = createApp(files, { packages: ['left-pad'], installed: { vite, 'unplugin-boundaries': '.' } })
  expect(await run(process.execPath, ['node_modules/vite/bin/vite.js', 'build'], { cwd: app.root })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Forbidden import at src/main.js:1:8'),
  })
  expect(placesOf(await cliReport(app))).toEqual(['src/main.js:1'])
})

// Node 22 strips types itself, and cannot do that for the source that the build's config imports.
it('the package builds on the next line of Node too', async () => {
  const { scratch } = createApp({})
  const env = { PATH: `${dirname(NEWER_NODE)}:${process.env.PATH}` }
  const { status, output } = await run('npm', ['run', 'build', '--', '--out-dir', scratch], { cwd: REPOSITORY, env })
  expect([status, existsSync(join(scratch, 'vite.js'))], output).toEqual([0, true])
})

it('ESLint gives its rules', async () => {
  const files = {
    '.eslintrc.json': JSON.stringify({ root: true, rules: { 'no-restricted-imports': [2, 'fs'] } }),
    'a.js': `import 'fs'`,
  }
  expect(placesOf(await cliReport(createApp(files, { installed: { eslint: host('eslint') } }), '--eslint'))).toEqual([
    'a.js:1',
  ])
})

it('TypeScript 5.0 parses every declaration file', async () => {
  const entries = Object.values(manifest.exports)
    .map((target) => target.import ?? target)
    .filter((path) => path.endsWith('.js'))
  const declarations = entries.map((path) => join(REPOSITORY, path.replace(/js$/, 'd.ts')))
  const ts = createRequire(import.meta.url)(join(HOSTS, 'typescript50'))
  const program = ts.createProgram(declarations, {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    target: ts.ScriptTarget.ES2022,
  })
  const ours = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(join(REPOSITORY, 'dist')))
  expect(ours.length).toBeGreaterThan(entries.length)
  expect(
    ours
      .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
      .map(({ messageText }) => messageText),
  ).toEqual([])
})
