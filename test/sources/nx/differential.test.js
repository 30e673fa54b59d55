// Holds `--nx` to the real rule. `ISLANDS=220` compares more than 10,000 verdicts with each version.
import { join, relative } from 'node:path'
import { expect, it } from 'vitest'
import { createApp, HOSTS, REPOSITORY } from '../../support/app.js'
import { cliReport, run } from '../../support/cli.js'
import { createRandom } from '../../support/random.js'
import { randomWorkspace } from './generate.js'

const env = {
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  NX_ISOLATE_PLUGINS: 'false',
  NX_TUI: 'false',
  DO_NOT_TRACK: '1',
  CI: 'true',
}

const SETTINGS = {
  workspaceLayout: { appsDir: 'apps', libsDir: 'libs' },
  targetDefaults: { pack: { executor: 'nx:noop' } },
}

it.each(
  ['nx21', 'newest'].flatMap((version) => [
    [version, {}],
    [version, SETTINGS],
  ]),
)('gives the verdicts of %s under %j', { timeout: 600_000 }, async (version, settings) => {
  const { files, links, imports } = randomWorkspace(
    createRandom(Number(process.env.SEED ?? 1)),
    Number(process.env.ISLANDS ?? 15),
    settings,
  )
  const app = createApp(files, { links })
  const tools = join(REPOSITORY, 'test/oracles', version, 'node_modules')
  for (const name of ['nx', '@nx/eslint-plugin', '@typescript-eslint/parser', 'eslint', 'typescript'])
    app.link(`node_modules/${name}`, join(tools, name))
  const tool = (name, ...args) =>
    run(join(HOSTS, '.bin/node'), [join(tools, '.bin', name), ...args], { cwd: app.root, env })

  // Ours comes first, so that it cannot lean on Nx's cache.
  const { violations } = await cliReport(app, '--nx')
  const { status, output } = await tool('nx', 'show', 'projects')
  expect(status, output).toBe(0)
  const { stdout, stderr } = await tool('eslint', '--format', 'json', '.')
  if (stdout[0] !== '[') throw new Error(stdout + stderr)
  const results = JSON.parse(stdout)

  // Nx may report a package twice on one import, of which we give the first.
  const rowOf = (file, line, id) => [`${file}:${line} ${files[file].split('\n')[line - 1]}`, id]
  const theirs = Object.fromEntries(
    results.flatMap(({ filePath, messages }) =>
      messages
        .toReversed()
        .map(({ line, messageId, message }) => rowOf(relative(app.root, filePath), line, messageId ?? message)),
    ),
  )
  expect(Object.fromEntries(violations.map(({ file, line, decidedBy }) => rowOf(file, line, decidedBy)))).toEqual(
    theirs,
  )
  expect(new Set(Object.values(theirs)).size).toBeGreaterThan(9)
  if (process.env.ISLANDS) console.log(`${version}: ${imports} verdicts, ${violations.length} refusals`)
})
