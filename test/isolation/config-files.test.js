import { truncateSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { createApp, placesOf, UI_MAY_NOT_IMPORT_DB } from '../support/app.js'
import { checkApp, checkFiles } from '../support/check.js'

const FILES = { 'src/ui/view.ts': `import '../db/pool'`, 'src/db/pool.ts': '' }
const FOUND = ['src/ui/view.ts:1']
const JSON_CONFIG = JSON.stringify(UI_MAY_NOT_IMPORT_DB)

describe('config files', () => {
  const utf16 = Buffer.from(`\uFEFF${JSON_CONFIG}`, 'utf16le')
  it.each([
    ['ts', `const options: object = ${JSON_CONFIG}\nexport default options`],
    ['mts', `export default await Promise.resolve(${JSON_CONFIG})`],
    ['js', `\uFEFFexport default ${JSON_CONFIG}\r\n`],
    ['mjs', `export default ${JSON_CONFIG}`],
    ['cjs', `module.exports = ${JSON_CONFIG}`],
    ['json', `\uFEFF// Ours.\r\n{ "zones": [{ "target": "src\\\\ui\\\\", "from": "src/db/", },], }`],
    ['json', utf16],
    ['json', Buffer.from(utf16).swap16()],
  ])('boundaries.config.%s, case %#', async (ending, text) => {
    expect(placesOf(await checkFiles({ ...FILES, [`boundaries.config.${ending}`]: text }, {}))).toEqual(FOUND)
  })

  it.each([
    ['json', '{\n  "zones": [}', 'invalid JSON at line 2, column 13'],
    ['json', Buffer.from('{\n"ignore": "größe" }', 'latin1'), 'line 2 is not UTF-8'],
    ['ts', 'export default { zones: [', 'Cannot load'],
    ['ts', `import './gone'`, "Cannot find module './gone'"],
    ['ts', 'export default 3', 'must export an options object'],
    ['ts', 'export default { zones: 3 }', 'boundaries.config.ts'],
  ])('a broken boundaries.config.%s, case %#', async (ending, text, message) => {
    await expect(checkFiles({ [`boundaries.config.${ending}`]: text }, {})).rejects.toThrow(message)
  })

  it('refuses a huge one without reading it', async () => {
    const app = createApp({ 'boundaries.config.json': '{}' })
    truncateSync(app.path('boundaries.config.json'), 51e6)
    await expect(checkApp(app, {})).rejects.toThrow('larger than the limit of 50 MB')
  })

  it('is found above the bundler’s root, and gives the root, but not above the repository', async () => {
    const app = createApp({ ...FILES, 'boundaries.config.json': JSON_CONFIG })
    expect(placesOf(await checkApp({ root: app.path('src/ui') }, {}))).toEqual(FOUND)
    app.write('src/.git/HEAD', 'ref')
    await expect(checkApp({ root: app.path('src/ui') }, {})).rejects.toThrow('No rule is set')
  })

  it('gives way to inline options key by key', async () => {
    const app = createApp({
      ...FILES,
      'boundaries.config.json': JSON.stringify({ ...UI_MAY_NOT_IMPORT_DB, severity: 'warn' }),
    })
    expect((await checkApp(app, { severity: 'error', zones: undefined })).violations).toMatchObject([
      { severity: 'error' },
    ])
    await expect(checkApp(app, { config: false })).rejects.toThrow('No rule is set')
  })
})
