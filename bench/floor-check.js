// A bound under `boundaries check`, for the generated app in the working folder: `node floor-check.js guess|floor|sketch`.
// Prints what it found as JSON.
import { readdirSync } from 'node:fs'
import { boundFor, followImports } from './floor.js'
import { LAYERS } from './generate.js'

const root = process.cwd()
const bound = await boundFor(process.argv[2], {}, root, LAYERS)
const ids = bound.sourceFiles?.() ?? readdirSync('src', { recursive: true }).map((name) => `${root}/src/${name}`)
console.log(JSON.stringify(await followImports({ ids, aliases: [{ find: '@', replacement: `${root}/src` }] }, bound)))
