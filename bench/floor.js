// Three bounds under the check's cost. All read what must be read, and guess each import's target.
// The `sketch` has no rules and scans with one RegExp. The `floor` has the check's own parts for that.
// The `guess` also asks the rules about each import.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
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

/** Counts the imports of the generated app that go up a layer, which shows that the targets were guessed right. */
function tallyFor(root, layers) {
  const rankOf = (path) => layers.findIndex((layer) => path.startsWith(layer, root.length + '/src/'.length))
  let violations = 0
  return { meet: ({ from, to }) => (violations += Number(rankOf(to) < rankOf(from))), count: () => violations }
}

/** A bound is told each import by `meet`, and then gives the number of violations by `count`. */
export async function boundFor(mode, options, root, layers = []) {
  const tally = tallyFor(root, layers)
  if (mode !== 'sketch') return (await import('./dist/floor-parts.js')).loadBound(mode, options, root, tally)
  createRequire(import.meta.url)('micromatch')
  if (options.eslint) lookAtEslintInputs(root)
  return { ...tally, sitesIn: (text) => Array.from(text.matchAll(IMPORT), (match) => ({ specifier: match[2] })) }
}

export async function followImports({ ids, aliases, edgesOf, resolve }, { sitesIn, meet, count }) {
  const bundled = ids.filter(isSource)
  const files = new Set([...bundled, ...bundled.flatMap(sourcesBehind)])
  const targets = new Map([...files].map((id) => [id.replace(ENDING, ''), id]))
  for (const file of files) {
    const edges = edgesOf?.(file)
    for (const site of sitesIn(readFileSync(file, 'utf8'), file)) {
      const { specifier } = site
      const alias = aliases.find(({ find }) => specifier.startsWith(`${find}/`))
      const expanded = alias ? alias.replacement + specifier.slice(alias.find.length) : specifier
      const stem = (expanded[0] === '.' ? posix.join(file, '..', expanded) : expanded).replace(ENDING, '')
      if (!targets.has(stem)) targets.set(stem, (await resolve?.(specifier, file))?.id ?? '')
      const to = targets.get(stem)
      if (isSource(to)) files.add(to)
      meet({ from: file, to, site, hasEdge: edges?.includes(to) })
    }
  }
  return { files: files.size, violations: await count([...files]) }
}

function viteHooks(follow) {
  let aliases, following
  return {
    configResolved: (config) => void (aliases = config.resolve.alias),
    buildEnd() {
      const edgesOf = (id) => this.getModuleInfo(id)?.importedIds
      const graph = { ids: [...this.getModuleIds()], aliases, edgesOf, resolve: this.resolve.bind(this) }
      // Rolldown links meanwhile.
      following = nextTurn().then(() => follow(graph))
    },
    renderStart: { order: 'pre', handler: () => following },
  }
}

const aliasesIn = (alias) => Object.entries(alias).map(([find, replacement]) => ({ find, replacement }))

const esbuildSetup = (follow) => (build) => {
  const { absWorkingDir, alias } = Object.assign(build.initialOptions, { metafile: true })
  const aliases = aliasesIn(alias)
  build.onEnd(({ metafile }) =>
    follow({ ids: Object.keys(metafile.inputs).map((name) => `${absWorkingDir}/${name}`), aliases }),
  )
}

const rspackSetup = (follow) => (compiler) =>
  compiler.hooks.thisCompilation.tap('floor', (compilation) => {
    const edges = new Map()
    const targetOf = (dependency) => compilation.moduleGraph.getResolvedModule(dependency)?.resource
    compilation.hooks.finishModules.tap('floor', () => {
      for (const { resource, dependencies } of compilation.modules)
        edges.set(resource, dependencies.filter(({ type }) => type === 'esm import').map(targetOf))
    })
    const aliases = aliasesIn(compiler.options.resolve.alias)
    const edgesOf = (id) => edges.get(id)
    compilation.hooks.afterSeal.tapPromise('floor', () => follow({ ids: [...edges.keys()], aliases, edgesOf }))
  })

/** For Vite 8, esbuild or Rspack. */
export async function floorPlugin(bundler, bound, onResult) {
  const { createUnplugin } = await import('unplugin')
  const follow = async (graph) => void onResult(await followImports(graph, bound))
  const hooks = {
    name: 'floor',
    vite: viteHooks(follow),
    esbuild: { setup: esbuildSetup(follow) },
    rspack: rspackSetup(follow),
  }
  return createUnplugin(() => hooks)[bundler]()
}
