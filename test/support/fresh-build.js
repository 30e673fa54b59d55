// Builds the package if anything that it is made from is newer, so that no test runs against a stale `dist`.
import { execSync } from 'node:child_process'
import { readdirSync, statSync } from 'node:fs'

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

export default function () {
  const sources = readdirSync('src', { recursive: true }).map((name) => `src/${name}`)
  const isStale = [...sources, 'package.json', 'tsdown.config.ts'].some(
    (path) => changedAt(path) > changedAt('dist/cli.js'),
  )
  if (isStale) execSync('npm run --silent build', { stdio: 'inherit' })
}
