// Small applications on disk. A line that must be reported carries the mark `// refused`.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url))

/** Where the frameworks and the lowest versions of the peers are installed. */
export const HOSTS = join(REPOSITORY, 'test/hosts/node_modules')

/** What a file holds if it is given as `''`. */
const EXPORTS = 'export const a = 1, b = 2\nexport default 0\n'
export const WITH_TYPE = `export interface Row { id: number }\n${EXPORTS}`

export const UI_MAY_NOT_IMPORT_DB = { zones: [{ target: './src/ui', from: './src/db' }] }

/**
 * `packages` become stubs in `node_modules`. `links` maps a package's name to a folder of the app,
 * and `symlinks` any path to another.
 * `installed` maps a name to one of this repository's own packages, with `.` for the repository itself.
 */
export function createApp(
  files,
  { packages = [], links = {}, symlinks = {}, installed = {}, folder = 'app', within = tmpdir() } = {},
) {
  const scratch = realpathSync(mkdtempSync(join(within, 'boundaries-')))
  // Rspack may still be writing its cache. On a retry, `rmSync` would not list the folder again.
  onTestFinished(() => rm(scratch, { recursive: true, force: true, maxRetries: 3 }))
  const root = join(scratch, folder)
  const path = (name) => join(root, name)
  const app = {
    root,
    scratch,
    path,
    write(name, text) {
      mkdirSync(dirname(path(name)), { recursive: true })
      writeFileSync(path(name), text || EXPORTS)
    },
    read: (name) => readFileSync(path(name), 'utf8'),
    json: (name) => JSON.parse(app.read(name)),
    remove: (name) => rmSync(path(name), { recursive: true }),
    link(name, target) {
      mkdirSync(dirname(path(name)), { recursive: true })
      symlinkSync(target, path(name), 'junction')
    },
  }

  app.write('package.json', '{ "name": "app" }')
  for (const name of packages) {
    app.write(`node_modules/${name}/package.json`, JSON.stringify({ name, main: 'index.js' }))
    app.write(`node_modules/${name}/index.js`, '')
  }
  for (const [name, text] of Object.entries(files)) app.write(name, text)
  for (const [name, target] of Object.entries(links)) app.link(`node_modules/${name}`, path(target))
  for (const [name, target] of Object.entries(symlinks)) app.link(name, path(target))
  for (const [name, own] of Object.entries(installed)) {
    app.link(`node_modules/${name}`, own === '.' ? REPOSITORY : join(REPOSITORY, 'node_modules', own))
  }
  return app
}

export const markedIn = (files) =>
  Object.entries(files)
    .flatMap(([name, text]) =>
      String(text)
        .split('\n')
        .flatMap((line, at) => (line.includes('// refused') ? `${name}:${at + 1}` : [])),
    )
    .sort()

export const placesOf = ({ violations }) => [...new Set(violations.map(({ file, line }) => `${file}:${line}`))].sort()

export const codesOf = ({ notices }) => notices.map(({ code }) => code)

export const BROKEN = {
  'src/main.ts': `import './ui/view'`,
  'src/ui/view.ts': `import '@/db/pool'`,
  'src/db/pool.ts': '',
}
export const CLEAN = { ...BROKEN, 'src/ui/view.ts': '' }
