// A random Nx workspace. It has many islands, each with projects and options of its own, since starting Nx is slow.
import { posix } from 'node:path'

const TAGS = ['scope:a', 'scope:b', 'type:ui', 'type:util', 'x/y']
const TAG_PATTERNS = [...TAGS, '*', 'scope:*', 't*', '/^type/', 'npm:private']
export const PACKAGES = ['kit', '@ext/orm', 'ghost']
const BANS = ['kit', 'kit/*', '@ext/*', '*', 'ghost', 'k*']

const times = (length, make) => Array.from({ length }, (_, at) => make(at))

function randomOptions({ pick, chance }, names) {
  const maybe = (odds, make) => (chance(odds) ? make() : undefined)
  const some = (items, most) => times(pick([...Array(most + 1).keys()]), () => pick(items))
  const constraint = () => ({
    ...(chance(0.15)
      ? { allSourceTags: [pick(TAG_PATTERNS), pick(TAG_PATTERNS)] }
      : { sourceTag: pick([...TAG_PATTERNS, '*', '*']) }),
    onlyDependOnLibsWithTags: maybe(0.5, () => some(TAG_PATTERNS, 3)),
    notDependOnLibsWithTags: maybe(0.4, () => some(TAGS, 2)),
    bannedExternalImports: maybe(0.3, () => some(BANS, 2)),
    allowedExternalImports: maybe(0.15, () => some(BANS, 2)),
  })
  const specifiers = () =>
    some([`@x/${pick(names)}`, `@x/${pick(names)}/*`, `@x/${pick(names)}/**`, 'kit', '@x/**/extra'], 2)
  return {
    depConstraints: times(pick([0, 1, 2, 3]), constraint),
    allow: maybe(0.3, specifiers),
    enforceBuildableLibDependency: chance(0.4),
    buildTargets: maybe(0.2, () => ['pack', 'build']),
    allowCircularSelfDependency: chance(0.3),
    checkDynamicDependenciesExceptions: maybe(0.3, specifiers),
    ignoredCircularDependencies: maybe(0.2, () => [[names[0], names[1]]]),
    banTransitiveDependencies: chance(0.4),
    checkNestedExternalImports: chance(0.3),
  }
}

const FORMS = [
  ...Array(4).fill((to) => `import '${to}'`),
  // With a name in braces, the fixer of Nx's rule would throw.
  (to) => `import type {} from '${to}'`,
  (to) => `export * from '${to}'`,
  (to) => `import('${to}')`,
  (to) => `import('${to}')`,
  (to) => `require('${to}')`,
  (to) => `require.resolve('${to}')`,
  (to, at) => `type T${at} = import('${to}').A`,
  (to) => `import '${to}' // eslint-disable-line`,
  (to) => `// nx-ignore-next-line\nimport '${to}'`,
]

export function randomWorkspace(random, islands, settings) {
  const { pick, chance } = random
  const [files, paths, links, configs] = [{}, {}, {}, []]
  const patternFor = ({ id, name, folder, ownTags }) =>
    pick([id, id, `name:${id}`, `directory:${folder}`, `*/${name}`, ...ownTags.map((tag) => `tag:${tag}`)])

  for (let island = 0; island < islands; island++) {
    const projects = [...'abcdef'].map((letter) => {
      const name = `i${island}${letter}${chance(0.15) ? '-e2e' : ''}`
      const isPackage = chance(0.4)
      return {
        name,
        isPackage,
        ownTags: chance(0.5) ? [`is:${name}`] : [],
        folder: `${chance(0.1) ? 'apps' : isPackage ? 'packages' : 'libs'}/${name}`,
        id: isPackage ? `@x/${name}` : name,
      }
    })
    configs.push({
      files: projects.map(({ folder }) => `${folder}/**/*.ts`),
      options: randomOptions(
        random,
        projects.map(({ name }) => name),
      ),
    })
    if (configs.at(-1).options.ignoredCircularDependencies)
      configs.at(-1).options.ignoredCircularDependencies = [
        [projects.slice(0, 3), projects.slice(3)].map(pick).map(patternFor),
      ]

    projects.forEach(({ name, isPackage, folder, ownTags }, index) => {
      // Most imports point one way, or every project would be on a cycle.
      const other = () => pick(chance(0.06) ? projects : projects.slice(index))
      const own = {
        tags: [...new Set(times(pick([0, 1, 2]), () => pick(TAGS))), ...ownTags],
        ...(chance(0.7) && { projectType: chance(name.endsWith('e2e') ? 0.6 : 0.12) ? 'application' : 'library' }),
        ...(chance(0.5) && {
          targets: {
            [pick(['build', 'build', 'pack'])]: pick([
              { executor: 'nx:noop' },
              { command: 'x' },
              { dependsOn: ['x'] },
              {},
            ]),
          },
        }),
        ...(chance(0.25) && { implicitDependencies: [pick(['', '', '!']) + patternFor(pick(projects.slice(index)))] }),
      }
      if (chance(0.15)) files[`${folder}/tsconfig.${pick(['app', 'lib'])}.json`] = {}
      if (chance(0.2))
        files[`${folder}/module-federation.config.js`] = `module.exports = { ${pick(['exposes', 'remotes'])}: {} }`
      if (isPackage) {
        const sibling = other()
        const dependencies = {
          ...(chance(0.3) && { ghost: '1.0.0' }),
          ...(sibling.isPackage && sibling.name !== name && { [sibling.id]: '*' }),
        }
        const exports = { '.': './src/index.ts', './extra': pick(['./src/extra.ts', { import: './src/extra.ts' }]) }
        files[`${folder}/package.json`] = {
          name: `@x/${name}`,
          version: '1.0.0',
          private: chance(0.5),
          exports,
          dependencies,
          nx: own,
          ...(!own.targets && chance(0.4) && { scripts: { build: 'x' } }),
        }
        links[`@x/${name}`] = folder
      } else {
        files[`${folder}/project.json`] = { name, ...own }
        paths[`@x/${name}`] = [`${folder}/src/index.ts`]
        paths[`@x/${name}/*`] = [`${folder}/src/*`]
      }

      const specifier = () =>
        pick([
          ...Array(5).fill(() => `@x/${other().name}`),
          () => `@x/${other().name}/extra`,
          () => posix.relative(`${folder}/src`, `${other().folder}/src/extra`).replace(/^(?!\.)/, './'),
          () => pick(['./gone', '../../../loose', 'node:fs', 'path', 'absent', `libs/${name}/src`]),
          () => pick([...PACKAGES, 'kit/deep.js']),
        ])()
      for (const file of ['index', 'extra'])
        files[`${folder}/src/${file}.ts`] = times(4, (at) => pick(FORMS)(specifier(), at)).join('\n')
    })
  }

  const dependencies = { kit: '1.0.0', '@ext/orm': '1.0.0' }
  const locked = Object.fromEntries(PACKAGES.map((name) => [`node_modules/${name}`, { version: '1.0.0' }]))
  Object.assign(files, {
    'package.json': {
      name: 'workspace',
      workspaces: ['packages/*', 'apps/*'],
      dependencies,
      devDependencies: { '@nx/js': '*' },
    },
    'package-lock.json': { lockfileVersion: 3, packages: { '': { dependencies }, ...locked } },
    'nx.json': settings,
    'tsconfig.base.json': { compilerOptions: { baseUrl: '.', module: 'esnext', moduleResolution: 'bundler', paths } },
    '.gitignore': 'node_modules\n.nx',
    'loose.ts': '',
    'node_modules/kit/deep.js': '',
    ...Object.fromEntries(
      PACKAGES.flatMap((name) => [
        [`node_modules/${name}/package.json`, { name, version: '1.0.0' }],
        [`node_modules/${name}/index.js`, ''],
      ]),
    ),
    'eslint.config.cjs': `module.exports = ${JSON.stringify(configs)}.map(({ files, options }) => ({
      files,
      plugins: { '@nx': require('@nx/eslint-plugin') },
      languageOptions: { parser: require('@typescript-eslint/parser') },
      linterOptions: { reportUnusedDisableDirectives: 'off' },
      rules: { '@nx/enforce-module-boundaries': ['error', options] },
    }))`,
  })
  const asText = ([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]
  return { files: Object.fromEntries(Object.entries(files).map(asText)), links, imports: islands * 6 * 2 * 4 }
}
