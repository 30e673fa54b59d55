import { expect, it } from 'vitest'
import { createApp } from '../support/app.js'
import { cli } from '../support/cli.js'

const FILES = {
  'package.json': JSON.stringify({ name: 'app', dependencies: { pg: '1', kit: '1' } }),
  'boundaries.config.json': JSON.stringify({
    elements: [
      ...['ui', 'lib', 'db'].map((type) => ({ type, pattern: type })),
      { type: 'feature', pattern: 'features/*' },
    ],
    dependencies: {
      rules: [
        { from: 'ui', allow: ['lib', { type: 'feature', internalPath: 'index.js' }] },
        { from: 'lib', allow: 'db' },
      ],
    },
    external: { default: 'allow', rules: [{ from: 'ui', disallow: 'pg' }] },
  }),
  'src/ui/view.js': `import '../lib/text'`,
  'src/lib/text.js': `import '../db/pool'`,
  'src/db/pool.js': '',
  'src/features/cart/index.js': '',
  'src/features/cart/model.js': '',
}
const explain = async (args) => (await cli(createApp(FILES, { packages: ['pg', 'kit'] }), `explain ${args}`)).stdout

it('says in words what a file may import, even before it is written', async () => {
  expect(await explain('src/ui/new/page.js')).toMatch(
    /May import +lib, ui\n +In part +feature \(its index\)\n +But not +db, pg$/m,
  )
})

it('takes a path from the root, and shows the shortest chain', async () => {
  expect(JSON.parse(await explain('src/ui/view.js src/db/pool.js --format json'))).toMatchObject({
    chain: ['src/ui/view.js', 'src/lib/text.js', 'src/db/pool.js'],
    imports: [
      {
        line: null,
        target: 'src/db/pool.js',
        decisions: [{ verdict: 'forbidden', decidedBy: 'dependencies.default' }],
      },
    ],
  })
})

it('does not allow what it could not resolve', async () => {
  expect(await explain('src/ui/view.js src/db/gone.js')).toMatch(/Resolved +to nothing\n +Unjudged .*\n$/)
})
