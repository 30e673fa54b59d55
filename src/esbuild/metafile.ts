import type { BuildOptions, Metafile } from 'esbuild'
import { isFile } from '../core/disk/files.ts'
import type { Graph } from '../core/graph/graph.ts'
import { memoize } from '../core/shared/collections.ts'
import { isAbsolute, resolvePath } from '../core/shared/paths.ts'
import { withoutQuery } from '../core/shared/specifiers.ts'

/** A plugin may give a real file a namespace of its own. It is still that file. */
export const idIn = (namespace: string, path: string): string =>
  isAbsolute(path) && isFile(withoutQuery(path)) ? path : `\0${namespace}:${path}`

export interface Loaded {
  roots: string[]
  entries: string[]
}

export function recordMetafile({ inputs, outputs }: Metafile, root: string, graph: Graph): Loaded {
  const idOf = memoize((key: string): string => {
    if (key[0] === '<' || key.startsWith('(disabled):')) return `\0${key}`
    const path = resolvePath(root, key.replace(/ with \{.*\}$/, ''))
    const namespace = key.includes(':') ? /^([^/:]{2,}):/.exec(key)?.[1] : undefined
    return namespace === undefined || isFile(path) ? path : idIn(namespace, key.slice(namespace.length + 1))
  })

  for (const [key, { imports }] of Object.entries(inputs)) {
    // An erased import is listed as external, under its specifier.
    const edges = imports.map(({ path, original, kind, external }) => ({
      id: external ? path : idOf(path),
      specifier: original ?? (external ? undefined : path),
      isRequire: kind === 'require-call',
    }))
    graph.record(idOf(key), edges)
  }
  const entries = Object.values(outputs).flatMap(({ entryPoint }) => (entryPoint ? idOf(entryPoint) : []))
  return { roots: Object.keys(inputs).map(idOf), entries }
}

/** After an error there is no metafile, and the walk starts from the entry points. */
export function entryPointsOf({ entryPoints = [] }: BuildOptions, root: string): Loaded {
  const entries = Object.values(entryPoints).map((entry) =>
    resolvePath(root, typeof entry === 'string' ? entry : entry.in),
  )
  return { roots: entries, entries }
}
