// A floor under the cost of any check that keeps this one's promises in a Vite 8 build. It reads what must be read and
// finds each import's target before rendering starts. It loads no library, has no rules, and scans with one RegExp.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'

const IMPORT = /\b(?:from|import)\s*\(?(['"])([^'"\n]+)\1/g
const ENDING = /(?:\/index)?\.[jt]sx?$/

const isSource = (id) => posix.isAbsolute(id) && ENDING.test(id) && !id.includes('/node_modules/')

/** A linked package is judged by its source. */
function sourcesBehind(built) {
  if (!built.endsWith('.js') || !existsSync(`${built}.map`)) return []
  const { sources } = JSON.parse(readFileSync(`${built}.map`, 'utf8'))
  return sources.map((source) => posix.join(built, '..', source)).filter((path) => isSource(path) && existsSync(path))
}

/** An edit to anything that an ESLint config loads must be seen, so each input of its cache needs one look. */
function lookAtEslintInputs(root) {
  const folders = root.split('/').map((_, end, all) => all.slice(0, end + 1).join('/'))
  const inputs = folders
    .map((folder) => `${folder}/node_modules/.cache/unplugin-boundaries`)
    .filter(existsSync)
    .flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`))
    .filter((path) => posix.basename(path).startsWith('eslint-'))
    .map((path) => readFileSync(path, 'utf8'))
    .flatMap((text) => JSON.parse(text.split('\n')[1]).inputs.map(([input]) => input))
  for (const input of new Set(inputs)) {
    const [, kind, path] = /^(\w+) (.*)/.exec(input)
    if (kind === 'path') statSync(path, { throwIfNoEntry: false })
    else if (kind === 'names' && existsSync(posix.dirname(path))) readdirSync(posix.dirname(path))
  }
}

async function followImports(context, aliases, onImport) {
  const bundled = [...context.getModuleIds()].filter(isSource)
  const files = new Set([...bundled, ...bundled.flatMap(sourcesBehind)])
  const targets = new Map([...files].map((id) => [id.replace(ENDING, ''), id]))
  for (const file of files) {
    const edges = context.getModuleInfo(file)?.importedIds
    for (const [, , specifier] of readFileSync(file, 'utf8').matchAll(IMPORT)) {
      const alias = aliases.find(({ find }) => specifier.startsWith(`${find}/`))
      const expanded = alias ? alias.replacement + specifier.slice(alias.find.length) : specifier
      const stem = (expanded[0] === '.' ? posix.join(file, '..', expanded) : expanded).replace(ENDING, '')
      if (!targets.has(stem)) targets.set(stem, (await context.resolve(specifier, file))?.id ?? '')
      const to = targets.get(stem)
      if (isSource(to)) files.add(to)
      onImport({ from: file, to, hasEdge: edges?.includes(to) })
    }
  }
}

export function floorPlugin(onImport) {
  let config, following
  return {
    name: 'floor',
    configResolved(resolved) {
      config = resolved
      lookAtEslintInputs(config.root)
    },
    buildEnd() {
      // Rolldown links meanwhile.
      following = nextTurn().then(() => followImports(this, config.resolve.alias, onImport))
    },
    renderStart: { order: 'pre', handler: () => following },
  }
}
