import { expect, it } from 'vitest'
import { createApp, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { marksIn } from '../support/lint.js'

const CLEAN = `import "../lib/a"`
const SILENCED = `// boundaries-ignore\nimport '../db/pool'`

it.each([
  ['changes only the layout', CLEAN, `import '../lib/a';\n`, []],
  ['changes a specifier', CLEAN, `import "../db/pool"`, [1]],
  ['moves a violation', `import '../db/pool'`, `\nimport '../db/pool';`, [2]],
  ['parts an import from its comment', SILENCED, SILENCED.replace('\n', '\n\n'), [3]],
])('judges a file again after a fix that %s', (_, before, after, lines) => {
  const app = createApp({
    'boundaries.config.json': JSON.stringify(UI_MAY_NOT_IMPORT_DB),
    'src/ui/view.js': before,
    'src/lib/a.js': '',
    'src/db/pool.js': '',
  })
  for (const name of ['src/lib/a.js', 'src/ui/view.js']) marksIn(app, name)
  expect(marksIn(app, 'src/ui/view.js', after).map(({ line }) => line)).toEqual(lines)
})
