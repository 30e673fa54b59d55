// Next.js compiles a file once for each layer that reaches it, and each layer resolves in its own way.
import { findIn } from '../core/disk/files.ts'
import { starAlias, type Alias } from '../core/graph/aliases.ts'
import { optionsUnder } from '../core/graph/disk-resolver.ts'
import type { Module } from '../core/graph/types.ts'
import { isRecord, toList } from '../core/shared/collections.ts'
import { isRelative, resolvePath } from '../core/shared/paths.ts'
import type { BundlerConfig } from '../standalone/bundler-config.ts'
import type { NextApp } from './types.ts'

interface LayerFacts {
  /** What webpack calls its compiler. */
  environment?: 'client' | 'server' | 'edge-server'
  conditions: string[]
  /** Where a `'use client'` file is rendered, or a `'use server'` file is run. */
  rendersIn?: Layer
  servesIn?: Layer
}

export type Layer = 'rsc' | 'ssr' | 'edge-rsc' | 'edge-ssr' | 'client' | 'pages-client'

const EDGE = ['edge-light', 'browser']

export const LAYERS: Record<Layer, LayerFacts> = {
  rsc: { environment: 'server', conditions: ['node', 'react-server'], rendersIn: 'ssr' },
  ssr: { environment: 'server', conditions: ['node'], servesIn: 'rsc' },
  'edge-rsc': { environment: 'edge-server', conditions: [...EDGE, 'react-server'], rendersIn: 'edge-ssr' },
  'edge-ssr': { environment: 'edge-server', conditions: EDGE, servesIn: 'edge-rsc' },
  client: { environment: 'client', conditions: ['browser'], servesIn: 'rsc' },
  // A transform takes a page's server code out of the browser's copy, so this is more than the client gets.
  'pages-client': { conditions: ['browser'] },
}

export function hasDirective({ source }: Module, directive: RegExp): boolean {
  const prologue = source?.text.matchAll(/\s+|;|(?:\/\/|#!).*|\/\*[^]*?\*\/|(['"])use ([^'"]*)\1/gy) ?? []
  return [...prologue].some((token) => directive.test(token[2] ?? ''))
}

/** The layers that compile the file's code. If the one that imports it is not among them, that one gets a reference. */
export function layersOf(file: Module, importedIn: Layer): Layer[] {
  const { rendersIn, servesIn } = LAYERS[importedIn]
  if (rendersIn && hasDirective(file, /^client$/)) return [rendersIn, 'client']
  if (!servesIn || !hasDirective(file, /^(?:server$|cache\b)/)) return [importedIn]
  // The copy that is rendered on the server knows the runtime.
  return importedIn === 'client' ? [] : [servesIn]
}

/** Of several targets, the first is taken. */
function aliasesIn({ folder, aliases }: NextApp, conditions: string[]): Alias[] {
  const choose = (value: unknown): unknown =>
    isRecord(value)
      ? choose(Object.entries(value).find(([key]) => key === 'default' || conditions.includes(key))?.[1])
      : toList(value)[0]
  return Object.entries(aliases).flatMap(([name, value]) => {
    const target = choose(value)
    return typeof target === 'string' ? starAlias(name, isRelative(target) ? resolvePath(folder, target) : target) : []
  })
}

export function configOf(app: NextApp, layer: Layer): BundlerConfig {
  const { conditions } = LAYERS[layer]
  const configFile = app.tsconfig && findIn([app.folder], [app.tsconfig])
  return {
    root: app.folder,
    aliases: aliasesIn(app, conditions),
    hasDeepTemplates: true,
    stylePaths: app.stylePaths,
    resolver: {
      ...(configFile && { tsconfig: { configFile } }),
      ...(app.extensions && { extensions: app.extensions }),
      ...optionsUnder(conditions),
      conditionNames: [...conditions, ...app.conditions],
    },
    outputFolders: [app.distDir, '.next', 'next-env.d.ts'].map((path) => resolvePath(app.folder, path)),
  }
}
