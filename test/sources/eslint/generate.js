// Random configs over the tree, each in the syntax of one version of eslint-plugin-boundaries.
const TYPES = ['area', 'widget', 'tool']
const NAMES = ['pay', 'form', 'ship', 'map', 'f*', '!pay', '(pay|map)']
const RELATIONSHIPS = ['child', 'descendant', 'sibling', 'parent', 'ancestor', 'uncle', 'nephew', 'internal']

const DESCRIPTORS = [
  [
    { pattern: 'areas/*' },
    { pattern: 'src/areas/*' },
    { pattern: 'areas/*/**' },
    { pattern: 'areas/!(ship)' },
    { pattern: ['zones/*', 'areas/*'] },
  ],
  [
    { pattern: 'widgets/*' },
    { pattern: '**/widgets/*', capture: ['base', 'name'] },
    { pattern: 'widgets/*/*.js', mode: 'file' },
    { pattern: 'widgets/*', basePattern: 'src/areas/*', baseCapture: ['base'] },
  ],
  [
    { pattern: 'tools/*' },
    { pattern: 'src/tools/*/*.js', mode: 'full' },
    { pattern: '(tools|old)/*', capture: ['kind', 'name'] },
  ],
]

export function generateConfig(random) {
  const { pick, chance, some, times } = random
  const maybe = (probability, make) => (chance(probability) ? make() : {})
  const oneOrList = (make) => (chance(0.6) ? make() : times(2, make))
  const typePattern = () => pick([...TYPES, ...TYPES, '*', '!tool', 'w*', '!(area|tool)'])
  const syntax = pick([5, 5, 6, 6, 7])

  const elements = random.shuffled([
    ...DESCRIPTORS.map((choices, index) => ({ type: TYPES[index], capture: ['name'], ...pick(choices) })),
    ...(chance(0.3) ? [{ type: 'spec', pattern: '*.spec.js', mode: 'file', capture: ['name'] }] : []),
    ...(syntax === 6 && chance(0.3) ? [{ category: 'aged', pattern: 'old' }] : []),
  ])
  const settings = {
    elements,
    'dependency-nodes': chance(0.7)
      ? ['import', 'export', 'require', 'dynamic-import']
      : some(['import', 'export', 'require', 'dynamic-import'], 3),
    ...maybe(0.25, () => ({ ignore: some(['**/*.spec.js', 'src/old/**', 'src/widgets/**'], 2) })),
    ...maybe(0.15, () => ({ include: some(['src/areas/**', 'src/widgets/**', '**/index.js'], 3) })),
    ...(syntax === 7 &&
      maybe(0.7, () => ({
        files: [
          { pattern: '**/*.spec.js', category: 'test' },
          { pattern: '**/index.js', category: 'entry' },
          { pattern: 'src/areas/*/**', category: 'scoped', capture: ['name'] },
          ...(chance(0.3)
            ? [
                {
                  pattern: 'lib/*.js',
                  basePattern: 'src/areas/*',
                  category: 'inner',
                  baseCapture: ['base'],
                  capture: ['file'],
                },
              ]
            : []),
        ],
      }))),
    ...(syntax === 7 &&
      maybe(0.3, () => ({
        'elements-single-match': false,
        elements: [...elements, { type: 'part', pattern: '(widgets|tools)/*' }],
      }))),
  }

  const legacy = (templates) =>
    chance(0.6) ? typePattern() : [typePattern(), { name: pick([...NAMES, ...templates]) }]
  const legacyList = (templates = []) => times(3, () => legacy(templates))
  const TEMPLATES = ['${name}', '${from.name}', '!${from.name}']
  const NEWER_TEMPLATES = [
    '{{from.captured.name}}',
    '!{{from.name}}',
    '{{from.parents.[0].captured.name}}',
    '{{to.captured.name}}',
  ]
  const captured = () =>
    oneOrList(() => (chance(0.85) ? { name: pick([...NAMES, ...NEWER_TEMPLATES]) } : { base: pick(NAMES) }))
  const keysOf = (makers) => Object.fromEntries(some(Object.entries(makers), 2).map(([key, make]) => [key, make()]))

  const flat = () =>
    keysOf({
      type: () => oneOrList(typePattern),
      captured,
      internalPath: () => pick(['index.js', '*', '**/*.spec.js', '!index.js']),
      elementPath: () => pick(['src/areas/**', '**/form', 'src/*/*']),
      parent: () => (chance(0.3) ? null : { type: typePattern() }),
      origin: () => pick(['local', 'external', ['external', 'core']]),
      isUnknown: () => chance(0.5),
      isIgnored: () => chance(0.3),
      category: () => pick(['aged', null]),
    })
  const query = (items) =>
    keysOf({
      anyOf: () => some(items, 2),
      noneOf: () => some(items, 1),
      allOf: () => some(items, 2),
      hasLength: () => pick([1, 2]),
      equalsTo: () => some(items, 2),
      atIndex: () => ({ index: pick([0, 1, -1]), matches: oneOrList(() => pick(items)) }),
    })
  const entity = () =>
    keysOf({
      element: () =>
        oneOrList(() =>
          keysOf({
            type: typePattern,
            types: () =>
              chance(0.5) ? typePattern() : query([...TYPES, 'part', { expand: '{{from.element.types}}' }]),
            captured,
            path: () => pick(['src/areas/**', '**/form']),
            isIgnored: () => chance(0.3),
            fileInternalPath: () => pick(['index.js', '!index.js']),
            parent: () => (chance(0.3) ? null : oneOrList(() => ({ type: typePattern() }))),
            parents: () => query(TYPES.map((type) => ({ type }))),
          }),
        ),
      file: () =>
        keysOf({
          categories: () =>
            chance(0.5)
              ? pick(['test', 'entry'])
              : query(['test', 'entry', 'scoped', 'inner', { expand: '{{from.file.categories}}' }]),
          captured,
          path: () => pick(['**/index.js', 'src/areas/**']),
          isIgnored: () => chance(0.3),
          isUnknown: () => chance(0.5),
        }),
      module: () =>
        keysOf({ origin: () => pick(['local', 'external', 'core']), source: () => pick(['pad*', '@ac/*', 'fs']) }),
    })
  const side = () => oneOrList(syntax === 7 ? entity : flat)
  const dependency = () =>
    keysOf({
      kind: () => pick(['type', 'value']),
      nodeKind: () => some(['import', 'export', 'require'], 2),
      specifiers: () => pick(['a', 'b', 'e*']),
      source: () => pick(['pad/**', '@ac/*', './**', 'node:*']),
      relationship: () => ({ [pick(['to', 'from'])]: some(RELATIONSHIPS, 4) }),
    })
  const clause = () => keysOf({ from: side, to: side, dependency })
  const verdicts = (entries) => Object.fromEntries(some(['allow', 'disallow'], 2).map((key) => [key, entries()]))
  const importKind = () => maybe(0.2, () => ({ importKind: pick(['type', 'value']) }))
  const block = (rule) => ({
    default: pick(['allow', 'disallow']),
    [syntax === 7 ? 'policies' : 'rules']: times(4, rule),
  })

  const dependencies =
    syntax === 5
      ? block(() => ({ from: legacyList(), ...verdicts(() => legacyList(TEMPLATES)), ...importKind() }))
      : {
          ...block(() => ({
            ...maybe(0.7, clause),
            ...verdicts(() => oneOrList(clause)),
            ...importKind(),
          })),
          ...Object.fromEntries(
            ['checkAllOrigins', 'checkUnknownLocals', 'checkInternals'].map((flag) => [flag, chance(0.4)]),
          ),
        }
  const moduleName = () => pick(['pad', 'pad*', '*', '@ac/*', 'fs', 'node:*', '**', '!pad'])
  const externalEntry = () =>
    chance(0.7) ? moduleName() : [moduleName(), chance(0.5) ? { specifiers: some(['a', 'b'], 2) } : { path: '/fp/*' }]
  const entryPath = () => pick(['index.js', '*', '**/*.spec.js', 'lib/**', '!index.js'])

  const folders = [
    'src/areas',
    'src/areas/pay',
    './src/widgets',
    'src/tools',
    'src/main.js',
    'src/areas/pay/widgets',
    'node_modules/pad',
  ]
  const globs = [
    'src/areas/*/index.js',
    './src/areas/!(pay)/**/*',
    'src/**/widgets/**',
    'src/{tools,old}/**',
    'src/widgets/*',
    'src/**/*.spec.js',
  ]
  const zone = () => {
    const isGlob = chance(0.4)
    const except = isGlob
      ? some(['**/index.js', '**/form/**', '**/*.spec.js'], 2)
      : some(['./pay', 'widgets', './map', './index.js'], 2)
    return {
      target: some([...folders, ...globs], 2),
      from: some(isGlob ? globs : folders, 2),
      ...maybe(0.5, () => ({ except })),
    }
  }

  const rules = {
    'boundaries/element-types': [dependencies],
    'boundaries/external': [
      block(() => ({ from: legacyList(), ...verdicts(() => times(3, externalEntry)), ...importKind() })),
    ],
    'boundaries/entry-point': [
      block(() => ({ target: legacyList(), ...verdicts(() => oneOrList(entryPath)), ...importKind() })),
    ],
    'boundaries/no-private': [{ allowUncles: chance(0.5) }],
    'boundaries/no-unknown': syntax === 7 && chance(0.6) ? [{ require: pick(['any', 'element', 'file', 'all']) }] : [],
    // Version 7 alone would have the say here, and it also ignores packages. That dispute has a test of its own.
    ...(syntax < 7 && { 'boundaries/no-ignored': [] }),
    'boundaries/no-unknown-files': [],
    'import/no-restricted-paths': [{ zones: times(3, zone) }],
  }
  return { syntax, settings, rules }
}
