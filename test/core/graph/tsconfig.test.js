// Files share the answer about their tsconfig, to save time. Each must still get the one that the resolver gives it.
import { ResolverFactory } from 'oxc-resolver'
import { expect, it } from 'vitest'
import { tsconfigFor } from '../../../src/core/disk/tsconfig.ts'
import { createDiskResolver } from '../../../src/core/graph/disk-resolver.ts'
import { createApp } from '../../support/app.js'
import { createRandom } from '../../support/random.js'

const FOLDERS = ['.', 'a', 'a/inner', 'b']
const SOURCES = FOLDERS.flatMap((folder) => ['x.ts', 'x.spec.ts', 'y.js', 'z.vue'].map((name) => `${folder}/${name}`))
const PATTERNS = ['**/*', '*.ts', '**/*.spec.ts', '**/*.vue', 'inner', 'y.js']

function randomConfigs({ chance, some }) {
  const config = (more) =>
    JSON.stringify({
      compilerOptions: { allowJs: chance(0.5) },
      ...(chance(0.5) && { include: some(PATTERNS, 2) }),
      ...(chance(0.3) && { exclude: some(PATTERNS, 2) }),
      ...more,
    })
  const paths = FOLDERS.flatMap((folder) => [`${folder}/tsconfig.json`, `${folder}/jsconfig.json`])
  return Object.fromEntries([
    ...FOLDERS.map((folder) => [`${folder}/tsconfig.app.json`, config()]),
    ...some(paths, 3).map((path) => [path, config(chance(0.3) && { references: [{ path: './tsconfig.app.json' }] })]),
  ])
}

it('gives each file its own tsconfig, in any order of asking', () => {
  const random = createRandom(Number(process.env.SEED ?? 1))
  for (let round = 0; round < 60; round++) {
    const configs = randomConfigs(random)
    const app = createApp({ ...configs, ...Object.fromEntries(SOURCES.map((name) => [name, ''])) })
    const paths = random.shuffled(SOURCES).map((name) => app.path(name))
    const [disk, resolver] = [createDiskResolver(), new ResolverFactory({ tsconfig: 'auto' })]
    const expected = paths.map((path) => tsconfigFor(path, resolver)?.files[0])
    expect(expected.some(Boolean)).toBe(true)
    expect(
      paths.map((path) => disk.tsconfigOf(path)?.files[0]),
      JSON.stringify(configs),
    ).toEqual(expected)
  }
})
