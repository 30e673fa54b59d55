// A rule that is switched off by a slip says so.
import { expect, it } from 'vitest'
import { checkFiles } from '../../support/check.js'

const FILES = { 'packs/cart/a.js': `import '../db/b.js'`, 'packs/db/b.js': '', 'src/features/common/date.js': '' }
const pack = { type: 'pack', pattern: 'packs/*', capture: ['name'] }
const ban = (from, more) => ({
  elements: [pack],
  dependencies: { default: 'allow', rules: [{ from, disallow: 'pack' }] },
  ...more,
})
const told = async (options, files, setup) =>
  (await checkFiles({ ...FILES, ...files }, options, setup)).notices.map(({ message }) => message)

it.each([
  [ban({ file: { path: 'packs/crat/**' } }), 'from.file.path (packs/crat/**) matches no file.'],
  [ban({ path: ['packs/cart/**', 'pack/**'] }), 'from.path[1] (pack/**) matches no file.'],
  [ban({ element: { path: 'packs/crat' } }), '(packs/crat) matches no file.'],
  [ban({ elementPath: 'packs/cart/a.js' }), '(packs/cart/a.js) matches no file.'],
  [ban({ internalPath: ['c.js', 'c.ts'] }), '(c.js, c.ts) matches no file.'],
  [ban({ captured: { name: 'crat' } }), 'from.captured.name (crat) matches no file.'],
  [ban([['pack', { name: ['db', 'crat'] }]]), 'name[1] (crat) matches no file.'],
  [ban('pack', { elements: [pack, { type: 'db', pattern: 'packs/db' }] }), 'elements[1] (packs/db) wins no file'],
  [
    ban('pack', {
      filesSingleMatch: true,
      files: ['**', '**/b.js'].map((pattern, at) => ({ category: `c${at}`, pattern })),
    }),
    'files[1] (**/b.js) wins no file',
  ],
  [
    ban('db', { elementsSingleMatch: false, elements: [pack, { type: 'db', pattern: 'packs/db' }] }),
    '(db) is never the first type',
  ],
  [ban('pack', { elements: [{ ...pack, pattern: 'pakcs/*', optional: true }] }), 'the element rules watch nothing'],
  [ban('pack', { include: 'src/**' }), 'the element rules watch nothing'],
])('says what is idle: %#', async (options, text) => {
  expect(await told(options)).toEqual([expect.stringContaining(text)])
})

it.each([
  ban({ path: '!packs/crat/**', captured: { name: 'x*' }, internalPath: ['a.js', 'a.ts'] }),
  ban({ path: 'src/features/**' }, { ignore: 'src/**' }),
  ban({ captured: { name: '{{to.captured.name}}' } }),
  ban('pack', { elements: [pack, { type: 'db', pattern: 'packs/db', optional: true }] }),
])('is quiet about what may be meant: %#', async (options) => {
  expect(await told(options)).toEqual([])
})

it('names the folders beside the elements that trade imports with them', async () => {
  const files = {
    'main.js': `import './packs/cart/a.js'`,
    'jobs/mail/send.js': `import '../../packs/db/b.js'`,
    'lib/text.js': '',
    'packs/db/b.js': `import '../../lib/text.js'`,
    'tests/a.js': `import '../packs/db/b.js'`,
  }
  const closed = { elements: [pack], dependencies: { rules: [{ from: 'pack', allow: 'pack' }] }, strict: true }
  expect(await checkFiles({ ...FILES, ...files }, closed)).toMatchObject({
    notices: [{ code: 'unwatched', message: expect.stringContaining(': jobs, lib.') }],
    noticesAreErrors: false,
  })
  for (const more of [{ ignore: '{jobs,lib}/**' }, { compat: 'eslint' }, ban('pack')])
    expect(await told({ ...closed, ...more }, files)).toEqual([])
})
