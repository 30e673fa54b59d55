// A layered application of any size, with a known number of forbidden imports.
import { appendFileSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import { createRandom } from '../test/support/random.js'

export const LAYERS = ['app', 'pages', 'features', 'entities', 'shared']
const PER_SLICE = 20
const PLANT_EVERY = 400

/** Each layer may import itself and the layers below it. The rules on slices are there to be evaluated, and never decide. */
export const OPTIONS = {
  elements: LAYERS.map((type) => ({ type, pattern: `src/${type}/*`, capture: ['slice'] })),
  dependencies: {
    default: 'disallow',
    rules: LAYERS.flatMap((type, index) => [
      { from: { type }, allow: { to: { type: LAYERS.slice(index) } } },
      { from: { type }, disallow: { to: { captured: { slice: 'retired-*' } } } },
      {
        from: { type },
        allow: { to: { captured: { slice: '{{from.captured.slice}}' } }, dependency: { kind: 'type' } },
      },
    ]),
  },
}

const plainBody = (id, calls, record) => `
export interface Record${id} {
  key: string
  amount: number
  labels: string[]
  source?: ${record}
}

export class Ledger${id} {
  readonly #records = new Map<string, Record${id}>()

  enter(record: Record${id}): number {
    const before = this.#records.get(record.key)?.amount ?? 0
    if (record.amount < 0) throw new RangeError('Ledger ${id} takes no negative amount: ' + record.key)
    this.#records.set(record.key, { ...record, amount: before + record.amount })
    return this.#records.size
  }

  total(label: string): number {
    return [...this.#records.values()].filter((each) => each.labels.includes(label)).reduce((sum, each) => sum + each.amount, 0)
  }
}

export function settle${id}(seed: number, budget = 2): number {
  const ledger = new Ledger${id}()
  ledger.enter({ key: 'opening ' + seed, amount: seed % 97, labels: seed % 2 ? ['due'] : ['paid'] })
  let balance = ledger.total('due')
  if (budget === 0) return balance
${calls.map((other) => `  balance += settle${other}(balance, budget - 1)\n`).join('')}  return balance
}
`

const componentBody = (id, isLazy) => `
export function Summary${id}({ seed }: { seed: number }) {
  return (
    <section className="ledger" data-id="${id}">
      <h2>Today's balance</h2>
      <p>It's {settle${id}(seed)}, and it isn't final.</p>
    </section>
  )
}
${isLazy ? `\nexport const loadSlice${id} = () => import('./index')\n` : ''}`

const svelteComponent = (id) => `<script lang="ts">
  import { settle${id}, type Record${id} } from './ledger${id}'

  let { records }: { records: Record${id}[] } = $props()
  let isOpen = $state(false)
</script>

<button class:open={isOpen} onclick={() => (isOpen = !isOpen)}>Balance: {settle${id}(records.length)}</button>
{#each isOpen ? records : [] as { key, amount, labels } (key)}
  <p title="{key} in ledger ${id}">{amount.toFixed(2)} {labels.join(', ')}</p>
{/each}

<style>
  button { padding: 4px 8px; border: 1px solid #ccc; }
  .open { font-weight: 600; }
</style>
`

export const writerIn = (root) => (path, text) => {
  mkdirSync(dirname(join(root, path)), { recursive: true })
  writeFileSync(join(root, path), text)
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name))

/**
 * Each module has about five value imports and one type import. In the `jsx` variant the files are components, imports
 * between slices go through barrels, and one file in twenty has a dynamic import. In the `svelte` variant every other
 * module has a component with a style beside it. Returns the number of planted violations.
 */
export function generateApp(root, count, variant) {
  const random = createRandom(count)
  const isJsx = variant === 'jsx'
  const write = writerIn(root)
  const layerOf = (id) => Math.floor((id / count) * LAYERS.length)
  const sliceOf = (id) => `${LAYERS[layerOf(id)]}/slice${Math.floor(id / PER_SLICE)}`
  const anyAfter = (id, span = count) => id + 1 + random.below(Math.min(span, count - id - 1))
  function specifierOf(from, to) {
    if (sliceOf(from) === sliceOf(to)) return `./ledger${to}`
    const path = isJsx ? sliceOf(to) : `${sliceOf(to)}/ledger${to}`
    return random.chance(2 / 3) ? `@/${path}` : posix.relative(sliceOf(from), path)
  }

  rmSync(root, { recursive: true, force: true })
  const barrels = new Map()
  let planted = 0
  for (let id = 0; id < count; id++) {
    const isLast = id === count - 1
    // A binary tree reaches every module.
    const calls = new Set([2 * id + 1, 2 * id + 2].filter((other) => other < count))
    for (let attempt = 0; !isLast && calls.size < 5 && attempt < 20; attempt++)
      calls.add(anyAfter(id, random.pick([PER_SLICE, count])))
    const isPlanted = layerOf(id) > 0 && id % PLANT_EVERY === 7
    const typed = isPlanted ? 1 : isLast ? undefined : anyAfter(id)
    if (isPlanted) planted++

    const imports = [...calls].map((other) => `import { settle${other} } from '${specifierOf(id, other)}'\n`)
    if (typed !== undefined) imports.push(`import type { Record${typed} } from '${specifierOf(id, typed)}'\n`)
    if (variant === 'svelte' && id % 2 === 0) {
      write(`src/${sliceOf(id)}/Card${id}.svelte`, svelteComponent(id))
      imports.push(`export { default as Card } from './Card${id}.svelte'\n`)
    }
    const body = plainBody(id, [...calls], typed === undefined ? 'string' : `Record${typed}`)
    write(
      `src/${sliceOf(id)}/ledger${id}.${isJsx ? 'tsx' : 'ts'}`,
      imports.join('') + body + (isJsx ? componentBody(id, id % 20 === 3) : ''),
    )
    barrels.set(sliceOf(id), `${barrels.get(sliceOf(id)) ?? ''}export * from './ledger${id}'\n`)
  }
  if (isJsx) for (const [slice, text] of barrels) write(`src/${slice}/index.ts`, text)
  if (variant === 'svelte') {
    write('node_modules/.keep', '')
    symlinkSync(join(import.meta.dirname, '../node_modules/svelte'), join(root, 'node_modules/svelte'), 'junction')
  }

  write('src/main.ts', `import { settle0 } from './${sliceOf(0)}/ledger0'\n\nconsole.log(settle0(process.pid))\n`)
  write('package.json', '{ "name": "generated", "type": "module", "main": "src/main.ts" }')
  write(
    'tsconfig.json',
    JSON.stringify({
      compilerOptions: { module: 'esnext', moduleResolution: 'bundler', jsx: 'react', paths: { '@/*': ['./src/*'] } },
    }),
  )
  write('boundaries.config.json', JSON.stringify(OPTIONS))
  // Marks the top of a repository, so that no tool looks above it.
  write('.git/HEAD', 'ref: refs/heads/main\n')
  write('.gitignore', 'dist\n')
  return planted
}

/** Links 200 built workspace packages, each a bundle of `size` modules with a source map. Every fifth file imports one. */
export function addPackages(root, size) {
  const write = writerIn(root)
  const names = Array.from({ length: 200 }, (_, index) => `kit${index}`)
  const ids = Array.from({ length: size }, (_, id) => id)
  mkdirSync(join(root, 'node_modules'), { recursive: true })
  for (const name of names) {
    const folder = `packages/${name}`
    write(`${folder}/package.json`, JSON.stringify({ name, type: 'module', exports: './dist/index.js' }))
    for (const id of ids) write(`${folder}/src/part${id}.ts`, plainBody(id, [], 'string'))
    write(`${folder}/src/index.ts`, ids.map((id) => `export * from './part${id}'\n`).join(''))
    write(`${folder}/dist/index.js`, 'export {}\n//# sourceMappingURL=index.js.map\n')
    const sources = [...ids.map((id) => `../src/part${id}.ts`), '../src/index.ts']
    write(`${folder}/dist/index.js.map`, JSON.stringify({ version: 3, sources, mappings: '' }))
    symlinkSync(join(root, folder), join(root, 'node_modules', name), 'junction')
  }
  filesIn(join(root, 'src')).forEach((file, index) => {
    if (index % 5 === 0) appendFileSync(file, `import '${names[(index / 5) % names.length]}'\n`)
  })
}
