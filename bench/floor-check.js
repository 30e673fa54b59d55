// A bound under `boundaries check`, for the generated app in the working folder: `node floor-check.js floor|sketch`.
// Prints what it found as JSON.
import { readdirSync } from 'node:fs'
import { followImports, goesUpIn, partsFor } from './floor.js'
import { LAYERS } from './generate.js'

const root = process.cwd()
const parts = await partsFor(process.argv[2], {}, root)
const ids = parts.sourceFiles?.() ?? readdirSync('src', { recursive: true }).map((name) => `${root}/src/${name}`)
const goesUp = goesUpIn(root, LAYERS)
let violations = 0
await followImports(
  { ids, aliases: [{ find: '@', replacement: `${root}/src` }] },
  parts,
  (anImport) => (violations += Number(goesUp(anImport))),
)
console.log(JSON.stringify({ violations }))
