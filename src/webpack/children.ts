// What child compilers loaded, such as those of `worker-loader`. With a warm cache, or in a rebuild, the loader does not
// start its child again. So what each child found is kept, beside the bundler's own cache if it has one on disk.
import { createHash } from 'node:crypto'
import type { Compilation, Compiler } from 'webpack'
import { isFile, stampOf, writeWhole } from '../core/disk/files.ts'
import { readJson } from '../core/disk/json.ts'
import { attempt } from '../core/shared/errors.ts'
import { resolvePath } from '../core/shared/paths.ts'
import { PLUGIN_NAME } from '../core/shared/plugin-name.ts'
import { withoutQuery } from '../core/shared/specifiers.ts'
import { addLoaded, type LoadedModule, type ModuleRecords } from './module-graph.ts'

interface Child {
  entries: string[]
  /** Whether the main graph had one of its entries too, which is the module whose loader started it. */
  hasOwner?: boolean
  modules: { id: string; stamp: string; loaded: LoadedModule }[]
}

interface CacheOptions {
  type?: string
  cacheDirectory?: string
  storage?: { directory?: string }
}

function cacheFileOf({ options, context }: Compiler, buildKey: string): string | undefined {
  const { cache, experiments } = options as { cache?: CacheOptions; experiments?: { cache?: CacheOptions } }
  const onDisk = [cache, experiments?.cache].find((each) => each?.type === 'filesystem' || each?.type === 'persistent')
  const folder = onDisk && (onDisk.cacheDirectory ?? onDisk.storage?.directory ?? 'node_modules/.cache')
  const name = createHash('sha256').update(buildKey).digest('hex').slice(0, 16)
  return folder && resolvePath(resolvePath(context, folder), `${PLUGIN_NAME}-${name}.json`)
}

export class Children {
  private known: Map<string, Child> | undefined
  private readonly fresh = new Map<string, { child: Child; outputs: string[] }>()

  constructor(private readonly compiler: Compiler) {}

  add({ loaded, entries }: ModuleRecords, { chunks }: Compilation): void {
    const modules = Array.from(loaded, ([id, each]) => ({ id, stamp: stampOf(withoutQuery(id)), loaded: each }))
    const outputs = [...chunks].flatMap(({ files }) => [...files])
    this.fresh.set(JSON.stringify(entries), { child: { entries, modules }, outputs })
  }

  /** Adds the children that belong to this main graph. A file that was edited since is left to the resolver. */
  joinTo(main: ModuleRecords, compilation: Compilation, buildKey: string): void {
    const file = cacheFileOf(this.compiler, buildKey)
    const known = (this.known ??= file ? readChildren(file) : new Map<string, Child>())
    const paths = new Set([...main.loaded.keys()].map(withoutQuery))
    const isOwned = ({ entries }: Child): boolean => entries.some((id) => paths.has(withoutQuery(id)))
    const hadChildren = known.size > 0
    for (const [key, child] of known) {
      if (child.hasOwner ? !isOwned(child) : !child.entries.some((id) => isFile(withoutQuery(id)))) known.delete(key)
    }
    for (const [key, { child, outputs }] of this.fresh) {
      const hasOwner = isOwned(child)
      known.set(key, { ...child, hasOwner })
      // A service worker ships though nothing imports it. A page's template only runs, and leaves no output of its own.
      if (!hasOwner && outputs.some((name) => compilation.getAsset(name))) main.entries.push(...child.entries)
    }
    this.fresh.clear()
    // If this cannot be written, nor can the bundler's cache, and its next build starts the children again.
    if (file && (hadChildren || known.size > 0)) attempt(() => writeWhole(file, JSON.stringify([...known])))
    for (const { id, stamp, loaded } of [...known.values()].flatMap(({ modules }) => modules))
      if (stampOf(withoutQuery(id)) === stamp) addLoaded(main.loaded, id, loaded)
  }
}

function readChildren(file: string): Map<string, Child> {
  const isWhole = ([, { entries, modules }]: [string, Child]): boolean =>
    Array.isArray(entries) && Array.isArray(modules)
  return attempt(() => new Map((readJson(file) as [string, Child][]).filter(isWhole))) ?? new Map()
}
