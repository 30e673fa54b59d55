// Rules on workspace packages.
import { describeParity } from '../../support/parity.js'
import { workspace } from '../../support/workspace.js'

describeParity([
  {
    name: 'declared, by name, and tags',
    packages: ['kit', 'ghost'],
    options: {
      include: 'packages/**',
      packages: { declared: true, byName: true, rules: [{ from: 'ui', disallow: 'server' }] },
    },
    ...workspace({
      ui: [
        { nx: { tags: ['ui'] }, dependencies: { kit: '1', '@acme/db': '*', '@acme/text': '*' } },
        {
          'index.js': `import 'kit'\nimport '@acme/text'\nimport 'ghost' // refused\nimport '@acme/db' // refused\nimport '../text/index.js' // refused`,
        },
      ],
      db: [{}, { 'project.json': '{ "tags": ["server"] }' }],
      text: [],
    }),
  },
])
