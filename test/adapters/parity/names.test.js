// A name that a barrel hands on.
import { describeParity } from '../../support/parity.js'

describeParity([
  {
    name: 'followNames',
    options: { zones: [{ target: './src/ui', from: './src/db', followNames: true }] },
    chain: ['src/ui/view.ts', 'src/lib/index.ts', 'src/lib/more.ts', 'src/db/pool.ts'],
    files: {
      'src/main.ts': `import './ui/view'`,
      'src/ui/view.ts': `import { b } from '@/lib'\nimport { store } from '../lib' // refused\nconsole.log(b, store)`,
      'src/lib/index.ts': `export * from './money'\nexport * from './more'`,
      'src/lib/more.ts': `export { a as store } from '@/db/pool'`,
      'src/lib/money.ts': '',
      'src/db/pool.ts': '',
    },
  },
])
