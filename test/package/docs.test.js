// Runs the examples in the README and in docs/.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { describe, expect, it } from 'vitest'
import { createApp, markedIn, placesOf, REPOSITORY, WITH_TYPE } from '../support/app.js'
import { cliReport, node } from '../support/cli.js'

const PAGES = [
  'README.md',
  ...readdirSync(join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const read = (page) => readFileSync(join(REPOSITORY, page), 'utf8')
const blocksOf = (page, languages) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`(?:${languages})\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code)
const installed = { 'unplugin-boundaries': '.' }

const isFile = (code) => code.startsWith('// ')

function examplesOf(page) {
  const examples = []
  for (const code of blocksOf(page, 'ts|js|jsonc').filter(isFile)) {
    const [header, name] = /^\/\/ (\S+)\n/.exec(code)
    // This one is run with the task runner.
    if (name === 'turbo.json') continue
    if (name.includes('.config.')) examples.push({ page, config: name, files: {} })
    examples.at(-1).files[name] = code.slice(header.length)
  }
  return examples
}
const examples = PAGES.flatMap(examplesOf)

it('every other block sets up an entry that exists', () => {
  const fragments = PAGES.flatMap((page) => blocksOf(page, 'ts|js|jsonc')).filter((code) => !isFile(code))
  const entries = fragments.map((code) => /'unplugin-boundaries(\/\w+)'/.exec(code)?.[1])
  expect(entries.sort()).toEqual(['/api', '/eslint', '/next', '/nuxt'])
})

/** Adds whatever the example imports but does not show. */
function appFor(files) {
  const imports = Object.entries(files).flatMap(([name, text]) =>
    [...text.matchAll(/(?:from|import) '(.*?)'/g)].map(([, specifier]) => ({ name, specifier })),
  )
  const targets = imports
    .filter(({ specifier }) => specifier[0] === '.')
    .map(({ name, specifier }) => [`${posix.join(posix.dirname(name), specifier)}.ts`, WITH_TYPE])
  const packages = imports
    .map(({ specifier }) => specifier)
    .filter((specifier) => /^(?!unplugin-boundaries)\w+$/.test(specifier))
  return createApp({ ...Object.fromEntries(targets), ...files }, { packages, installed })
}

it.each(examples.filter(({ config }) => config.startsWith('boundaries')))(
  'an example in $page refuses its marked lines',
  async ({ files }) => {
    const report = await cliReport(appFor(files))
    expect(markedIn(files)).not.toEqual([])
    expect([placesOf(report), report.notices]).toEqual([markedIn(files), []])
  },
)

describe('the bundler configs', () => {
  const [vite, webpack, ...untested] = examples.filter(({ config }) => !config.startsWith('boundaries'))

  it('are all run here', () => {
    expect([vite.config, webpack.config, untested]).toEqual(['vite.config.ts', 'webpack.config.js', []])
  })

  it('Vite prints what the README shows', async () => {
    const sources = {
      'index.html': ['ui/view', 'api/client']
        .map((name) => `<script type="module" src="/src/${name}.ts"></script>`)
        .join(''),
      'src/ui/view.ts': `import { pool } from '@/db/pool'`,
      'src/api/client.ts': '',
      'src/db/pool.ts': '',
    }
    const { status, stderr } = await node('node_modules/vite/bin/vite.js', ['build'], {
      cwd: createApp({ ...vite.files, ...sources }, { installed }).root,
    })
    expect(stderr.replace(/^ +/gm, '')).toContain(blocksOf('README.md', 'text')[0].replace(/^ +/gm, ''))
    expect(status).toBe(1)
  })

  it('webpack refuses the build', async () => {
    const app = createApp(
      { ...webpack.files, 'src/ui/view.js': `import '../db/pool'`, 'src/db/pool.js': '' },
      { installed },
    )
    const { status, stdout } = await node('node_modules/webpack-cli/bin/cli.js', [], { cwd: app.root })
    expect([status, stdout]).toEqual([1, expect.stringContaining('Forbidden import at src/ui/view.js:1:8')])
  })
})

it.each(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsIn = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = [...read(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].filter(([, file, anchor]) => {
    const path = join(REPOSITORY, file ? join(dirname(page), file) : page)
    return !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
