// Builds the app in the working folder with each bundler named, and prints what each reported. For use under `yarn node`.
import { join } from 'node:path'
import { build } from './bundlers.js'

const root = process.cwd()
const app = { root, scratch: root, path: (name) => join(root, name) }
const found = {}
for (const bundler of process.argv.slice(2)) {
  const { report, error } = await build(bundler, app, { root: '../..' }, { alias: {} })
  found[bundler] = report ? [...report.violations.map(({ target }) => target), ...report.notices] : error.message
}
console.log(JSON.stringify(found))
