// The floor under `boundaries check`, for the generated app in the working folder. Prints what it found as JSON.
import { readdirSync } from 'node:fs'
import { followImports, goesUpIn } from './floor.js'
import { LAYERS } from './generate.js'

const root = process.cwd()
const ids = readdirSync('src', { recursive: true }).map((name) => `${root}/src/${name}`)
const goesUp = goesUpIn(root, LAYERS)
let violations = 0
await followImports(
  { ids, aliases: [{ find: '@', replacement: `${root}/src` }] },
  (anImport) => (violations += Number(goesUp(anImport))),
)
console.log(JSON.stringify({ violations }))
