// Installs the dependencies if they are missing or out of date, and builds the package and the playground's library.
// `--hosts` also installs what only the tests need: the frameworks, the lowest peers, Nx and dependency-cruiser.
import { execSync } from 'node:child_process'
import { statSync } from 'node:fs'

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
const run = (command, cwd) => execSync(command, { cwd, stdio: 'inherit' })

function install(folder) {
  const isInstalled = changedAt(`${folder}/node_modules/.package-lock.json`) >= changedAt(`${folder}/package-lock.json`)
  if (!isInstalled) run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', folder)
  return !isInstalled
}

install('.')
// Nuxt needs Node 22, whose package fetches its program in an install script.
if (process.argv.includes('--hosts') && install('test/hosts')) run('npm rebuild node', 'test/hosts')
if (process.argv.includes('--hosts')) ['test/oracles/newest', 'test/oracles/nx21'].forEach(install)
if (!process.argv.includes('--no-build')) for (const flag of ['', '--workspaces']) run(`npm run --silent build ${flag}`)
