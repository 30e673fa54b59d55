// Installs the dependencies if they are missing or out of date, and builds the package and the playground's library.
import { execSync } from 'node:child_process'
import { statSync } from 'node:fs'

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
const isInstalled = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json')

if (!isInstalled) execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' })
execSync('npm run --silent build', { stdio: 'inherit' })
execSync('npm run --silent build --workspaces', { stdio: 'inherit' })
