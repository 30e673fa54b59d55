// A file behind a symbolic link has two folders, and the bundler says in which of them its own imports start.
import { WITH_TYPE } from '../../support/app.js'
import { BUNDLERS, VITES } from '../../support/bundlers.js'
import { describeParity } from '../../support/parity.js'
import { main } from './helpers.js'

/** `../rows` is forbidden on one side alone. */
const linked = (kind, keepsLinks, { name, entry }) => ({
  name: `${name}, by a link to a ${kind} that is ${keepsLinks ? 'kept' : 'followed'}`,
  keepsLinks,
  // The plugin that gives Rollup its TypeScript keeps every link.
  bundlers: BUNDLERS.filter((bundler) => keepsLinks || bundler !== 'rollup'),
  symlinks:
    kind === 'file' ? { 'src/app/shared/view.ts': 'src/lib/shared/view.ts' } : { 'src/app/shared': 'src/lib/shared' },
  options: { zones: [{ target: './src/lib/shared', from: `./src/${keepsLinks ? 'app' : 'lib'}/rows.ts` }] },
  files: {
    'src/main.ts': entry,
    'src/lib/shared/view.ts': `import '../rows' // refused\n${WITH_TYPE}`,
    'src/lib/rows.ts': '',
    'src/app/rows.ts': '',
  },
})

const WAYS_IN = [
  { name: 'a bundled file', entry: main('./app/shared/view') },
  {
    name: 'a file that only a type import reaches',
    entry: `import type { Row } from '@/app/shared/view'\nexport let row: Row`,
  },
]

describeParity([
  ...['file', 'folder'].flatMap((kind) =>
    [false, true].flatMap((keepsLinks) => WAYS_IN.map((way) => linked(kind, keepsLinks, way))),
  ),
  {
    name: 'what a glob leaves out of a linked folder',
    bundlers: VITES,
    symlinks: { 'src/ui/parts': 'src/db' },
    options: { zones: [{ target: './src/ui', from: './src/db/pool.js' }] },
    files: {
      'src/main.js': `import './db/pool.js'\nimport './ui/view.js'`,
      'src/ui/view.js': `console.log(import.meta.glob(['./parts/*.js', '!./parts/pool.js'], { eager: true }))`,
      'src/db/pool.js': '',
      'src/db/rows.js': '',
    },
  },
])
