// Where the plugin's versions disagree on one config: what each does, and the result chosen here.
import { expect, it } from 'vitest'
import { createApp } from '../../support/app.js'
import { judge, lint } from './oracle.js'

const elements = [
  { type: 'area', pattern: 'areas/*', capture: ['name'] },
  { type: 'widget', pattern: 'widgets/*', capture: ['name'] },
]
const IMPORTER = 'src/areas/pay/index.js'
const FORM = `import '../ship/widgets/form/index.js'`
const TYPE = `import type { T } from '../ship/widgets/form/index.js'`

const disallowing = (rule, flags) => ({ 'boundaries/element-types': [{ default: 'allow', ...flags, rules: [rule] }] })
const everyOrigin = (rule) => disallowing(rule, { checkAllOrigins: true })
const external = (entry) => ({
  'boundaries/external': [{ default: 'allow', rules: [{ from: 'area', disallow: [entry] }] }],
})
const toWidget = disallowing({ from: 'area', disallow: 'widget' })

// `theirs` is for versions 5, 6 and 7: R reports, p passes, and - rejects the config.
it.each([
  {
    name: 'forms checked by default',
    code: `export * from '../ship/widgets/form/index.js'`,
    rules: toWidget,
    theirs: 'pRR',
    ours: 'R',
  },
  {
    name: 'a type in import()',
    code: `type T = import('../ship/widgets/form/index.js').T`,
    rules: toWidget,
    theirs: 'ppR',
    ours: 'R',
  },
  {
    name: 'a file outside basePattern',
    code: `import '../../widgets/a/widgets/a/x.js'`,
    settings: { elements: [elements[0], { ...elements[1], basePattern: 'lib' }] },
    rules: toWidget,
    theirs: 'RRp',
    ours: 'p',
  },
  {
    name: 'a folder name that repeats',
    code: `import '../../widgets/a/widgets/a/x.js'`,
    rules: disallowing({ disallow: { to: { elementPath: 'src/widgets/a/widgets/a' } } }),
    theirs: '-pR',
    ours: 'R',
  },
  {
    name: 'kind as a list against importKind',
    code: TYPE,
    rules: disallowing({ importKind: 'type', disallow: { dependency: { kind: ['value'] } } }),
    theirs: '-Rp',
    ours: 'p',
  },
  {
    name: 'kind and importKind both lists',
    code: FORM,
    rules: disallowing({ importKind: ['type'], disallow: { dependency: { kind: ['value'] } } }),
    theirs: '-pR',
    ours: 'R',
  },
  {
    name: 'path in a flat selector',
    code: FORM,
    rules: disallowing({ disallow: { to: { path: '**/index.js' } } }),
    theirs: '-Rp',
    ours: 'R',
  },
  {
    name: 'dependency.module on the rule',
    code: `import 'pad'`,
    rules: everyOrigin({ dependency: { module: 'pad' }, disallow: { from: { type: 'area' } } }),
    theirs: '-Rp',
    ours: 'R',
  },
  {
    name: 'module: null',
    code: `import 'pad'`,
    rules: everyOrigin({ disallow: { dependency: { module: null, kind: 'value' } } }),
    theirs: '-Rp',
    ours: 'R',
  },
  {
    name: 'parent as a list',
    code: FORM,
    rules: disallowing({ disallow: { to: { parent: [{ type: 'widget' }] } } }),
    theirs: '-Rp',
    ours: 'p',
  },
  {
    name: 'parent.captured at both levels',
    code: FORM,
    settings: { elements: [{ ...elements[0], pattern: '(areas)/*', capture: ['kind', 'name'] }, elements[1]] },
    rules: disallowing({
      to: { parent: { captured: { kind: 'no' } } },
      disallow: { to: { parent: { captured: { name: 'ship' } } } },
    }),
    theirs: '-Rp',
    ours: 'R',
  },
  {
    name: 'a legacy entry with no from or to',
    code: FORM,
    rules: disallowing({ disallow: 'widget' }),
    theirs: '-pR',
    ours: 'p',
  },
  {
    name: 'legacy and object entries in one list',
    code: FORM,
    rules: disallowing({ from: { type: 'area' }, disallow: ['area', 'area', { to: { type: 'widget' } }] }),
    theirs: '-R-',
    ours: 'R',
  },
  {
    name: 'a bare object entry',
    code: FORM,
    rules: disallowing({ from: { type: 'area' }, disallow: { type: 'widget' } }),
    theirs: '--R',
    ours: 'R',
  },
  {
    name: 'an external path without its slash',
    code: `import 'pad/fp/left.js'`,
    rules: external(['pad', { path: 'fp/*' }]),
    theirs: 'ppR',
    ours: 'p',
  },
  {
    name: 'a built-in’s sub-path',
    code: `import 'fs/promises'`,
    rules: external(['fs', { path: '/promises' }]),
    theirs: 'ppR',
    ours: 'p',
  },
  {
    name: 'the origin of node:test',
    code: `import 'node:test'`,
    rules: everyOrigin({ disallow: { to: { origin: 'core' } } }),
    theirs: '-pR',
    ours: 'R',
  },
  {
    name: 'a package outside include',
    code: `import 'pad'`,
    settings: { include: ['src/**'] },
    rules: { 'boundaries/no-ignored': [] },
    theirs: 'ppR',
    ours: 'p',
  },
  {
    name: 'a package that fits a descriptor',
    code: `import 'pad/fp/left.js'`,
    settings: { elements: [...elements, { type: 'fp', pattern: 'fp' }] },
    rules: { 'boundaries/entry-point': [{ default: 'disallow', rules: [] }] },
    theirs: 'ppR',
    ours: 'p',
  },
  {
    name: 'a file with only a category',
    code: `import '../../loose.js'`,
    settings: { files: [{ pattern: '**/loose.js', category: 'loose' }] },
    rules: { 'boundaries/no-unknown': [] },
    theirs: 'RRp',
    ours: 'p',
  },
])('$name', async ({ code, settings, rules, theirs, ours }) => {
  const targets = [
    'src/areas/ship/widgets/form/index.js',
    'src/widgets/a/widgets/a/x.js',
    'src/loose.js',
    'node_modules/pad/fp/left.js',
  ]
  const app = createApp(
    { [IMPORTER]: code, ...Object.fromEntries(targets.map((path) => [path, ''])) },
    { packages: ['pad'] },
  )
  const config = { settings: { elements, ...settings }, rules }
  const letter = (places) => (places ? (places.size > 0 ? 'R' : 'p') : '-')
  expect([5, 6, 7].map((version) => letter(lint(version, app, [IMPORTER], config))).join('')).toBe(theirs)
  expect(letter(await judge(app, [IMPORTER], config))).toBe(ours)
})
