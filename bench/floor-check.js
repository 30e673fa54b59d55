// A bound under `boundaries check`, for the generated app in the working folder: `node floor-check.js guess|floor|sketch`.
// Prints what it found as JSON.
import { readdirSync } from 'node:fs'
import { followImports, isViolationIn, partsFor } from './floor.js'
import { LAYERS } from './generate.js'

const root = process.cwd()
const mode = process.argv[2]
const parts = await partsFor(mode, {}, root)
const ids = parts.sourceFiles?.() ?? readdirSync('src', { recursive: true }).map((name) => `${root}/src/${name}`)
const isViolation = isViolationIn(mode, root, LAYERS)
let violations = 0
await followImports(
  { ids, aliases: [{ find: '@', replacement: `${root}/src` }] },
  parts,
  (anImport) => (violations += Number(isViolation(anImport))),
)
console.log(JSON.stringify({ violations }))
