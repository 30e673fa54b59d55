// Builds the playground, then a copy of it in which one feature imports another.
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'

const COPY = '.scratch/demo'
const FORBIDDEN = "import { searchBox } from '@/features/search'\n"

const build = (cwd) => spawnSync('vite build', { cwd, shell: true, stdio: 'inherit' }).status

console.log('\n1. The playground keeps to its architecture, so it builds.\n')
if (build('playground') !== 0) process.exit(1)

console.log(`\n2. In a copy, the feature add-to-cart gains this line:\n\n   ${FORBIDDEN}`)
cpSync('playground', COPY, { recursive: true, filter: (path) => !/dist|node_modules/.test(path) })
const file = `${COPY}/src/features/add-to-cart/index.ts`
writeFileSync(file, FORBIDDEN + readFileSync(file, 'utf8'))
const status = build(COPY)
rmSync(COPY, { recursive: true })

console.log(status === 0 ? '\nThat build should have been refused.' : '\nThat build was refused, as it should be.')
process.exitCode = status === 0 ? 1 : 0
