// Our check beside the tools whose configs it reads: Nx's lint rule, and dependency-cruiser.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { symlinkSync } from 'node:fs'
import { writerIn } from './generate.js'
import { inTurns, secondsOf, timed } from './measure.js'
import { CHECK_ARGS, QUIET_ENV } from './peers.js'

const TOOLS = join(import.meta.dirname, '../test/oracles/newest/node_modules')
const FILES_PER_PACKAGE = 16

/** Each library imports the next few. The last one is tagged so that none may. */
function generateWorkspace(root, count) {
  const write = writerIn(root)
  const paths = {}
  for (let id = 0; id < count; id++) {
    const next = [1, 2, 3].map((step) => id + step).filter((other) => other < count - 1)
    write(
      `libs/l${id}/project.json`,
      JSON.stringify({ name: `l${id}`, projectType: 'library', tags: [id === count - 1 ? 'db' : 'ui'] }),
    )
    const names = Array.from({ length: FILES_PER_PACKAGE }, (_, at) => `part${at}`)
    for (const name of names)
      write(
        `libs/l${id}/src/${name}.ts`,
        `${next.map((other) => `import { ${name} as from${other} } from '@x/l${other}'\n`).join('')}export const ${name} = [${next.map((other) => `from${other}`)}]\n`,
      )
    write(
      `libs/l${id}/src/index.ts`,
      names.map((name) => `export * from './${name}'\n`).join('') + (id === 0 ? `import '@x/l${count - 1}'\n` : ''),
    )
    paths[`@x/l${id}`] = [`libs/l${id}/src/index.ts`]
  }
  const options = {
    depConstraints: [{ sourceTag: 'ui', onlyDependOnLibsWithTags: ['ui'], notDependOnLibsWithTags: ['db'] }],
  }
  write(
    'eslint.config.cjs',
    `module.exports = [{ files: ['**/*.ts'], plugins: { '@nx': require('@nx/eslint-plugin') },
    languageOptions: { parser: require('@typescript-eslint/parser') }, rules: { '@nx/enforce-module-boundaries': ['error', ${JSON.stringify(options)}] } }]`,
  )
  write('tsconfig.base.json', JSON.stringify({ compilerOptions: { baseUrl: '.', paths } }))
  write('package.json', '{ "name": "generated", "devDependencies": { "@nx/js": "*" } }')
  write('nx.json', '{}')
  write('.gitignore', 'node_modules\n.nx\ndist\n')
  write('node_modules/@nx/.keep', '')
  for (const name of ['nx', '@nx/eslint-plugin', 'eslint', 'typescript', '@typescript-eslint'])
    symlinkSync(join(TOOLS, name), join(root, 'node_modules', name), 'junction')
  return { root, variant: `${count} packages`, planted: 1 }
}

const countOurs = { count: (report) => report.violations.length }

/** Seconds for ours with and without its cache and for ESLint, at 300 packages, and for ours at 30. */
export function timeNx(scratch, runs) {
  const [large, small] = [300, 30].map((count) => generateWorkspace(join(scratch, `nx-${count}`), count))
  execFileSync(process.execPath, [join(TOOLS, '.bin/nx'), 'show', 'projects'], {
    cwd: large.root,
    env: { ...process.env, ...QUIET_ENV },
  })
  const ours = (app, env) => () => timed(app, [...CHECK_ARGS, '--nx'], { ...countOurs, env })
  const lint = { outputFile: 'dist/eslint.json', count: (files) => files.flatMap(({ messages }) => messages).length }
  const theirs = () =>
    timed(
      large,
      [join(large.root, 'node_modules/eslint/bin/eslint.js'), 'libs', '-f', 'json', '-o', lint.outputFile],
      lint,
    )
  return inTurns(runs, [ours(large), ours(large, { BOUNDARIES_CACHE: 'off' }), theirs, ours(small)]).map(secondsOf)
}

/** Ours and the tool, both under the rules that `depcruise --init` writes. Its search for cycles may take very long. */
export function timeCruiser(app, runs) {
  const depcruise = join(TOOLS, 'dependency-cruiser/bin/dependency-cruise.mjs')
  execFileSync(process.execPath, [depcruise, '--init', 'oneshot'], { cwd: app.root })
  writerIn(app.root)('only-cruiser.json', '{ "dependencyCruiser": true, "include": "src/**" }')
  const uncounted = { count: () => undefined }
  const [ours, theirs] = inTurns(runs, [
    () => timed(app, [...CHECK_ARGS, '--config', 'only-cruiser.json'], uncounted),
    () => timed(app, [depcruise, 'src', '--output-type', 'json'], { ...uncounted, stopAtSeconds: 60 }),
  ])
  const [{ violations }, { summary, wasStopped }] = [ours[0], theirs[0]]
  const rulesIn = (names) => [...new Set(names)].sort().join()
  const broken = rulesIn(violations.map(({ decidedBy }) => decidedBy))
  if (!broken || (summary && broken !== rulesIn(summary.violations.map(({ rule }) => rule.name))))
    throw new Error('The two tools find different rules broken.')
  return { seconds: [ours, theirs].map(secondsOf), wasStopped }
}
