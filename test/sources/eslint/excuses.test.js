// What turns ESLint's rules on and off outside its config.
import { expect, it } from 'vitest'
import { codesOf, createApp, markedIn, placesOf, UI_MAY_NOT_IMPORT_DB } from '../../support/app.js'
import { checkApp } from '../../support/check.js'
import { node } from '../../support/cli.js'

const RULE = 'import/no-restricted-paths'
const POOL = `import '../db/pool.js'`
const NAMES = ['eslint', 'eslint-plugin-import', 'eslint-plugin-svelte', 'eslint-plugin-vue']

function appWith(files, more = '', imports = '') {
  const config = `import plugin from 'eslint-plugin-import'\n${imports}
export default [{ plugins: { import: plugin }, rules: { '${RULE}': ['error', ${JSON.stringify(UI_MAY_NOT_IMPORT_DB)}] } }, ${more}]`
  const installed = Object.fromEntries(NAMES.map((name) => [name, name]))
  return createApp({ 'eslint.config.mjs': config, 'src/db/pool.js': '', ...files }, { installed })
}

const eslint = (app, ...args) => node('node_modules/eslint/bin/eslint.js', ['src', ...args], { cwd: app.root })

async function expectBothToFind(app, files) {
  const [ours, { stdout }] = await Promise.all([checkApp(app, { eslint: true }), eslint(app, '--format', 'json')])
  const theirs = JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.flatMap(({ ruleId, line }) => (ruleId === RULE ? `${filePath.slice(app.root.length + 1)}:${line}` : [])),
  )
  expect([placesOf(ours), theirs.sort()]).toEqual([markedIn(files), markedIn(files)])
  return ours
}

it('eslint-suppressions.json excuses as many errors as it counts', async () => {
  const app = appWith({ 'src/ui/same.js': POOL, 'src/ui/grown.js': POOL, 'src/ui/shrunk.js': `${POOL}\n${POOL}` })
  await eslint(app, '--suppress-all')
  const edits = {
    'src/ui/grown.js': `${POOL} // refused\n${POOL} // refused`,
    'src/ui/shrunk.js': POOL,
    'src/ui/late.js': `${POOL} // refused`,
  }
  for (const [name, text] of Object.entries(edits)) app.write(name, text)
  expect((await expectBothToFind(app, edits)).suppressed.baseline).toBe(2)
  app.write('eslint-suppressions.json', '{ broken')
  await expect(checkApp(app, { eslint: true })).rejects.toThrow('eslint-suppressions.json: invalid JSON')
})

it('a comment turns on a rule that the config has off', async () => {
  const files = {
    'src/ui/word.off.js': `/* eslint ${RULE}: error */\n${POOL} // refused`,
    'src/ui/list.off.js': `${POOL} // refused\n/* eslint eqeqeq: 0, "${RULE}": [1], semi: 0 */`,
    'src/ui/line.off.js': `// eslint ${RULE}: error\n${POOL}`,
    'src/ui/text.off.js': `export const text = '/* eslint ${RULE}: error */'\n${POOL}`,
    'src/ui/view.js': '',
  }
  const report = await expectBothToFind(
    appWith(files, `{ files: ['**/*.off.js'], rules: { '${RULE}': 'off' } }`),
    files,
  )
  expect([report.violations.map(({ severity }) => severity), report.notices]).toEqual([['warn', 'error'], []])
})

it('options in a comment get a notice, also where the config has no rule', async () => {
  const files = { 'src/ui/view.js': '', 'src/a.js': `/* eslint no-restricted-imports: [2, "fs"] */\nimport 'fs'` }
  const app = appWith(files, `{ files: ['src/a.js'], rules: { '${RULE}': 'off' } }`)
  expect(codesOf(await checkApp(app, { eslint: true }))).toEqual(['unsupported'])
})

it.each(['svelte', 'vue'])('comments in the markup of a .%s file count as they do for its plugin', async (ending) => {
  const script = (isRefused) => `<script>\n${POOL}${isRefused ? ' // refused' : ''}\n</script>`
  const files = {
    [`src/ui/above.${ending}`]: `<!-- eslint-disable -->\n${script(ending === 'svelte')}`,
    [`src/ui/earlier.${ending}`]: `<!-- eslint-disable ${RULE} -->\n<template><p></p></template>\n${script(true)}`,
    [`src/ui/next.${ending}`]: `<!-- eslint-disable-next-line -->\n<script>${POOL}</script>`,
    [`src/ui/level.${ending}`]: `<!-- eslint ${RULE}: off -->\n${script(true)}`,
    [`src/ui/style.${ending}`]: `<style>/* eslint-disable */</style>\n${script(true)}`,
  }
  const app = appWith(files, `...markup.configs['flat/base']`, `import markup from 'eslint-plugin-${ending}'`)
  await expectBothToFind(app, files)
})
