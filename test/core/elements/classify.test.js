import { describe, expect, it } from 'vitest'
import { optionsField } from '../../../src/core/config/field.ts'
import { Inputs } from '../../../src/core/disk/inputs.ts'
import { readRuleSet } from '../../../src/core/sources/rule-set.ts'
import { compilePathPattern } from '../../../src/core/patterns/path-pattern.ts'
import { relationshipFrom, relationshipTo } from '../../../src/core/elements/relationship.ts'
import { contains, foldersUpFrom, relativePath, resolvePath, toPosix } from '../../../src/core/shared/paths.ts'

const classifierFor = (options, root = '/widgets/x/app') =>
  readRuleSet(optionsField(options), { root, inputs: new Inputs() }).classifier
const of = (pattern, rest) => ({ type: 't', pattern, ...rest })

describe('descriptors', () => {
  it.each([
    [[of('widgets/*')], 'src/widgets/map/ui/pin.ts', 'src/widgets/map | ui/pin.ts | '],
    [[of('widgets/**')], 'src/widgets/map/x.ts', 'src/widgets | map/x.ts | '],
    [[of('widgets/*')], 'widgets/a/widgets/a/x.ts', 'widgets/a/widgets/a | x.ts | widgets/a'],
    [
      [of('widgets/*'), of('*.story.ts', { mode: 'file' })],
      'widgets/map/x.story.ts',
      'widgets/map/x.story.ts | x.story.ts | widgets/map',
    ],
    [[of('src/lib/**', { mode: 'full' })], 'src/lib/a/x.ts', 'src/lib/a/x.ts | x.ts | src/lib'],
    [[of('widgets/*/*.ts', { mode: 'full' })], 'src/widgets/map/x.ts', null],
    [[of('widgets/*', { partialMatch: false })], 'src/widgets/map/x.ts', null],
    [[of('src/*', { partialMatch: false })], 'src/a/src/b/x.ts', 'src/a | src/b/x.ts | '],
    [[of('widgets/*', { basePattern: 'areas/*' })], 'src/widgets/map/x.ts', null],
    [[of('widgets/*/**')], 'widgets/map/ui/x.ts', 'widgets/map/ui | x.ts | '],
    [[of('widgets/*')], 'src/main.ts', null],
    [[of('lib/*')], '../lib/a/x.ts', '/widgets/x/lib/a | x.ts | '],
  ])('%j on %s', (elements, file, expected) => {
    const { element, internalPath } = classifierFor({ elements }).describeFile(resolvePath('/widgets/x/app', file))
    expect(element && [element.path, internalPath, element.parents.map(({ path }) => path)].join(' | ')).toBe(expected)
  })

  it.each([
    ['a dot file', 'widgets/map/.env.ts', ['widgets/map'], undefined],
    ['a file that a folder pattern names', 'widgets/loose.ts', ['widgets/loose.ts'], undefined],
    [
      'a parent past a plain folder',
      'widgets/a/misc/widgets/b/x.ts',
      ['widgets/a/misc/widgets/b', 'widgets/a'],
      ['widgets/a/misc/widgets/b'],
    ],
  ])('sees %s, unless compat is set', (_, file, ours, eslints) => {
    const paths = (compat) => {
      const { element } = classifierFor({ elements: [of('widgets/*')], compat }, '/app').describeFile(`/app/${file}`)
      return element ? [element, ...element.parents].map(({ path }) => path) : undefined
    }
    expect([paths(undefined), paths('eslint')]).toEqual([ours, eslints])
  })

  it.each([
    [
      of('(ui|core)/*', { capture: ['a', 'b', 'c', 'd', 'spare'] }),
      'ui/menu/x.ts',
      { a: 'ui', b: 'menu', c: '', d: 'x.ts' },
    ],
    [of('widgets/**/*.ts', { mode: 'file', capture: ['a', 'b'] }), 'widgets/map/ui/pin.ts', { a: 'map/ui', b: 'pin' }],
    [
      of('widgets/*', { basePattern: 'areas/*', baseCapture: ['a'], capture: ['b'] }),
      'areas/pay/x/widgets/form/a.ts',
      { a: 'pay', b: 'form' },
    ],
    [of('kits/!(old)', { mode: 'file', capture: ['a'] }), 'kits/one.ts', { a: 'one.ts' }],
    ['kits', 'kits/one/a.ts', { elementName: 'one' }],
  ])('%j captures from %s', (descriptor, file, captured) => {
    const { describeFile } = classifierFor({ elements: [descriptor] }, '/app')
    describeFile(`/app/${file.replace(/\w+\.ts$/, 'neighbour.ts')}`)
    expect(describeFile(`/app/${file}`).element.captured).toEqual(captured)
  })

  it.each([
    [{}, ['test', 'script']],
    [{ exclusive: true }, ['script']],
  ])('file categories add up: %o', (flags, categories) => {
    const files = [
      { pattern: '**/*.spec.ts', category: 'test' },
      { pattern: '**/*.ts', category: 'script', ...flags },
    ]
    expect(classifierFor({ files }, '/app').describeFile('/app/a/b.spec.ts').categories).toEqual(categories)
  })
})

it.each([
  ['top/e/left', 'top/e/left', 'internal', 'internal'],
  ['top', 'top/e/left', 'child', 'parent'],
  ['top', 'top/e/left/e/leaf', 'descendant', 'ancestor'],
  ['top/e/left', 'top/e/right', 'sibling', 'sibling'],
  ['top/e/left/e/leaf', 'top/e/right', 'uncle', 'nephew'],
  ['top/e/right', 'top/e/left/e/leaf/e/bud', 'nephew', 'uncle'],
  ['top', 'other', null, null],
  ['top/e/left/e/leaf', 'top/e/right/e/twig', null, null],
])('to %s, %s is %s', (from, to, ...expected) => {
  const { describeFile } = classifierFor({ elements: [of('e/*')] }, '/app')
  const dependency = { from: describeFile(`/app/e/${from}/a.ts`), to: describeFile(`/app/e/${to}/b.ts`) }
  expect([relationshipTo(dependency), relationshipFrom(dependency)]).toEqual(expected)
})

describe('Windows paths', () => {
  it.each([
    [toPosix, ['c:\\app\\src\\a.ts'], 'C:/app/src/a.ts'],
    [toPosix, ['\\\\server\\share\\a.ts'], '//server/share/a.ts'],
    [toPosix, ['/app/odd\\name.ts'], '/app/odd\\name.ts'],
    [resolvePath, ['C:/app/src', '../lib/'], 'C:/app/lib'],
    [resolvePath, ['C:/app', 'd:\\other'], 'D:/other'],
    [resolvePath, ['//server/share', './a'], '//server/share/a'],
    [relativePath, ['C:/app', 'C:/lib/a.ts'], '../lib/a.ts'],
    [relativePath, ['C:/app', 'D:/lib/a.ts'], 'D:/lib/a.ts'],
    [contains, ['C:/app', 'C:/apple/a.ts'], false],
    [foldersUpFrom, ['C:/app/src'], ['C:/app/src', 'C:/app', 'C:']],
  ])('%o of %j', (operation, args, expected) => {
    expect(operation(...args)).toEqual(expected)
  })

  it('are classified from the root', () => {
    const side = classifierFor({ elements: [of('widgets/*')] }, 'C:/app').describeFile(
      toPosix('c:\\app\\src\\widgets\\map\\x.ts'),
    )
    expect(side).toMatchObject({ path: 'src/widgets/map/x.ts', element: { path: 'src/widgets/map' } })
  })

  it.each(['.\\src\\ui\\', 'src\\ui\\**', 'c:\\app\\src\\ui', 'C:/app/src/*/a.ts'])('work in the zone %s', (target) => {
    const [{ patterns }] = readRuleSet(optionsField({ zones: [{ target, from: 'db' }] }), {
      root: 'C:/app',
      inputs: new Inputs(),
    }).rules
    const covers = compilePathPattern(patterns[0], true)
    expect([covers('C:/app/src/ui/a.ts'), covers('C:/app/src/ui2/b.ts')]).toEqual([true, false])
  })
})
