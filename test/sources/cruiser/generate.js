// A random project and dependency-cruiser config. It has many islands, each with rules of its own.
import { posix } from 'node:path'

const NAMES = ['ui/a', 'ui/b', 'ui/deep/c', 'db/a', 'db/index', 'lib/a', 'lib/b', 'main']
const PACKAGES = ['kit', 'tester', 'both', 'ghost', 'old']
const TYPES = `local core npm npm-dev npm-peer npm-no-pkg deprecated unknown type-only type-import import export require
  import-equals dynamic-import aliased aliased-tsconfig-paths pre-compilation-only`.split(/\s+/)
const FORMS = [
  ...Array(3).fill((to) => `import '${to}'`),
  (to, at) => `import { a as used${at} } from '${to}'; used${at}()`,
  (to, at) => `import { a as unused${at} } from '${to}'`,
  (to, at) => `import type { A as A${at} } from '${to}'`,
  (to, at) => `import { type A as B${at} } from '${to}'`,
  (to) => `export * from '${to}'`,
  (to, at) => `export type { A as C${at} } from '${to}'`,
  (to) => `import('${to}')`,
  (to) => `require('${to}')`,
  (to, at) => `type T${at} = import('${to}').A`,
]

function randomRules({ pick, chance, some }, top) {
  const maybe = (odds, more) => (chance(odds) ? more : {})
  const place = () =>
    pick([`^${top}/ui/`, `^${top}/db/`, `^${top}/(ui|lib)/`, [`^${top}/lib`, `^${top}/main`], `^${top}/.*a\\.ts$`])
  const from = () => ({ path: pick([place(), `^${top}/`, `^${top}/([^/]+)/`]), ...maybe(0.2, { pathNot: place() }) })
  const target = () => ({
    ...maybe(0.5, { path: pick([place(), place(), 'node_modules', '^fs$', '^absent$']) }),
    ...maybe(0.3, { pathNot: pick([place(), `^${top}/$1/`]) }),
    ...maybe(0.4, { dependencyTypes: some(TYPES, 4) }),
    ...maybe(0.2, { dependencyTypesNot: some(TYPES, 2) }),
    ...maybe(
      0.4,
      pick(
        [
          'couldNotResolve',
          'dynamic',
          'ancestor',
          'moreThanOneDependencyType',
          'preCompilationOnly',
          'moreUnstable',
        ].map((key) => ({ [key]: chance(0.6) })),
      ),
    ),
    ...maybe(0.08, pick([{ license: 'GPL' }, { licenseNot: 'GPL' }])),
  })
  const kinds = [
    ...Array(5).fill(() => ({ from: from(), to: target() })),
    () => ({ from: from(), to: { circular: chance(0.8), ...maybe(0.3, { dependencyTypesNot: ['type-only'] }) } }),
    () => ({ from: { path: `^${top}/` }, to: { circular: true }, scope: 'folder' }),
    () => ({ from: { path: `^${top}/` }, to: { moreUnstable: true, path: `^${top}/` }, scope: 'folder' }),
    () => ({ from: { ...from(), orphan: true }, to: {} }),
    () => ({ from: from(), to: { path: place(), reachable: chance(0.5) } }),
    () => ({
      from: from(),
      module: { path: place(), [pick(['numberOfDependentsLessThan', 'numberOfDependentsMoreThan'])]: pick([1, 2]) },
    }),
  ]
  const named = (rule, at) => ({
    name: `${top.replace('/', '-')}-${at}`,
    severity: pick(['error', 'warn', 'info', undefined]),
    ...rule,
  })
  return {
    forbidden: Array.from({ length: 6 }, (_, at) => named(pick(kinds)(), at)),
    required: [named({ module: { path: place() }, to: { path: place(), reachable: chance(0.5) } }, 'required')],
    allowed: [
      { from: from(), to: target() },
      { from: { path: `^${top}/` }, to: chance(0.7) ? {} : target() },
    ],
  }
}

export function randomProject(random, islands, options) {
  const { pick, chance, below } = random
  const files = {}
  const configs = Array.from({ length: islands }, (_, island) => {
    const top = `src/i${island}`
    NAMES.forEach((name, index) => {
      const other = () => pick(chance(0.2) ? NAMES : NAMES.slice(index))
      const relative = () => posix.relative(posix.dirname(name), other()).replace(/^(?!\.)/, './')
      const specifier = () =>
        pick([
          relative,
          relative,
          relative,
          () => `@/i${island}/${other()}`,
          () => pick([...PACKAGES, 'node:fs', 'path', 'absent', './gone']),
        ])()
      files[`${top}/${name}.ts`] = [
        ...Array.from({ length: below(5) }, (_, at) => pick(FORMS)(specifier(), at)),
        'export const a = 1',
      ].join('\n')
    })
    return randomRules(random, top)
  })
  const all = (key) => configs.flatMap((config) => config[key])
  const config = {
    forbidden: all('forbidden'),
    required: all('required'),
    allowed: all('allowed'),
    options: { doNotFollow: 'node_modules', tsConfig: { fileName: 'tsconfig.json' }, ...options },
  }
  const manifests = { kit: { license: 'GPL-3.0' }, old: { deprecated: 'yes', license: 'MIT' } }
  for (const name of PACKAGES) {
    files[`node_modules/${name}/package.json`] = JSON.stringify({ name, main: 'index.js', ...manifests[name] })
    files[`node_modules/${name}/index.js`] = ''
  }
  return {
    ...files,
    'package.json': JSON.stringify({
      name: 'app',
      dependencies: { kit: '1', old: '1' },
      devDependencies: { tester: '1', both: '1' },
      peerDependencies: { both: '1' },
    }),
    'tsconfig.json': JSON.stringify({
      compilerOptions: { baseUrl: '.', module: 'esnext', paths: { '@/*': ['src/*'] } },
    }),
    '.dependency-cruiser.json': JSON.stringify(config),
  }
}
