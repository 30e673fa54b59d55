import type { BuildOptions, Metafile } from 'esbuild'
import { isFile, readText, realPath, statOf } from '../core/disk/files.ts'
import type { Graph } from '../core/graph/graph.ts'
import { fileNamedIn } from '../core/graph/plugin-ids.ts'
import type { Edge } from '../core/graph/types.ts'
import { isMachineMade } from '../core/graph/unwritten-imports.ts'
import { memoize } from '../core/shared/collections.ts'
import { attempt } from '../core/shared/errors.ts'
import { isScript } from '../core/shared/file-types.ts'
import { folderOf, isAbsolute, isRelative, resolvePath } from '../core/shared/paths.ts'
import { quotes, readingsOf, withoutQuery } from '../core/shared/specifiers.ts'
import { escapeRegExp } from '../core/shared/text.ts'

/** A plugin may give a real file a namespace of its own. It is still that file. */
export const idIn = (namespace: string, path: string): string =>
  isAbsolute(path) && (readingsOf(path).some(isFile) || fileNamedIn(path)) ? path : `\0${namespace}:${path}`

interface Starts {
  roots: string[]
  entries: string[]
}

const TEXT_LOADERS = /^(?:text|base64|dataurl|file|binary|copy|empty)$/
/** Spares the scan for most files of packages. */
const MAY_IMPORT = /^[ \t]*(?:import\s*['"]|(?:import|export)\s[^;'"]*\bfrom\s*['"])/m

/** Undefined where a plugin may have made a string of the file in its own way. */
function isText(
  id: string,
  input: Metafile['inputs'][string],
  { bundle, loader = {}, plugins = [] }: BuildOptions,
  graph: Graph,
): boolean | undefined {
  const path = withoutQuery(id)
  if (input.imports.length > 0) return false
  if (/^(?:text|bytes)$/.test(input.with?.type ?? '')) return true
  if (Object.entries(loader).some(([ending, name]) => path.endsWith(ending) && TEXT_LOADERS.test(name))) return true
  if (plugins.length <= 1 || !bundle) return false
  // A plugin's `loader: 'text'` shows only in this: the whole file was taken, yet none of its imports are listed.
  const isWhole = isScript(path) && statOf(path)?.size === input.bytes
  return (isWhole && MAY_IMPORT.test(readText(path)) && graph.importsValues(path)) || undefined
}

const WILDCARDS = new Map([
  ['**/', '(?:.*/)?'],
  ['*', '[^/]*'],
])

/** For a template import, esbuild lists one external glob, and none of the files that it took. Only `*` is special there. */
function matchesOf(glob: string, importer: string, ids: string[]): Edge[] {
  const whole = resolvePath(folderOf(importer), glob)
  const sourceOf = (path: string): string =>
    path.replace(/\*\*\/|\*|[^*]+/g, (part) => WILDCARDS.get(part) ?? escapeRegExp(part))
  const pattern = new RegExp(`^(?:${sourceOf(whole)}|${sourceOf(realPath(whole))})$`)
  return ids.filter((id) => pattern.test(withoutQuery(id))).map((id) => ({ id }))
}

/** An external is listed without its specifier, so one that the source does not name may be any of its imports. */
function hasRenamed(id: string, edges: Edge[]): boolean {
  const externals = edges.filter((edge) => edge.mayBeErased && !isMachineMade(edge))
  if (externals.length === 0) return false
  const text = attempt(() => readText(withoutQuery(id))) ?? ''
  return externals.some((edge) => !quotes(text, edge.id))
}

export function recordMetafile(
  { inputs, outputs }: Metafile,
  options: BuildOptions,
  root: string,
  graph: Graph,
): Starts {
  function plainIdOf(key: string): string {
    if (key[0] === '<' || key.startsWith('(disabled):')) return `\0${key}`
    const path = resolvePath(root, key.replace(/ with \{.*\}$/, ''))
    const namespace = key.includes(':') ? /^([^/:]{2,}):/.exec(key)?.[1] : undefined
    return namespace === undefined || isFile(path) ? path : idIn(namespace, key.slice(namespace.length + 1))
  }
  const identify = memoize((key: string): { id: string; isText?: boolean } => {
    const id = plainIdOf(key)
    const asText = inputs[key] && isText(id, inputs[key], options, graph)
    // One file may be imported both as text and as code, and the two need ids of their own.
    return { id: asText ? `${id}?text` : id, isText: asText }
  })
  const idOf = (key: string): string => identify(key).id
  const roots = Object.keys(inputs).map(idOf)
  // Without `bundle`, a file's imports are listed only for its output.
  const outputOf = new Map(options.bundle ? [] : Object.values(outputs).map((output) => [output.entryPoint, output]))

  for (const [key, input] of Object.entries(inputs)) {
    const imports = (outputOf.get(key)?.imports ?? input.imports) as typeof input.imports
    const edges: Edge[] = imports
      .filter(({ kind, path }) => kind !== 'require-resolve' && path !== '<runtime>')
      .map(({ path, original, kind, external }) => ({
        id: external ? path : idOf(path),
        specifier: original ?? (external ? undefined : path),
        isRequire: kind === 'require-call',
        // An erased import is listed as external, under its specifier.
        mayBeErased: external,
      }))
    for (const { path, external } of imports)
      if (external && isRelative(path) && path.includes('*')) edges.push(...matchesOf(path, idOf(key), roots))
    const stillImports = (specifier: string): boolean =>
      imports.some(({ path, original = path }) => original === specifier) || hasRenamed(idOf(key), edges)
    graph.record(idOf(key), { edges, isText: identify(key).isText, stillImports })
  }
  const entries = Object.values(outputs).flatMap(({ entryPoint }) => (entryPoint ? idOf(entryPoint) : []))
  return { roots, entries }
}

/** After an error there is no metafile, and the walk starts from the entry points. */
export function entryPointsOf({ entryPoints = [] }: BuildOptions, root: string): Starts {
  const entries = Object.values(entryPoints).map((entry) =>
    resolvePath(root, typeof entry === 'string' ? entry : entry.in),
  )
  return { roots: entries, entries }
}
