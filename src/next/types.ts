import type { Configuration } from 'webpack'
import type { Options } from '../core/config/options.ts'

export interface TurbopackSettings {
  root?: string
  resolveAlias?: Record<string, unknown>
  resolveExtensions?: string[]
  rules?: Record<string, unknown>
}

export type ModularizeImports = Record<string, { transform: string | Record<string, string> }>

/** The settings of a Next.js config that matter here. */
export interface NextSettings {
  adapterPath?: string
  cacheComponents?: boolean
  cacheHandler?: string
  cacheHandlers?: Record<string, string>
  compiler?: { relay?: unknown }
  distDir?: string
  experimental?: Pick<NextSettings, 'adapterPath' | 'cacheComponents' | 'cacheHandlers'> & {
    swcPlugins?: unknown[]
    turbo?: TurbopackSettings
    webpackBuildWorker?: boolean
  }
  images?: { loaderFile?: string }
  instrumentationClientInject?: string[]
  instrumentationInject?: string[]
  modularizeImports?: ModularizeImports
  outputFileTracingRoot?: string
  pageExtensions?: string[]
  sassOptions?: unknown
  turbopack?: TurbopackSettings
  typescript?: { tsconfigPath?: string }
  webpack?: ((config: Configuration, context: object) => Configuration) | null
}

/** All that a check of an app needs. It is plain data, so that it can reach a loader's process. */
export interface NextApp {
  folder: string
  /** Turbopack reads nothing outside this folder. */
  readableRoot: string
  options: Options
  distDir: string
  pageExtensions: string[]
  /** Turbopack holds every file to this one, if it is there. Else each file has its nearest. */
  tsconfig?: string
  extensions?: string[]
  stylePaths: string[]
  /** Those that hold in every layer. */
  conditions: string[]
  aliases: Record<string, unknown>
  modularizeImports: ModularizeImports
  /** The entries that settings name, as specifiers. */
  namedEntries: { client: string[]; server: string[] }
  /** The user's `turbopack.rules`, each with the RegExp that its condition sets for a path. */
  loaderRules: { glob: string; path?: RegExp }[]
  /** The settings that could redirect an import or add an entry, and that are not followed. */
  unfollowed: string[]
}
